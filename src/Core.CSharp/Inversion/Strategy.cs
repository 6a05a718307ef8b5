namespace Echoform;

/// <summary>
/// Puts the stages in order and chooses the model. The cheap impedance model goes first and finds the shape of any absorbing or
/// impenetrable obstacle; the other models are then tried on that shape. Only if none explains the data do they start afresh.
/// </summary>
internal sealed class Strategy(Problem problem, Curve? initialShape)
{
    /// <summary>A misfit this small is the shape's unresolved detail. No other model or start is tried once it is reached.</summary>
    public const double Explained = 0.015;

    /// <summary>With a misfit above this, the impedance model's shape is no start for another model: the wave passes through.</summary>
    private const double BeyondImpedance = 0.3;

    /// <summary>With a misfit above this, a fit is hardly better than no obstacle at all, and higher frequencies cannot mend it.</summary>
    public const double Hopeless = 0.7;

    /// <summary>Models in the order in which they are preferred when they fit equally well: the fewer claims, the better.</summary>
    private static readonly Model[] Simplest =
    [
        Model.SoundSoft,
        Model.SoundHard,
        Model.Constant,
        Model.Dielectric,
        Model.Transmission,
        Model.Abv,
    ];

    private readonly StartingGuess starts = new(problem, initialShape);
    private readonly List<Track> finished = [];

    /// <summary>ABV does not count: with a boundary a little too far in or out, it can mimic a fluid to within the noise.</summary>
    private bool IsExplained =>
        finished.Count > 0 && Best() is var best && IsComplete(best) && best.Last.Misfit <= Explained && best.Last.Model != Model.Abv;

    public (Track Track, string Reason) Run(Model? model)
    {
        if (model is { IsPenetrable: false })
        {
            FromScratch(model);
            DigInto(model);
            return (Refinement.Polish(problem, Best()), "It was asked for.");
        }

        Model[] allowed = model is null ? Simplest : [model];
        var impedance = Continuation.Run(problem, starts.For(Model.Abv), "Following the abv model", BeyondImpedance);
        if (impedance is not null && IsComplete(impedance))
        {
            FromImpedanceShape(impedance, allowed);
        }

        int early = finished.Count;
        foreach (var other in allowed.Where(other => other.IsPenetrable || other == Model.SoundSoft).Reverse().TakeWhile(_ => !IsExplained))
        {
            FromScratch(other);
            if (finished.Count > 0 && Best() is { Last.Misfit: <= Explained } leader && IsComplete(leader))
            {
                break;
            }
        }

        DigInto(Best().Last.Model.IsPenetrable ? Model.SoundSoft : Best().Last.Model);
        var best = Best();
        return (
            Refinement.Polish(problem, best),
            model is null ? Explain(best, fromScratch: finished.IndexOf(best) >= early) : "It was asked for."
        );
    }

    /// <summary>Whether a fit is no worse than the best by more than the best's own misfit and chance account for.</summary>
    private bool IsAsGood(Fit fit, Fit best, double misfitShare)
    {
        // Three more parameters gain about 1.5 in χ² from noise alone; 12 is far out in the tail.
        double chance = 12 * best.MeanSquareResidual / best.Window.Sum(index => (double)problem.Frequencies[index].Count);
        return fit.MeanSquareResidual - best.MeanSquareResidual <= misfitShare * (best.Misfit * best.Misfit + 1e-3 * 1e-3) + chance;
    }

    private bool IsComplete(Track track) => track.Fits.Length == problem.Count;

    private void FromScratch(Model model)
    {
        if (Continuation.Run(problem, starts.For(model), $"Following the {model} model", Hopeless) is { } track)
        {
            finished.Add((track.Last.Misfits[^1] < Hopeless ? Refinement.Run(problem, track) : null) ?? track);
        }
    }

