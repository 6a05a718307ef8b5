namespace Echoform.Plane;

/// <summary>
/// The one score by which fits of one window are ranked, a penalised likelihood with the noise level unknown: the mean of log r² over the
/// frequencies, plus a penalty for each term of the model, such as a body or the gains. Noise is white, so against it the penalty is
/// only what chance could give the term's unknowns. A misfit is smooth, and any term can take a share of it, so against that the penalty
/// counts in full. Lower is better, and only differences count. docs/method.md has the formula.
/// </summary>
internal sealed class Score
{
    /// <summary>A false body, ripples in the walls or a gain at each frequency fit up to about 15% of any error of the model.</summary>
    private const double PenaltyPerTerm = 0.35;

    /// <summary>For each of a material's values. A model that is approximate counts as two more.</summary>
    private const double PenaltyPerValue = 0.2;

    /// <summary>
    /// Setting one wall free, or a trait that all antennas share, takes only a few per cent of an instrument's error, so against a misfit
    /// it is this share of a term.
    /// </summary>
    private const double ShareOfWall = 0.25;

    /// <summary>Each real unknown gains ½ in χ² from noise alone; half as much again leaves room for chance.</summary>
    private const double ChancePerUnknown = 0.75;

    /// <summary>A fall of χ² by this much more, for each unit of penalty, is far out in the tail of chance.</summary>
    private const double ChancePerPenalty = 30;

    /// <summary>Below this misfit two final fits differ by their grids, not by their merit.</summary>
    private const double GridMisfit = 1e-3;

    /// <summary>Scores this close are as good as each other, however much data there is.</summary>
    private const double AsGood = 0.005;

    /// <summary>
    /// Fits are one and the same within this share of a wall's area, twice that between the outlines, and four times this many natural
    /// steps of a value.
    /// </summary>
    private const double Same = 0.05;

    /// <summary>The points of an outline at which it is held against another.</summary>
    private const int TwinSamples = 32;

    private readonly Problem problem;
    private readonly int[] window;
    private readonly double floor;

    /// <param name="problem">The data.</param>
    /// <param name="fits">The fits to compare. The closest of them shows how much of the residual is misfit.</param>
    /// <param name="isEarly">
    /// Whether the fits are coarse. While bodies are still missing each explains only its share, so the penalty is halved.
    /// </param>
    public Score(Problem problem, IReadOnlyCollection<Fit> fits, bool isEarly = false)
    {
        // A rig that needs gains is not perfect otherwise, so its last half per cent is no ground for a further term.
        bool needsGains =
            fits.Any(fit => fit.Calibration > Calibration.None)
            && fits.All(fit => fit.Calibration > Calibration.None || fit.Misfit > Policy.Noisy);
        floor =
            isEarly ? Policy.Explained
            : needsGains ? Policy.Noisy
            : GridMisfit;
        (this.problem, Discount) = (problem, isEarly ? 0.5 : 1);
        var closest = fits.MinBy(LogResidual)!;
        window = fits.All(fit => fit.Window.SequenceEqual(closest.Window))
            ? closest.Window
            : throw new InvalidOperationException("Fits of different windows cannot be ranked.");
        SmoothShare = closest
            .Misfits.Zip(closest.Residuals, (misfit, residual) => (misfit * misfit + floor * floor) / (residual * residual + floor * floor))
            .Average();

        // Every frequency counts alike, so chance is as large as those with the fewest values make it. A magnitude is half a value.
        Values = window.Length / window.Average(index => (problem.IsPhaseless ? 2.0 : 1) / problem.Frequencies[index].Count);
    }

    /// <summary>The number of complex values that the window is worth: χ² changes by this many times the score.</summary>
    public double Values { get; }

    /// <summary>The difference of two scores that says nothing, because chance or the grids could give it.</summary>
    public double Indifference => Math.Max(AsGood, Policy.Significant / Values);

    /// <summary>The share of a penalty that counts against a misfit.</summary>
    public double Discount { get; }

    /// <summary>The share of the squared residual that is not noise.</summary>
    public double SmoothShare { get; }

