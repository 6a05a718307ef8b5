namespace Echoform;

/// <summary>What is expected of a rig, and what its inversions will be told.</summary>
public sealed record PlanOptions
{
    /// <summary>Beyond this the noise is as large as the field itself nearly everywhere.</summary>
    internal const double MostNoise = 0.5;

    /// <summary>The noise's standard deviation as a share of each frequency's largest modulus, as in <see cref="MeasurementSet.WithNoise"/>.</summary>
    public required double Noise { get; init; }

    /// <summary>The gains that will be unknown. By default they are 1, and are freed only where the data could not confirm that.</summary>
    public Calibration Calibration { get; init; } = Calibration.Auto;

    /// <summary>As <see cref="InversionOptions.Walls"/>.</summary>
    public Walls Walls { get; init; } = Walls.Auto;

    /// <summary>As <see cref="InversionOptions.Constraints"/>.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>The most threads to use. Null means one for each core.</summary>
    public int? Threads { get; init; }

    internal InversionOptions ForInversion =>
        new()
        {
            Noise = NoiseEstimate.ForExactData(Noise),
            Calibration = Calibration,
            Walls = Walls,
            Constraints = Constraints,
            Threads = Threads,
        };

    internal void Validate()
    {
        InvalidInputException.Require(Noise is > 0 and <= MostNoise, "The noise level", Noise, $"above 0, and at most {MostNoise}");
        ForInversion.Validate();
    }
}
