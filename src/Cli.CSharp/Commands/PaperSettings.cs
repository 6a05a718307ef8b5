using System.CommandLine;

namespace Echoform;

/// <summary>The options of <c>--method paper</c>. The preset comes first, so that the others can change it.</summary>
internal static class PaperSettings
{
    public static Settings<PaperOptions> AddTo(Command command) => new Settings<PaperOptions>(command, options => options.Validate())
        .Add<string>("--preset", "Paper's method: the settings of its text, or of the authors' runs (text, authors). [default: text]",
            (_, name) => Parsing.Choice(name, ("text", new PaperOptions()), ("authors", PaperOptions.Authors)))
        .Add<bool>("--constant-first", "Paper's method: find the shape with a constant impedance first.", (paper, value) => paper with { ConstantFirst = value })
        .Add<int>("--iterations", "Paper's method: the most iterations at a frequency. [default: 40]", (paper, value) => paper with { Iterations = value })
        .Add<int>("--impedance-steps", "Paper's method: impedance steps for each shape step. [default: 1]", (paper, value) => paper with { ImpedanceSteps = value })
        .Add<double>("--residual-tolerance", "Paper's method: stop at this residual. [default: 1e-4]", (paper, value) => paper with { ResidualTolerance = value })
        .Add<double>("--shape-stagnation", "Paper's method: stop at this relative change of the shape. [default: 1e-4]",
            (paper, value) => paper with { ShapeStagnation = value })
        .Add<double>("--impedance-stagnation", "Paper's method: the same for the impedance. [default: 1e-4]", (paper, value) => paper with { ImpedanceStagnation = value })
        .Add<double>("--residual-stagnation", "Paper's method: the same for the residual. [default: 1e-4]", (paper, value) => paper with { ResidualStagnation = value })
        .Add<int>("--filtrations", "Paper's method: the most filtrations of a step. [default: 3]", (paper, value) => paper with { Filtrations = value })
        .Add<double>("--step-divisor", "Paper's method: the divisor of step-length filtering. [default: 8]", (paper, value) => paper with { StepDivisor = value })
        .Add<double>("--filter-width", "Paper's method: the Gaussian filter's sigma. [default: 0.1]", (paper, value) => paper with { FilterWidth = value })
        .Add<string>("--filter", "Paper's method: the Gaussian filter of the text, or of the authors' code (text, authors).",
            (paper, name) => paper with { AuthorsFilter = Parsing.Choice(name, ("text", false), ("authors", true)) })
        .Add<double>("--modes-per-k", "Paper's method: boundary modes as a multiple of k. [default: length/pi]", (paper, value) => paper with { ModesPerWavenumber = value })
        .Add<double>("--curvature-share", "Paper's method: the least share of the curvature's energy in the band. [default: 0.9]",
            (paper, value) => paper with { CurvatureEnergyShare = value })
        .Add<double>("--nodes-per-wavelength", "Paper's method: nodes for each wavelength. [default: 10]", (paper, value) => paper with { NodesPerWavelength = value })
        .Add<int>("--minimum-nodes", "Paper's method: the fewest nodes. [default: 300]", (paper, value) => paper with { MinimumNodes = value })
        .Add<double>("--uniform-curvature", "Paper's method: the condition number above which the curvature term is held. [default: 1000]",
            (paper, value) => paper with { UniformCurvatureCondition = value });
}
