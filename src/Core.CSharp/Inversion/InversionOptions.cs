namespace Echoform;

/// <summary>The optimiser.</summary>
public enum Method
{
    /// <summary>Damped Gauss-Newton on shape and material together.</summary>
    Joint,

    /// <summary>Askham and Borges' alternating minimisation.</summary>
    Paper,
}

/// <summary>How to invert. The defaults need no knowledge of the obstacle.</summary>
public sealed record InversionOptions
{
    /// <summary>
    /// The model to fit. Null lets the data choose; under <see cref="Method.Paper"/> it means the paper's favourite, ABV.
    /// </summary>
    public Model? Model { get; init; }

    /// <summary>The joint method is faster and fails less often. The paper's is there for comparison.</summary>
    public Method Method { get; init; } = Method.Joint;

    /// <summary>The settings of <see cref="Method.Paper"/>.</summary>
    public PaperOptions Paper { get; init; } = new();

    /// <summary>Data above this wavenumber is left out.</summary>
    public double MaximumWavenumber { get; init; } = double.PositiveInfinity;

    /// <summary>The shape to start from. Null finds a disk from the data; the paper's method starts from the unit circle.</summary>
    public Curve? InitialShape { get; init; }

    /// <summary>The noise's standard deviation as a share of each frequency's largest modulus. Null estimates it from the data.</summary>
    public double? Noise { get; init; }

    /// <summary>The most threads to use. Null means one for each core. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    internal void Validate()
    {
        InvalidInputException.Require(MaximumWavenumber > 0, "The largest wavenumber", MaximumWavenumber, "above 0");
        InvalidInputException.RequireNotNegative(Noise ?? 0, "The noise level");
        InvalidInputException.Require(Threads is null or > 0, "The number of threads", Threads ?? 0, "at least 1");
        Paper.Validate();
        if (Method == Method.Paper && Model is { } model && model.Published(1) is null)
        {
            string models = string.Join(", ", Model.All.Where(other => other.Published(1) is not null));
            throw new InvalidInputException($"The paper's method has no {model} model. Use the joint method, or one of: {models}.");
        }
    }
}
