namespace Echoform;

/// <summary>What one element of an array heard of another's pulse.</summary>
/// <param name="Source">The element that sent, from 0.</param>
/// <param name="Receiver">The one that listened.</param>
/// <param name="Samples">At even times.</param>
public sealed record ArrayTrace(int Source, int Receiver, double[] Samples);

/// <summary>A full matrix capture, or half of one, by a straight array on the surface y = 0 of a solid that fills y &lt; 0.</summary>
/// <param name="Elements">The x of each element's centre, in metres.</param>
/// <param name="Traces">All of one length. A pair that was measured one way stands for the other way too.</param>
/// <param name="FirstSample">The seconds from the pulse to the first sample.</param>
/// <param name="Step">The seconds from each sample to the next.</param>
public sealed record ArrayCapture(IReadOnlyList<double> Elements, IReadOnlyList<ArrayTrace> Traces, double FirstSample, double Step)
{
    private const int FewestSamples = 8;

    /// <summary>The compressional speed that the file states, if any, in m/s.</summary>
    public double? Speed { get; init; }

    /// <summary>The shear speed that it states.</summary>
    public double? ShearSpeed { get; init; }

    internal string Format { get; init; } = "";

    internal int Length => Traces[0].Samples.Length;

    internal double LastSample => FirstSample + (Length - 1) * Step;

    internal void Validate()
    {
        InvalidInputException.Require(
            Elements.Count >= 2 && Elements.All(double.IsFinite) && Elements.Max() - Elements.Min() is > 1e-5 and < 5,
            "The array",
            "not of two or more elements within 5 m",
            "so, with its lengths in metres"
        );
        InvalidInputException.Require(
            Step is > 0 and < 1e-3 && double.IsFinite(FirstSample),
            "The time step",
            Step,
            "in seconds, above 0 and below 1e-3"
        );
        InvalidInputException.Require(Traces.Count > 0, "The number of traces", 0, "at least 1");
        foreach (var trace in Traces)
        {
            InvalidInputException.Require(
                (uint)trace.Source < Elements.Count && (uint)trace.Receiver < Elements.Count,
                "A trace's element",
                "not of the array",
                $"one of its {Elements.Count}"
            );
            InvalidInputException.Require(
                trace.Samples.Length == Length && Length >= FewestSamples,
                "A trace's number of samples",
                trace.Samples.Length,
                $"that of the others, and at least {FewestSamples}"
            );
            InvalidInputException.Require(trace.Samples.All(double.IsFinite), "A sample", "NaN or infinite", "finite");
        }
    }
}