    private void DigInto(Model model)
    {
        if (
            finished.Where(track => track.Last.Model == model).MinBy(track => track.Last.MeanSquareResidual) is { } track
            && !IsExplained
            && CavitySearch.Run(problem, track) is { } dug
        )
        {
            finished.Add(dug);
        }
    }

    /// <summary>Fits each model's material to the impedance model's shape, and refines those that come near the best.</summary>
    private void FromImpedanceShape(Track impedance, Model[] allowed)
    {
        var found = impedance.Last.Obstacle.Material;
        double top = problem.Wavenumber(problem.Count - 1);
        IEnumerable<Material> StartsOf(Model model) =>
            model == found.Model
                ? [found]
                : model
                    .Starts(problem.LowestWavenumber)
                    .Concat(model.StartsFromAbv(found.Parameters, top))
                    .Select(parameters => new Material(model, parameters));
        Fit[] screened = [.. allowed.Select(model => Refinement.Screen(problem, impedance, StartsOf(model))).OfType<Fit>()];
        var leader = screened.MinBy(fit => fit.MeanSquareResidual);

        // The shape leans towards the model that found it, so another may look several times worse than it is.
        foreach (var fit in screened.Where(fit => fit == leader || (fit.Model != Model.Abv && IsNear(fit, leader!))))
        {
            // ABV has had all the frequencies to fit this shape, and will not catch up with a model that is now far ahead.
            bool isBeaten = fit.Model == Model.Abv && finished.Any(track => track.Last.Misfit < fit.Misfit / 5);
            if (!isBeaten && Refinement.Run(problem, impedance, fit.Obstacle.Material) is { } track)
            {
                finished.Add(track);
            }
        }

        if (finished.Count == 0 && allowed.Contains(found.Model))
        {
            finished.Add(impedance);
        }
    }

    private static int Rank(Fit fit) => Array.IndexOf(Simplest, fit.Model);

    private static bool IsNear(Fit fit, Fit leader) =>
        fit.MeanSquareResidual - leader.MeanSquareResidual <= Math.Min(0.1, 4 * leader.Misfit * leader.Misfit) + 0.04 * 0.04;

    /// <summary>Among the tracks that got furthest, the simplest model that fits as well as any.</summary>
    private Track Best()
    {
        if (finished.Count == 0)
        {
            throw new InvalidInputException(
                "No obstacle could be fitted at all. Check the units of k and of the positions, or give a starting shape."
            );
        }

        var furthest = finished.FindAll(track => track.Fits.Length == finished.Max(other => other.Fits.Length));
        var closest = furthest.MinBy(track => track.Last.MeanSquareResidual)!;
        return furthest
            .Where(track => IsAsGood(track.Last, closest.Last, misfitShare: 0.5))
            .OrderBy(track => Rank(track.Last))
            .ThenBy(track => track.Last.MeanSquareResidual)
            .First();
    }

    private string Explain(Track best, bool fromScratch)
    {
        var model = best.Last.Model;
        string kind =
            model.IsPenetrable ? "The obstacle is penetrable"
            : model == Model.Abv ? "The obstacle absorbs too strongly for the wave to enter"
            : "The obstacle is impenetrable";
        string route =
            fromScratch && model.IsPenetrable
                ? "; the impedance model could not explain the data, so this one was used from the lowest frequency up"
                : "";
        var rivals = finished
            .Where(track => track.Last.Model != model && track.Fits.Length == best.Fits.Length)
            .GroupBy(track => track.Last.Model)
            .Select(tracks => $"{tracks.Key} {Math.Sqrt(tracks.Min(track => track.Last.MeanSquareResidual)):G2}")
            .ToArray();
        return $"{kind}: {model} is the simplest model that fits as well as any, "
            + $"with a mean residual of {Math.Sqrt(best.Last.MeanSquareResidual):G2}"
            + $"{(rivals.Length > 0 ? $" (against {string.Join(", ", rivals)})" : "")}{route}.";
    }
}