    /// <summary>
    /// The fits, best first, without any that is a better one over again. Under a fixed count, nearer to it is always better.
    /// </summary>
    public static Fit[] Rank(Problem problem, IEnumerable<Fit> fits, int? bodies = null, bool isEarly = false)
    {
        List<Fit> all = [.. fits],
            kept = [];
        var score = all.Count == 0 ? null : new Score(problem, all, isEarly);
        foreach (var fit in all.OrderBy(fit => Math.Abs(fit.Scene.Count - bodies ?? 0)).ThenBy(fit => score!.Of(fit)))
        {
            if (!kept.Exists(better => score!.AreTwins(better, fit)))
            {
                kept.Add(fit);
            }
        }

        return [.. kept];
    }

    /// <summary>Whether a rough fit may still overtake the leader. A shape leans towards the model that found it, hence the room.</summary>
    public static bool IsInReach(Fit fit, Fit leader) => fit.MeanSquareResidual <= Reach(leader);

    /// <summary>The largest mean squared residual of such a fit.</summary>
    public static double Reach(Fit leader) =>
        1.1 * leader.MeanSquareResidual + 5 * (leader.Misfit * leader.Misfit + 2 * Policy.Explained * Policy.Explained);

    /// <summary>Whether two fits hold the same kinds of body, nested alike, with the same gains and traits of the antennas free.</summary>
    public static bool AreAlike(Fit first, Fit second) =>
        first.Calibration == second.Calibration
        && TermsOf(first.Scene.Background.Antennas) == TermsOf(second.Scene.Background.Antennas)
        && Kinds(first.Scene, null) == Kinds(second.Scene, null);

    /// <summary>
    /// The penalty of the bodies as such, the detail, the antennas and the gains. A gain for each antenna can hide much of a wrong scene.
    /// </summary>
    public static double PenaltyOfArrangement(Fit fit) =>
        PenaltyPerTerm * (fit.Scene.Count + (int)fit.Detail + TermsOf(fit.Scene.Background.Antennas) + TermsOf(fit.Calibration));

    /// <summary>The arrangement and the materials' values together.</summary>
    public static double PenaltyOfTerms(Fit fit) => PenaltyOfArrangement(fit) + fit.Scene.All.Sum(PenaltyOfValues);

    /// <summary>The score that a fit would have if further steps took all of its misfit away.</summary>
    public double Bound(Fit fit) =>
        Of(
            fit with
            {
                Residuals =
                [
                    .. fit.Residuals.Zip(fit.Misfits, (residual, misfit) => Math.Sqrt(Math.Max(0, residual * residual - misfit * misfit))),
                ],
            }
        );

    public double Of(Fit fit) =>
        Likelihood(fit)
        + Discount * SmoothShare * PenaltyAgainstMisfit(fit)
        + ChancePerPenalty / Values * (PenaltyOfTerms(fit) - fit.Scene.All.Sum(RebateOfFamily))
        + PenaltyOfBends(fit)
        + fit.Scene.All.Sum(PenaltyOfCorners) / Values;

    /// <summary>
    /// The arrangement, the values, the free walls and their length, as walls have unknowns in proportion to it. One of m spots can
    /// take only about 1/m of their misfit, so together they count as 1 + log m.
    /// </summary>
    public double PenaltyAgainstMisfit(Fit fit, bool ofArrangementAlone = false)
    {
        double OfBody(Body body) => ofArrangementAlone ? 0 : PenaltyOfValues(body) - ShareOfWall * RebateOfFamily(body);
        var spots = Array.FindAll(fit.Scene.All, body =>
            body.Shape.IsDisk && problem.Wavenumber(window[^1]) * body.Radius < Policy.Blurred
        );
        double rebate = spots.Length > 1 ? (spots.Length - 1 - Math.Log(spots.Length)) * (PenaltyPerTerm + spots.Average(OfBody)) : 0;
        var antennas = fit.Scene.Background.Antennas;
        rebate += PenaltyPerTerm * (1 - ShareOfWall) * TermsOf(antennas with { Fitted = antennas.Fitted & ~AntennaTraits.Positions });
        return PenaltyOfArrangement(fit) + fit.Scene.All.Sum(OfBody) - rebate + PenaltyPerTerm * Math.Log(fit.Scene.Length);
    }

