namespace Echoform;

/// <summary>One body's refractive index at one frequency. For a solid it is that of the compressional wave.</summary>
public sealed class SpectrumPoint
{
    /// <summary>
    /// A frequency costs about one step of the final fit. So this many are measured, divided by the square of the walls' resolvable
    /// modes, which keeps the cost to a few per cent of the inversion's. Finding a law or a solid takes three times as long.
    /// </summary>
    private const int Budget = 24_000,
        BudgetOfLaws = 3 * Budget;

    private const int Fewest = 2;

    private SpectrumPoint(int body, double wavenumber, RefractiveIndex law, RefractiveIndex? measured) =>
        (Body, Wavenumber, Law, Measured) = (body, wavenumber, law, measured);

    /// <summary>The body's place in the scene.</summary>
    public int Body { get; }

    /// <summary>The frequency's k.</summary>
    public double Wavenumber { get; }

    /// <summary>Under the body's model.</summary>
    public RefractiveIndex Law { get; }

    /// <summary>
    /// From this frequency alone, with the walls that were found and no law. Null if the answer is not usable; and in a large scene, at all
    /// but a few frequencies.
    /// </summary>
    public RefractiveIndex? Measured { get; }

    internal static SpectrumPoint[] Of(Finding finding, Uncertainty uncertainty, bool isUsable)
    {
        var (problem, fit, count) = (finding.Plane, finding.Fit, finding.Track.Reached);
        int budget = fit.Scene.All.Any(body => body.Model.IsRefinement) ? BudgetOfLaws : Budget;
        int affordable = (int)Math.Min(count, Math.Max(Fewest, budget / Math.Pow(1 + problem.Modes(fit), 2)));
        int[] chosen = [.. Enumerable.Range(0, isUsable ? affordable : 0).Select(turn => (2 * turn + 1) * count / (2 * affordable))];
        var effort = Effort.Finishing.For(fit.Hypothesis) with { Smooths = true, DetailWavenumber = problem.Wavenumber(fit.Window[^1]) };
        var measured = chosen
            .Zip(
                Workers.Map(chosen.Length, turn =>
                    FreeIndices.At(problem, chosen[turn], fit.Hypothesis, effort)?.Estimates(uncertainty.Covariance)
                )
            )
            .ToDictionary();
        Workspace.Trim();
        return
        [
            .. fit
                .Scene.Indices.Where(body => fit.Scene.All[body].Model.HasBulk)
                .SelectMany(
                    (body, place) =>
                        problem
                            .Frequencies.Take(count)
                            .Select(
                                (data, index) =>
                                    new SpectrumPoint(
                                        body,
                                        data.Wavenumber,
                                        uncertainty.IndexOf(body, fit.Scene.Background.At(data.Wavenumber)),
                                        measured.GetValueOrDefault(index)?[place]
                                    )
                            )
                ),
        ];
    }
}
