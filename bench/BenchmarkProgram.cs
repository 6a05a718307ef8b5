using System.Globalization;

namespace Echoform;

/// <summary>Prints tables of speed and accuracy, in Markdown. The exit code is 1 if a row misses its target.</summary>
internal static class BenchmarkProgram
{
    private const string Usage = """
        dotnet run -c Release --project bench [-- PART] [--shape FILE]
          (no part)             the speed table: main, kernels and steps
          main | kernels | steps
          against DLL FOLDER [main|files|scenes...]   wall time against another build's echoform.dll; FOLDER has the outside data
          methods               the paper's method beside the joint one
          reading               time and memory to read each format, at a usual size and at ten times that
          accuracy              the cases that the paper's method fails
          survey [SEED [COUNT [full|backscatter|forward]]]
          scenes [NAME]         named scenes and instrument faults
          scene-survey [SEED [COUNT]]   random scenes on a perfect rig; or SEED,SEED,...
          trust [SEED [COUNT]]  how often "usable" is wrong
          claims [SEED [COUNT [FIGURE]]]   how often established claims hold, on the problems of all the surveys; or SEED,SEED,...
          plans [SEED [COUNT]]  the intervals that plan foretells, against those that inversions then state
          mutants [SEED [COUNT]]   how many faults, planted at random in each area of the numerics, verify catches
          ablate [SEED [COUNT]] [NAME...]   the surveys' problems without each rule of the search and each term of the score
          invariance [SEED [COUNT]]   the built tool on problems that are also posed in ways that must not matter
          impedances [SEED [COUNT]]   the same, when an impedance model is asked for on fluids and coats
          parts [SEED [COUNT]]  families and dimensions of machined parts, and dents
          materials [SEED [COUNT]]   laws, solids and liquids, and plain materials that must gain none
          real FOLDER [NAME]    the laws and solids among the everyday files
          rigs [SEED [COUNT]]   imperfect antennas, tanks and grounds
          rig-files FOLDER [NAME...]   the same among the outside data, with the radar scans and the pins
          laboratory FOLDER [antennas]   the Institut Fresnel's nine files; with their beam and phase centre fitted
          machined FOLDER       the polygons, wires and rods among the everyday files
          coverage              standard errors against the spread over 50 noise draws
        --shape replaces the built-in detailed airplane.
        """;

    private static int Main(string[] arguments)
    {
        if (arguments is ["step", var size, var kind])
        {
            return kind switch
            {
                "scene" => StepBenchmarks.RunScene(Whole(size)),
                "rods" => StepBenchmarks.RunRods(Whole(size)),
                _ => StepBenchmarks.RunOne(Whole(size), Parsing.Choice<Aperture>(kind)),
            };
        }

        if (arguments is ["mutant", var site, var factor, .. var checks])
        {
            return Mutant.Run(Whole(site), double.Parse(factor, CultureInfo.InvariantCulture), checks.Select(Whole));
        }

        var (part, shape) = arguments is [.. var rest, "--shape", var file] ? (rest, file) : (arguments, "airplane-detailed");
        var table = new Table();
        var folder = Directory.CreateTempSubdirectory("echoform-bench");
        try
        {
            if (part is ["against", var other, var outside, .. var names])
            {
                new ReleaseComparison(other, outside, folder.FullName, table).Run(names);
            }
            else
            {
                Run(part, new MainCase(shape, folder.FullName), table);
            }

            return table.AllMet ? 0 : 1;
        }
        catch (InvalidInputException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return 2;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Run(string[] part, MainCase main, Table table)
    {
        Action work = part switch
        {
            [] => () => Array.ForEach(["main", "kernels", "steps"], name => Run([name], main, table)),
            ["main"] => () => main.Speed(table),
            ["kernels"] => () => KernelBenchmarks.Run(table),
            ["steps"] => () => StepBenchmarks.Run(table),
            ["methods"] => () => main.Methods(table),
            ["reading"] => () => new ReadingBenchmarks(main.Folder).Run(table),
            ["accuracy"] => () => AccuracyBenchmarks.HardCases(table, main.Shape),
            ["scenes", .. var filter] => () => SceneSurvey.Known(table, string.Join(' ', filter)),
            ["scene-survey", .. var settings] => () => SceneSurvey.Scenes(table, Seeds(settings, 285001, 100)),
            ["trust", .. var settings] => () => SceneSurvey.Trust(table, Seeds(settings, 950000, 200)),
            ["claims", var list] when list.Contains(',') => () => ClaimSurvey.Run(table, Seeds([list], 0, 0), null),
            ["claims", .. var settings] => () =>
                ClaimSurvey.Run(
                    table,
                    ClaimSurvey.Seeds(Whole(settings.ElementAtOrDefault(0) ?? "950000"), Whole(settings.ElementAtOrDefault(1) ?? "250")),
                    settings.ElementAtOrDefault(2)
                ),
            ["plans", .. var settings] => () => PlanSurvey.Run(table, Seeds(settings, 970000, 50)),
            ["mutants", .. var settings] => () =>
                new MutationSurvey(main.Folder).Run(
                    table,
                    Whole(settings.ElementAtOrDefault(0) ?? "3"),
                    Whole(settings.ElementAtOrDefault(1) ?? "30")
                ),
            ["ablate", .. var settings] => () =>
                new Ablation(table, [.. settings.Where(own => !char.IsDigit(own[0]))]).Run(
                    Seeds([.. settings.Where(own => char.IsDigit(own[0]))], 900000, 70)
                ),
            ["invariance", .. var settings] => () => new InvarianceSurvey(main.Folder).Run(table, Seeds(settings, 820000, 20)),
            ["impedances", .. var settings] => () => ImpedanceSurvey.Run(table, Seeds(settings, 600001, 40)),
            ["parts", .. var settings] => () => PartSurvey.Run(table, Seeds(settings, 315000, 80)),
            ["materials", .. var settings] => () => MaterialSurvey.Run(table, Seeds(settings, 425000, 77)),
            ["real", var files, .. var filter] => () => MaterialSurvey.Files(table, files, string.Join(' ', filter)),
            ["rigs", .. var settings] => () => RigSurvey.Run(table, Seeds(settings, 535000, 48)),
            ["rig-files", var files, .. var filters] => () => RigSurvey.Files(table, files, filters),
            ["laboratory", var files] => () => Laboratory.Run(table, files),
            ["laboratory", var files, "antennas"] => () => Laboratory.Run(table, files, AntennaTraits.PhaseCentre | AntennaTraits.Beam),
            ["machined", var files] => () => MachinedFiles.Run(table, files),
            ["coverage"] => () => AccuracyBenchmarks.Coverage(table),
            ["survey", .. var settings] when settings.Length <= 3 => () =>
                Survey.Run(
                    table,
                    firstSeed: Whole(settings.ElementAtOrDefault(0) ?? "2001"),
                    count: Whole(settings.ElementAtOrDefault(1) ?? "40"),
                    Parsing.Choice<Aperture>(settings.ElementAtOrDefault(2) ?? "full")
                ),
            _ => throw new InvalidInputException(Usage),
        };
        work();
    }

    /// <summary>A first seed and a count, or a list with commas.</summary>
    private static int[] Seeds(string[] settings, int first, int count) =>
        settings is [var list] && list.Contains(',')
            ? [.. list.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Whole)]
            : [.. Enumerable.Range(settings is [var seed, ..] ? Whole(seed) : first, settings is [_, var many] ? Whole(many) : count)];

    private static int Whole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : throw new InvalidInputException(Usage);
}
