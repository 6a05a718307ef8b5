/// Finished cases on disk, each under a hash of everything that decides its result.
module internal Echoform.Experiments.Store

open System
open System.Collections.Concurrent
open System.Globalization
open System.IO
open System.Security.Cryptography
open System.Text
open System.Text.Json
open System.Text.Json.Nodes
open Echoform

let private version = 1

let private json =
    JsonSerializerOptions(
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals
    )

let hash (text: string) : string = (Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes text))).Substring(0, 20)

/// For each key, the ways in which release 0.1.0 may have spelled it: it wrote numbers as the machine's culture does.
let private spellings = ConcurrentDictionary<string, string list>()

/// A key as the invariant culture writes it.
let spell (write: unit -> string) : string =
    let own = CultureInfo.CurrentCulture
    let commas = CultureInfo.InvariantCulture.Clone() :?> CultureInfo
    commas.NumberFormat.NumberDecimalSeparator <- ","

    let under (culture: CultureInfo) =
        try
            CultureInfo.CurrentCulture <- culture
            write ()
        finally
            CultureInfo.CurrentCulture <- own

    let key = under CultureInfo.InvariantCulture
    spellings[key] <- [ under own; under commas ]
    key

let private pathOf (key: string) (setup: Setup) =
    let place (text: string) = Path.Combine(setup.Folder, "cases", hash text + ".json")
    let earlier = spellings.GetOrAdd(key, []) |> List.map place |> List.tryFind File.Exists
    if File.Exists(place key) then place key else defaultArg earlier (place key)

let has (key: string) (setup: Setup) : bool = File.Exists(pathOf key setup)

let save (key: string) (result: 'Result) (setup: Setup) : unit =
    let stored = {| FormatVersion = version; Key = key; Result = result |}
    OutputFile.WriteText(pathOf key setup, JsonSerializer.Serialize(stored, json))

let load<'Result> (key: string) (setup: Setup) : 'Result =
    let path = pathOf key setup

    try
        match JsonNode.Parse(File.ReadAllText path) with
        | :? JsonObject as stored when string<JsonNode> stored["formatVersion"] = string<int> version ->
            stored["result"].Deserialize<'Result> json
        | _ -> Setup.refuse $"{path}: This is not a finished case of version {version}. A later one needs a later Echoform."
    with :? JsonException ->
        Setup.refuse $"{path}: The finished case is damaged. Delete it, and it will be run again."