    /// <summary>
    /// The mean of log r², less what the unknowns have taken of the noise: two for each resolvable mode or a family's own, the values and
    /// the gains.
    /// </summary>
    public double Likelihood(Fit fit)
    {
        double unknowns =
            2 * fit.Scene.All.Where(body => body.Shape.Primitive is null).Sum(HalfWavesAlong)
            + fit.Scene.All.Sum(body => (body.Shape.Primitive?.Parameters.Length ?? 3) + body.Material.Parameters.Length)
            + fit.Scene.Background.Unknowns().Length;
        double Gains(FrequencyData data) => (fit.Calibration == Calibration.Antenna ? data.ProbeCount : 1.0) / data.Count;
        double gains = fit.Calibration > Calibration.None ? window.Average(index => Gains(problem.Frequencies[index])) : 0;
        return LogResidual(fit) - 2 * ChancePerUnknown * Math.Log(Math.Max(double.Epsilon, 1 - unknowns / (2 * Values) - gains));
    }

    /// <summary>How much less likely a fit is than another, as a rise in χ².</summary>
    public double ExcessChiSquared(Fit fit, Fit other) => Values * (Likelihood(fit) - Likelihood(other));

    /// <summary>A wall pinched to a thread fits as two bodies do, and is less likely. A circle's bending energy is 1.</summary>
    public double PenaltyOfBends(Fit fit) =>
        2 * PenaltyPerTerm * ChancePerPenalty / Values * fit.Scene.All.Sum(body => Math.Log(BendingPenalty.Value(body.Shape.Fine)));

    /// <summary>
    /// A further corner may stand at any of the kL/π places that the waves tell apart. At the best of them noise alone gains the
    /// logarithm of that number in χ².
    /// </summary>
    private double PenaltyOfCorners(Body body) =>
        body.Shape.Primitive?.Family == Family.Polygon ? (body.Shape.Corners.Count - 3) * Math.Log(1 + HalfWavesAlong(body)) : 0;

    /// <summary>kL/π, not rounded: the score must not jump as a wall grows.</summary>
    private double HalfWavesAlong(Body body) => problem.Wavenumber(window[^1]) * body.Shape.Length / Math.PI;

    private static double TermsOf(Calibration gains) =>
        gains switch
        {
            Calibration.Antenna => 3.5,
            Calibration.Frequency => 1,
            _ => 0,
        };

    /// <summary>No two sets of traits have the same penalty.</summary>
    private static double TermsOf(Antennas antennas) =>
        (antennas.ArePoints ? 0.125 : 0)
        + antennas.FittedTraits.Sum(trait =>
            trait switch
            {
                AntennaTraits.PhaseCentre => 0.5,
                AntennaTraits.Beam => 0.75,
                _ => 1.5,
            }
        );

    private static double PenaltyOfValues(Body body) => PenaltyPerValue * (body.Model.Complexity + (body.Model.IsApproximate ? 2 : 0));

    /// <summary>A disk counts one and a half terms less than a free curve. A family of 19 unknowns saves half of that.</summary>
    private static double RebateOfFamily(Body body) =>
        body.Shape.Primitive is { } primitive ? 1.5 * PenaltyPerTerm * 16 / (13 + primitive.Parameters.Length) : 0;

    private static string Kinds(Scene scene, int? within) =>
        string.Join(
            ',',
            scene
                .ChildrenOf(within)
                .Select(body => $"{scene.All[body].Model}{scene.All[body].Shape.Primitive?.Kind}({Kinds(scene, body)})")
                .Order(StringComparer.Ordinal)
        );

    private double LogResidual(Fit fit) => fit.Residuals.Average(residual => Math.Log(residual * residual + floor * floor));

    private bool AreTwins(Fit first, Fit second) =>
        AreAlike(first, second)
        && first.Scene.All.All(body =>
            second.Scene.All.Any(other =>
                body.Model == other.Model
                && (body.Shape.Origin - other.Shape.Origin).Magnitude < 2 * Same * body.Radius
                && Math.Abs(body.Shape.Area / other.Shape.Area - 1) < Same
                && body.Model.Ranges(body.Material.Parameters, problem.LowestWave)
                    .Zip(body.Material.Parameters, other.Material.Parameters)
                    .All(entry => Math.Abs(entry.First.StepTo(entry.Second, entry.Third)) < 4 * Same)
                && (body.Shape == other.Shape || body.Shape.AreaBetween(other.Shape, TwinSamples) < 2 * Same * body.Shape.Area)
            )
        );
}
