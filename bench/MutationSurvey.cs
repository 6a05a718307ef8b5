using System.Diagnostics;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Echoform;

/// <summary>
/// How much <c>echoform verify</c> catches. A mutant has the result of one floating-point operation scaled, chosen at random among all of
/// an area's. The hooks go into a copy of the compiled core, so nothing is built again, and a mutant meets only the checks that reach it.
/// </summary>
/// <param name="folder">Where to put that copy.</param>
internal sealed class MutationSurvey(string folder)
{
    /// <summary>A mutant that has passed its cheapest checks for this long is not given the rest, so the shares are lower bounds.</summary>
    private const int Milliseconds = 12_000;

    /// <summary>An interval is meant to a tenth, so a fault of a thousandth is none there.</summary>
    private static readonly (string Name, double Factor, string[] Files)[] Areas =
    [
        (
            "quadrature",
            1.001,
            ["ZetaRule", "AlpertRule", "Interpolation", "ZetaOperators", "AlpertOperators", "CornerDiagonals", "SommerfeldRule"]
        ),
        (
            "solvers",
            1.001,
            [
                "DirectSolver",
                "PaperSolver",
                "LuFactorization",
                "CrossOperators",
                "PointKernels",
                "IncidentWave",
                "HalfSpace",
                "KnownScene",
                "Bessel",
            ]
        ),
        (
            "derivatives",
            1.001,
            [
                "Jacobian",
                "ShapeBasis",
                "RigDerivatives",
                "AntennaDerivatives",
                "Integrand",
                "ImpedanceCondition",
                "TransmissionCondition",
                "ElasticCondition",
            ]
        ),
        ("intervals", 2, ["Posterior", "Uncertainty", "Dimensions", "Interval", "Valley"]),
    ];

    private readonly Check[] checks = [.. Check.All];

    public void Run(Table table, int seed, int count)
    {
        var sites = Plant(new(seed), count);
        var groups = checks.Index().GroupBy(check => check.Item.Group, check => check.Index).ToArray();

        // A table that is made once is reached only by the first check of a process, so each group has its own.
        int[][] runs =
        [
            .. Workers
                .Map(groups.Length, group => Start(-1, 1, groups[group], Timeout.Infinite))
                .SelectMany(run =>
                    run.Passed
                        ? run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                        : throw new InvalidInputException("A check fails with no fault planted.")
                )
                .Select(line => Array.ConvertAll(line.Split(' '), word => int.Parse(word, null))),
        ];
        var caught = Workers.Map(sites.Length, site =>
        {
            // The cheapest of each group in turn, as checks of one group tend to miss alike.
            var reaching = runs.Where(run => run.AsSpan(2).Contains(site))
                .GroupBy(run => checks[run[0]].Group)
                .SelectMany(group => group.OrderBy(run => run[1]).Index())
                .OrderBy(run => (run.Index + 1) * (run.Item[1] + 20));
            int spent = 0;
            int[] chosen = [.. reaching.TakeWhile(run => (spent += run.Item[1]) - run.Item[1] < Milliseconds).Select(run => run.Item[0])];
            bool isCaught = chosen.Length > 0 && !Start(site, Areas[sites[site].Area].Factor, chosen, 10 * Milliseconds).Passed;
            if (!isCaught)
            {
                table.Add(
                    $"Not caught: {sites[site].Place}",
                    chosen.Length == 0 ? "no check reaches it" : $"passes {chosen.Length} checks"
                );
            }

            return isCaught;
        });
        foreach (var area in sites.Zip(caught).GroupBy(own => Areas[own.First.Area], own => own.Second))
        {
            table.Add(
                $"Faults of a factor {area.Key.Factor} in the {area.Key.Name}",
                $"{area.Count(isCaught => isCaught)} of {area.Count()} caught"
            );
        }
    }

    private static bool IsArithmetic(Instruction step) => step.OpCode.Code is Code.Add or Code.Sub or Code.Mul or Code.Div or Code.Neg;

