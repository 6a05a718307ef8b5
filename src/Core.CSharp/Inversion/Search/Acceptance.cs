namespace Echoform;

/// <summary>
/// The one test between fits: a likelihood with the noise level unknown, the mean of log r² over the frequencies, plus a penalty. Noise
/// is white, so against it a claim pays only for what chance could give its unknowns. A misfit is smooth, and any claim can take a
/// share of it, so against that each pays a fixed price.
/// </summary>
/// <param name="problem">The data that the fits are of.</param>
/// <param name="bodies">The number of bodies, if it is fixed: then a fit that is nearer to it always wins.</param>
/// <param name="isEarly">Whether the fits are coarse and the scene may be far from complete.</param>
internal sealed class Acceptance(Problem problem, int? bodies = null, bool isEarly = false)
{
    private double Floor => isEarly ? Policy.Explained : Policy.GridMisfit;

    /// <summary>Whether a fit of the lowest frequencies may still overtake the leader.</summary>
    public static bool IsInReach(Fit fit, Fit leader) =>
        fit.MeanSquareResidual - leader.MeanSquareResidual
        <= Policy.Behind * (leader.Misfit * leader.Misfit + Policy.EarlyMisfit * Policy.EarlyMisfit)
            + Policy.EarlyChance * leader.MeanSquareResidual;

    /// <summary>The same for a model that was only tried on the leader's shape.</summary>
    public static bool IsWorthRefining(Fit fit, Fit leader) =>
        fit.MeanSquareResidual - leader.MeanSquareResidual
        <= Math.Min(Policy.MostLeaning, Policy.Leaning * leader.Misfit * leader.Misfit) + Policy.LeastLeaning;

    /// <summary>Whether two fits hold the same kinds of body, nested alike, with the same gains free.</summary>
    public static bool AreAlike(Fit first, Fit second) =>
        first.Calibration == second.Calibration && Kinds(first.Scene, null) == Kinds(second.Scene, null);

    /// <summary>Best first, each with its score. Lower is better, and only differences count.</summary>
    public (T Item, double Score)[] Scores<T>(IEnumerable<T> items, Func<T, Fit> fitOf)
    {
        T[] all = [.. items];
        if (all.Select(fitOf).MinBy(Likelihood) is not { } closest)
        {
            return [];
        }

        double smoothShare = closest
            .Misfits.Zip(closest.Residuals, (misfit, residual) => (misfit * misfit + Floor * Floor) / (residual * residual + Floor * Floor))
            .Average();
        // Every frequency counts alike, so chance is as large as the frequencies with the fewest values make it.
        double values = closest.Window.Length / closest.Window.Average(index => 1 / Values(index));
        double Score(Fit fit) =>
            Likelihood(fit)
            + Price(fit) * ((isEarly ? Policy.EarlyDiscount : 1) * smoothShare + Policy.ChancePerClaim / values)
            - 2
                * Policy.ChancePerUnknown
                * Math.Log(
                    Math.Max(
                        double.Epsilon,
                        1
                            - Unknowns(fit, closest.Window) / (2 * values)
                            - closest.Window.Average(index => Gains(fit, index) / (double)problem.Frequencies[index].Count)
                    )
                );
        return
        [
            .. all.Select(item => (item, Score(fitOf(item))))
                .OrderBy(entry => Math.Abs(fitOf(entry.item).Scene.Count - bodies ?? 0))
                .ThenBy(entry => entry.Item2),
        ];
    }

    public Fit[] Rank(IEnumerable<Fit> fits) => [.. Scores(fits, fit => fit).Select(entry => entry.Item)];

    public bool Prefers(Fit proposal, Fit incumbent) => ReferenceEquals(Rank([incumbent, proposal])[0], proposal);

    /// <summary>The ranked fits, without any that is a better one over again.</summary>
    public Fit[] Distinct(IEnumerable<Fit> fits)
    {
        List<Fit> kept = [];
        foreach (var fit in Rank(fits).Where(fit => !kept.Exists(better => AreTwins(better, fit))))
        {
            kept.Add(fit);
        }

        return [.. kept];
    }

    public bool AreTwins(Fit first, Fit second) =>
        AreAlike(first, second)
        && first.Scene.All.All(body =>
            second.Scene.All.Any(other =>
                body.Model == other.Model
                && (body.Shape.Origin - other.Shape.Origin).Magnitude < 2 * Policy.SameArea * body.Radius
                && Math.Abs(body.Shape.Area / other.Shape.Area - 1) < Policy.SameArea
                && body.Model.Ranges(body.Material.Parameters, problem.LowestWavenumber)
                    .Zip(body.Material.Parameters, other.Material.Parameters)
                    .All(entry => Math.Abs(entry.First.StepTo(entry.Second, entry.Third)) < Policy.SameValue)
            )
        );

    private static string Kinds(Scene scene, int? within) =>
        string.Join(
            ',',
            scene.ChildrenOf(within).Select(body => $"{scene.All[body].Model}({Kinds(scene, body)})").Order(StringComparer.Ordinal)
        );

    private static double Price(Fit fit) =>
        fit.Scene.All.Sum(body => Policy.PriceOfBody + Policy.PriceOf(body.Model))
        + (fit.Calibration == Calibration.Antenna ? Policy.PriceOfAntennaGains : 0)
        + (fit.Calibration >= Calibration.Frequency ? Policy.PriceOfGain : 0);

    private double Likelihood(Fit fit) => fit.Residuals.Average(residual => Math.Log(residual * residual + Floor * Floor));

    /// <summary>The real unknowns that the data can determine: two for each resolvable mode.</summary>
    private double Unknowns(Fit fit, int[] window) =>
        2 * problem.Wavenumber(window[^1]) * fit.Scene.Length / Math.PI + fit.Scene.All.Sum(body => 3 + body.Material.Parameters.Length);

    private int Gains(Fit fit, int index) =>
        fit.Calibration switch
        {
            Calibration.Antenna => problem.Frequencies[index].ProbeCount,
            Calibration.Frequency => 1,
            _ => 0,
        };

    /// <summary>A frequency's complex values. A magnitude is half of one.</summary>
    private double Values(int index) => problem.Frequencies[index].Count / (problem.IsPhaseless ? 2.0 : 1);
}
