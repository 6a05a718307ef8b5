namespace Echoform;

/// <summary>
/// Takes up a checkpoint that another build wrote. Its best fit becomes a start, and the rest are let go.
/// </summary>
internal static class CheckpointMigration
{
    public static CheckpointFile ToThisSolver(CheckpointFile saved, MeasurementSet data, InversionOptions options)
    {
        if (saved.Build == BuildInfo.Name)
        {
            return saved;
        }

        var (problem, allowed, _, _) = Preparation.Of(data, options, new(Journal.Unsaved));
        var measured = Preparation.Select(data, options);
        Fit Renumbered(Fit fit) =>
            fit with
            {
                Window = [.. fit.Window.Select(index => problem.Nearest(problem.Wavenumber(measured[index]))).Distinct()],
            };

        // The diagnosis tried other backgrounds, and those fits are no answers.
        bool IsAsGiven(Background own) =>
            (own.Polarisation, own.LossTangent) == (problem.Background.Polarisation, problem.Background.LossTangent);
        Fit[] fits = [.. (saved.Start?.Fits ?? []).Concat(saved.Fits.Values.OfType<Fit>()).Where(fit => IsAsGiven(fit.Scene.Background))];

        // Those versions did not store the units.
        fits = [.. fits.Select(fit => fit with { Root = fit.Scene.With(fit.Scene.Background.OrUnitsOf(problem.Background)) })];
        fits = saved.CountsEveryFrequency
            ? [.. fits.Where(fit => fit.Window[^1] < measured.Length).Select(Renumbered)]
            : Array.FindAll(fits, fit => fit.Window[^1] < problem.Count);
        Fit[] track = options.Method == Method.Paper ? Steps(fits, options) : [.. Best(fits, problem, allowed).Take(1)];
        return new(saved.DataHash, saved.Options) { Start = track.Length == 0 ? null : new(track) };
    }

    /// <summary>
    /// The paper's method has a fit for each frequency in turn, and at the last perhaps another in the model that was asked for.
    /// </summary>
    private static Fit[] Steps(Fit[] fits, InversionOptions options) =>
        [
            .. fits.GroupBy(fit => fit.Window[^1])
                .OrderBy(group => group.Key)
                .TakeWhile((group, index) => group.Key == index)
                .Select(group => group.MaxBy(fit => fit.Main.Model == (options.Model ?? Model.Abv))!),
        ];

    /// <summary>
    /// Each window's best fit is solved again on one window, the highest that was reached, and ranked as it stands there. The stored
    /// residuals are the other solver's, and only choose among fits of one window.
    /// </summary>
    private static Fit[] Best(Fit[] fits, PlaneProblem problem, SearchSpace allowed)
    {
        const int Tried = 8;
        Fit[] leaders =
        [
            .. fits.GroupBy(fit => string.Join(',', fit.Window))
                .Select(group => new Score(problem, group.First().Window).Rank(group, allowed)[0])
                .OrderByDescending(fit => (fit.Window[^1], fit.Window.Length))
                .Take(Tried),
        ];
        return leaders is [{ Window: var window }, ..]
            ? new Score(problem, window).Rank(
                problem.FitAll(window, [.. leaders.Select(fit => fit.Hypothesis)], Effort.Finishing with { Iterations = 0 }),
                allowed
            )
            : [];
    }
}