    /// <summary>Whether a step leaves a double. An operation's type is that of its last operand, which the step before it left.</summary>
    private static bool LeavesDouble(Instruction? step) =>
        step is not null
        && step.OpCode.Code switch
        {
            Code.Ldc_R8 or Code.Conv_R8 or Code.Ldelem_R8 or Code.Ldind_R8 => true,
            Code.Ldloc => ((VariableDefinition)step.Operand).VariableType.MetadataType == MetadataType.Double,
            Code.Ldarg => ((ParameterDefinition)step.Operand).ParameterType.MetadataType == MetadataType.Double,
            Code.Ldfld or Code.Ldsfld => ((FieldReference)step.Operand).FieldType.MetadataType == MetadataType.Double,
            Code.Call or Code.Callvirt => ((MethodReference)step.Operand).ReturnType.MetadataType == MetadataType.Double,
            _ => IsArithmetic(step) && LeavesDouble(step.Previous),
        };

    private static bool IsComplex(Instruction step) =>
        step is { OpCode.Code: Code.Call, Operand: MethodReference { DeclaringType.Name: nameof(Complex) } called }
        && called.Name is "op_Addition" or "op_Subtraction" or "op_Multiply" or "op_Division" or "op_UnaryNegation";

    /// <summary>Copies this program, with a hook after each chosen operation of the core.</summary>
    private (int Area, string Place)[] Plant(Random random, int count)
    {
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        string path = typeof(Scene).Assembly.Location;
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var core = ModuleDefinition.ReadModule(path, new() { ReadSymbols = true, AssemblyResolver = resolver });
        List<(string File, int Line, MethodDefinition Method, Instruction Step)> operations = [];
        foreach (
            var method in core.GetAllTypes()
                .SelectMany(type => type.Methods)
                .Where(own => own.HasBody && own.DebugInformation.HasSequencePoints)
        )
        {
            var points = method.DebugInformation.GetSequencePointMapping();
            method.Body.SimplifyMacros();
            SequencePoint? point = null;
            foreach (var step in method.Body.Instructions)
            {
                point = points.TryGetValue(step, out var own) && !own.IsHidden ? own : point;
                if (point is not null && (IsComplex(step) || (IsArithmetic(step) && LeavesDouble(step))))
                {
                    operations.Add((Path.GetFileNameWithoutExtension(point.Document.Url), point.StartLine, method, step));
                }
            }
        }

        List<(int, string)> sites = [];
        foreach (var (index, area) in Areas.Index())
        {
            var own = operations.Where(operation => area.Files.Contains(operation.File)).ToArray();
            random.Shuffle(own);
            foreach (var (file, line, method, step) in own.Take(count))
            {
                var (editor, hook) = (
                    method.Body.GetILProcessor(),
                    typeof(Mutant).GetMethod(IsComplex(step) ? nameof(Mutant.Both) : nameof(Mutant.Real))
                );
                editor.InsertAfter(step, Instruction.Create(OpCodes.Call, core.ImportReference(hook)));
                editor.InsertAfter(step, Instruction.Create(OpCodes.Ldc_I4, sites.Count));
                sites.Add((index, $"{file}.cs:{line}, {(step.Operand as MethodReference)?.Name ?? step.OpCode.Name}"));
            }
        }

        core.Write(Path.Combine(folder, Path.GetFileName(path)));
        return [.. sites];
    }

    /// <summary>A process that crashes, or does not end, has not passed.</summary>
    private (bool Passed, string Output) Start(int site, double factor, IEnumerable<int> chosen, int milliseconds)
    {
        string[] arguments =
        [
            Path.Combine(folder, "Benchmarks.dll"),
            "mutant",
            $"{site}",
            $"{factor}",
            .. chosen.Select(index => $"{index}"),
        ];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (output, _) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(milliseconds))
        {
            process.Kill();
            return (false, "");
        }

        return (process.ExitCode == 0, output.GetAwaiter().GetResult());
    }
}
