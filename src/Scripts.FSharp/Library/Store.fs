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

/// For each key, the ways in which earlier releases may have spelled it. Release 0.1.0 wrote numbers as the machine's culture does.
let private spellings = ConcurrentDictionary<string, string list>()

/// A key as the invariant culture writes it. What was stored under the early one is still found.
let spell (write: unit -> string) (early: unit -> string) : string =
    let own = CultureInfo.CurrentCulture
    let commas = CultureInfo.InvariantCulture.Clone() :?> CultureInfo
    commas.NumberFormat.NumberDecimalSeparator <- ","

    let under (spelling: unit -> string) (culture: CultureInfo) =
        try
            CultureInfo.CurrentCulture <- culture
            spelling ()
        finally
            CultureInfo.CurrentCulture <- own

    let key = under write CultureInfo.InvariantCulture
    spellings[key] <- List.map (under early) [ CultureInfo.InvariantCulture; own; commas ]
    key

/// The file that holds a key's work, or is to hold it.
let find (folder: string) (extension: string) (key: string) (setup: Setup) : string =
    let place (text: string) = Path.Combine(setup.Folder, folder, hash text + extension)
    let earlier = spellings.GetOrAdd(key, []) |> List.map place |> List.tryFind File.Exists
    if File.Exists(place key) then place key else defaultArg earlier (place key)

let private pathOf = find "cases" ".json"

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
