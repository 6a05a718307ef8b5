namespace Echoform;

/// <summary>The settings of Askham and Borges' method. The defaults are those of the paper's text.</summary>
public sealed record PaperOptions
{
    /// <summary>The settings of the authors' own runs, where those differ from their text.</summary>
    public static PaperOptions Authors { get; } =
        new()
        {
            ImpedanceSteps = 5,
            ModesPerWavenumber = 2,
            CurvatureEnergyShare = 0.99,
            AuthorsFilter = true,
            NodesPerWavelength = 0,
        };

    /// <summary>N_f, the most rounds of a shape step and impedance steps at a frequency.</summary>
    public int Iterations { get; init; } = 40;

    /// <summary>Impedance steps after each shape step.</summary>
    public int ImpedanceSteps { get; init; } = 1;

    /// <summary>ε_R: stop at this relative residual.</summary>
    public double ResidualTolerance { get; init; } = 1e-4;

    /// <summary>ε_s,Γ: stop when a round changes the shape by less than this share.</summary>
    public double ShapeStagnation { get; init; } = 1e-4;

    /// <summary>ε_s,λ: stop when a round changes the impedance's parameters by less than this share.</summary>
    public double ImpedanceStagnation { get; init; } = 1e-4;

    /// <summary>ε_s,R: stop when a round changes the residual by less than this share.</summary>
    public double ResidualStagnation { get; init; } = 1e-4;

    /// <summary>N_filt, the most times that a step is filtered.</summary>
    public int Filtrations { get; init; } = 3;

    /// <summary>η_filt, by which step-length filtering divides a step.</summary>
    public double StepDivisor { get; init; } = 8;

    /// <summary>σ_filt: filtration ℓ multiplies mode m by exp(−(m/N)²/σ^2ℓ).</summary>
    public double FilterWidth { get; init; } = 0.1;

    /// <summary>Filter as the authors' code does: not at all at first, then by exp(−(m/N)²/s) with s = 1, σ, σ², ….</summary>
    public bool AuthorsFilter { get; init; }

    /// <summary>N_γ is this number times k. Null gives the text's ⌊kL/π⌋.</summary>
    public double? ModesPerWavenumber { get; init; }

    /// <summary>C_H, the least share of the curvature's energy in its first N_γ modes.</summary>
    public double CurvatureEnergyShare { get; init; } = 0.9;

    /// <summary>Nodes for each wavelength along the boundary.</summary>
    public double NodesPerWavelength { get; init; } = 10;

    /// <summary>The fewest nodes.</summary>
    public int MinimumNodes { get; init; } = 300;

    /// <summary>Find the shape with a constant impedance first, and start the chosen model from it. This rescues the starfish.</summary>
    public bool ConstantFirst { get; init; }

    /// <summary>Hold the curvature term still while the columns 1 and H have a condition number above this, as on a circle.</summary>
    public double UniformCurvatureCondition { get; init; } = 1e3;

    internal void Validate()
    {
        InvalidInputException.Require(Iterations > 0, "The number of iterations", Iterations, "at least 1");
        InvalidInputException.Require(ImpedanceSteps >= 0, "The number of impedance steps", ImpedanceSteps, "0 or more");
        InvalidInputException.Require(Filtrations is >= 0 and <= 50, "The number of filtrations", Filtrations, "from 0 to 50");
        InvalidInputException.RequireNotNegative(ResidualTolerance, "The residual tolerance");
        InvalidInputException.RequireNotNegative(ShapeStagnation, "The shape stagnation");
        InvalidInputException.RequireNotNegative(ImpedanceStagnation, "The impedance stagnation");
        InvalidInputException.RequireNotNegative(ResidualStagnation, "The residual stagnation");
        InvalidInputException.Require(StepDivisor > 1, "The step divisor", StepDivisor, "above 1");
        InvalidInputException.Require(FilterWidth is > 0 and < 1, "The filter width", FilterWidth, "between 0 and 1");
        InvalidInputException.RequirePositive(ModesPerWavenumber ?? 1, "The number of modes per wavenumber");
        InvalidInputException.Require(
            CurvatureEnergyShare is >= 0 and <= 1,
            "The curvature energy share",
            CurvatureEnergyShare,
            "from 0 to 1"
        );
        InvalidInputException.RequireNotNegative(NodesPerWavelength, "The number of nodes per wavelength");
        InvalidInputException.Require(
            MinimumNodes >= NodeCount.Fewest,
            "The minimum number of nodes",
            MinimumNodes,
            $"at least {NodeCount.Fewest}"
        );
        InvalidInputException.Require(
            UniformCurvatureCondition >= 1,
            "The uniform-curvature condition",
            UniformCurvatureCondition,
            "at least 1"
        );
    }
}
