namespace Echoform;

/// <summary>What a check measured, and the range that it must lie in. NaN lies in no range.</summary>
internal sealed record Outcome(string Quantity, double Value, double Least, double Most)
{
    /// <summary>The errors behind the value, against the quantity that was refined.</summary>
    public Convergence? Convergence { get; init; }

    public bool Passed => Value >= Least && Value <= Most;

    public static Outcome Error(double value, double most) => new("error", value, double.NegativeInfinity, most);

    /// <summary>The largest of several errors. Unlike Max, it lets no NaN slip by.</summary>
    public static Outcome Error(IEnumerable<double> values, double most) => Error(values.Aggregate(Math.Max), most);
}

/// <summary>Errors against a refined quantity, for one line of a plot.</summary>
internal sealed record Convergence(string Plot, string XLabel, string Label, double[] X, double[] Errors)
{
    /// <summary>The least-squares slope of log error against log x.</summary>
    public double Slope => MathNet.Numerics.Fit.Line([.. X.Select(x => Math.Log(x))], [.. Errors.Select(error => Math.Log(error))]).B;
}

/// <summary>One numerical check against an independent source.</summary>
internal sealed record Check(string Group, string Name, Func<Outcome> Measure)
{
    /// <summary>Every check, for <c>echoform verify</c> and the tests alike.</summary>
    public static IEnumerable<Check> All =>
        [
            .. KernelChecks.All,
            .. GeometryChecks.All,
            .. QuadratureChecks.All,
            .. ForwardChecks.All,
            .. DerivativeChecks.All,
            .. SceneChecks.All,
            .. CornerChecks.All,
            .. LawChecks.All,
            .. ElasticChecks.All,
            .. RigChecks.All,
            .. MapChecks.All,
            .. IntervalChecks.All,
            .. PosteriorChecks.All,
            .. PropagationChecks.All,
            .. AsymptoticChecks.All,
            .. DefinitionChecks.All,
            .. Properties.Samples,
            .. OptimiserProperties.Samples,
        ];
}
