/// The paper's kinds of figures, and tables of the numbers behind them.
module Echoform.Experiments.Output

open Echoform

/// Named results, as `Experiment.run` hands them over.
type Recoveries = (string * Recovery) list

let private values = [
    "delta", "δ"
    "speedRatio", "speed ratio"
    "densityRatio", "density ratio"
    "impedanceRatio", "speed × density ratio"
]

/// Writes NAME + ending as PNG and SVG, with the charts in rows of a given length.
let figure (setup: Setup) (ending: string) (columns: int) (charts: Chart list) : unit =
    let stem = Setup.path ending setup
    Figure.Save(stem, charts, columns, Setup.warn)
    printfn $"wrote {stem}.png and .svg"

/// Writes NAME + ending as CSV. A cell is a boxed number or text; one that is not finite is left empty.
let table (setup: Setup) (ending: string) (header: string list) (rows: obj list list) : unit =
    let path = Setup.path (ending + ".csv") setup
    OutputFile.WriteTable(path, header, Seq.map Seq.ofList rows)
    printfn $"wrote {path}"

let private valueOf (name: string) (step: Step) = defaultArg (step.Values.TryFind name) nan

/// Writes NAME.csv with each case's result, and NAME-history.csv with every frequency, and prints the first in short.
let tables (setup: Setup) (results: Recoveries) : unit =
    let header = [
        "case"
        "model"
        "k"
        "relative_residual"
        "area_error"
        "delta"
        "speed_ratio"
        "density_ratio"
        "impedance_ratio"
    ]

    let row (name: string) (found: Recovery) (step: Step) =
        let numbers =
            [ step.Wavenumber; step.Residual; step.AreaError ]
            @ [ for value, _ in values -> valueOf value step ]

        [ box name; box found.Model ] @ List.map box numbers

    for name, found in results do
        let last = List.last found.Steps
        let warned = if found.Warnings.IsEmpty then "" else "  (with a warning)"
        printfn $"%-40s{name} area error {last.AreaError:``0.0e0``}  residual {last.Residual:``0.0e0``}{warned}"

    let final = [
        for name, found in results -> row name found (List.last found.Steps) @ [ box (String.concat " " found.Warnings) ]
    ]

    table setup "" (header @ [ "warnings" ]) final

    table setup "-history" header [
        for name, found in results do
            for step in found.Steps -> row name found step
    ]

let private line (label: string) (outline: Polyline) (isTrue: bool) = Series(label, outline.X, outline.Y, isTrue)

/// The true shape, and the recovered one at some shares of the highest wavenumber.
let shapesAt (shares: float list) (name: string, found: Recovery) : Chart =
    let last = List.last found.Steps
    let nearest (share: float) = found.Steps |> List.minBy (fun step -> abs (step.Wavenumber - share * last.Wavenumber))
    let lines = [ for step in List.distinct (List.map nearest shares) -> line $"ω = {step.Wavenumber}" step.Outline false ]
    Chart.Shapes($"{name}: E = {last.AreaError:G2}", lines @ [ line "true" found.TrueOutline true ])

/// The true shape and the final one.
let shape (result: string * Recovery) : Chart = shapesAt [ 1.0 ] result

/// Maps of the residual and the area error over ω and the cases.
let maps (title: string) (results: Recoveries) : Chart list =
    let rows = List.rev results
    let wavenumbers = [| for step in (snd rows.Head).Steps -> step.Wavenumber |]

    let map (quantity: string) (pick: Step -> float) =
        let cells = array2D [ for _, found in rows -> List.map pick found.Steps ]
        Chart.Map($"{title}: {quantity}", "ω", "case", wavenumbers, Array.ofList (List.map fst rows), cells)

    [ map "residual" _.Residual; map "area error" _.AreaError ]

let private along (name: string) (found: Recovery) (pick: Step -> float) =
    Series(name, [| for step in found.Steps -> step.Wavenumber |], [| for step in found.Steps -> pick step |])

/// The area error against ω, a line for each case.
let areaErrors (title: string) (results: Recoveries) : Chart =
    Chart.Lines(title, "ω", "area error", [ for name, found in results -> along name found _.AreaError ], logY = true)

/// δ, c_r, ρ_r and c_r ρ_r against ω, with the true values dashed.
let materials (results: Recoveries) : Chart list =
    let chart (value: string, label: string) =
        let truths =
            results
            |> List.filter (fun (_, found) -> found.TrueValues.ContainsKey value)
            |> List.distinctBy (fun (_, found) -> found.TrueValues[value])
            |> List.mapi (fun index (_, found) ->
                let flat = along "" found (fun _ -> found.TrueValues[value])
                Series((if index = 0 then "true" else ""), flat.X, flat.Y, true))

        let lines = [ for name, found in results -> along name found (valueOf value) ]
        Chart.Lines($"Recovered {label}", "ω", label, lines @ truths, logY = true)

    List.map chart values

/// The paper's figure for a sweep of δ: each case's shape, then the two maps.
let sweep (setup: Setup) (ending: string) (title: string) (results: Recoveries) : unit =
    figure setup $"{ending}-shapes" 3 (List.map (shapesAt [ 0.25; 1.0 ]) results)
    figure setup $"{ending}-maps" 2 (maps title results)
