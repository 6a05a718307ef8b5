namespace Echoform;

/// <summary>
/// Tries the routes to a whole scene, cheapest first, until one explains the data. The impedance model finds any one absorbing or
/// impenetrable body, and the other models are then tried on its shape. Failing that, a scene is grown from the lowest frequencies.
/// </summary>
internal sealed class Search(Problem problem, Freedom freedom)
{
    private readonly FieldOfView view = new(problem);
    private readonly Acceptance acceptance = new(problem, freedom.Bodies);
    private readonly List<Track> finished = [];

    /// <summary>Dear fits with little promise, which are made only if every route has failed.</summary>
    private readonly List<Action> postponed = [];

    /// <summary>Every whole scene that was fitted, the answer among them.</summary>
    public IEnumerable<Fit> Candidates => finished.Where(IsComplete).Select(track => track.Last);

    /// <summary>The best scenes of the last stage of growth, best first.</summary>
    public Fit[] Beam { get; private set; } = [];

    /// <summary>ABV does not count: with a wall a little too far in or out, it can mimic a fluid to within the noise.</summary>
    public bool IsExplained =>
        Best() is { } best
        && IsComplete(best)
        && best.Last.Misfit <= Policy.Explained
        && best.Last.Scene.Count == (freedom.Bodies ?? best.Last.Scene.Count)
        && (best.Last.Main.Model != Model.Abv || freedom.Models.Length == 1);

    private StartingGuess Starts => new(problem, view, freedom.Shape);

    /// <summary>Takes up a track from elsewhere: from an earlier release's checkpoint, or from before the data was mended.</summary>
    public void Adopt(Track track, Hypothesis? start = null)
    {
        if (!IsComplete(track))
        {
            Finish(Continuation.Resume(problem, track, "Going on", Policy.Hopeless));
        }
        else if (start is null && track.Last.Scene.Count == 1 && track.Last.Main.Model == Model.Abv)
        {
            Finish(track);
        }
        else
        {
            Add(Refinement.Run(problem, track, start, start is null ? null : track.Last.Window));
        }
    }

    public void Explore()
    {
        // Through a narrow aperture many arrangements fit the lowest frequencies, so growth is slow, and one body has its full
        // chance first.
        var data = problem.Frequencies[^1];
        Action[] early = data.Count < Policy.NarrowAperture * data.Sources.Length * data.Receivers.Length ? [StartAfresh] : [];
        Action[] routes = [() => FollowOneBody(freedom.Least), Sharpen, .. early, Sharpen, Grow, Sharpen, StartAfresh];
        foreach (var route in routes.Concat(postponed).TakeWhile(_ => !IsExplained))
        {
            route();
        }
    }

    /// <summary>The best track, as simple as it can be made, and fitted to as many frequencies as help.</summary>
    public Track Conclude()
    {
        var best = Best()
            ?? throw new InvalidInputException(
                "No obstacle could be fitted at all. Check the units of k and of the positions, or give a starting shape."
            );
        for (Track? before = null; best != before && IsComplete(best) && best.Last.Misfit <= Policy.Poor; best = Best()!)
        {
            before = best;
            var stage = new Stage(problem, freedom, view, best.Last.Window);
            Hypothesis[] simpler =
            [
                .. IProposal.All.Where(proposal => proposal.Simplifies).SelectMany(proposal => proposal.From(stage, before.Last)),
            ];
            foreach (
                var fit in problem
                    .FitAll(stage.Window, simpler, Effort.Exploring with { Iterations = Policy.HeatSteps, ModeShare = 1 })
                    .Where(fit => Acceptance.IsWorthRefining(fit, before.Last))
                    .OrderBy(fit => fit.MeanSquareResidual)
                    .Take(Policy.Finalists)
            )
            {
                Add(Refinement.Run(problem, before, fit.Hypothesis, stage.Window));
            }
        }

        best = Refinement.Sharpen(problem, best);
        best = freedom.MayRearrange ? best.EndingIn(best.Last with { Scene = best.Last.Scene.LargestFirst() }) : best;
        return Refinement.Smooth(problem, Refinement.Polish(problem, best));
    }

    /// <summary>Among the tracks that got furthest, the one that the acceptance test ranks first.</summary>
    public Track? Best() =>
        acceptance
            .Scores(finished.Where(track => track.Fits.Length == finished.Max(other => other.Fits.Length)), track => track.Last)
            .Select(entry => entry.Item)
            .FirstOrDefault();

    private bool IsComplete(Track track) => track.Fits.Length == problem.Count;

    private void Add(Track? track)
    {
        if (track is not null)
        {
            finished.Add(track);
        }
    }

    private void Finish(Track? track)
    {
        if (
            track is not null
            && track.Last.Scene.Count == 1
            && track.Last.Main.Model == Model.Abv
            && freedom.Models is not [{ IsPenetrable: false }]
        )
        {
            TryModels(track);
        }
        else if (track is not null)
        {
            Add((track.Last.Misfits[^1] < Policy.Hopeless ? Refinement.Run(problem, track) : null) ?? track);
        }
    }

    private void FollowOneBody(Calibration calibration)
    {
        if (freedom is { MayRearrange: true, Bodies: null or 1 })
        {
            var model = freedom.Models is [{ IsPenetrable: false } asked] ? asked : Model.Abv;
            Finish(
                Continuation.Run(
                    problem,
                    Starts.For(calibration, model),
                    $"Following the {model} model",
                    freedom.Models.Length == 1 && freedom.Models[0] == model ? Policy.Hopeless : Policy.Poor
                )
            );
        }
    }

    private void Sharpen()
    {
        if (Best() is { } best && Refinement.Sharpen(problem, best) is var sharp && sharp != best)
        {
            Add(sharp);
        }
    }

    private void Grow()
    {
        // A model that only approximates the physics leaves a misfit that false bodies would be made to fill.
        if (freedom is { MayRearrange: true, Models: [{ IsApproximate: true }], Bodies: null or 1 } && freedom.Least == freedom.Most)
        {
            return;
        }

        var own = freedom.Models is [{ IsApproximate: true }] ? freedom with { Bodies = freedom.Bodies ?? 1 } : freedom;
        var growth = new Growth(problem, own, view);
        var track = growth.Run(calibration =>
            freedom.Scene is { } scene ? [new(scene, calibration)] : Starts.For(calibration, freedom.Kinds)
        );
        Beam = growth.Beam;
        if (track is { Last: { Scene.Count: 1 } last } && last.Calibration != freedom.Least && !IsComplete(track))
        {
            // It was the gains that the cheap route lacked.
            FollowOneBody(last.Calibration);
        }

        if (track is not null && !IsExplained)
        {
            Finish(Continuation.Resume(problem, track, "Following the scene", Policy.Hopeless));
        }
    }

    /// <summary>Growth takes long strides. One penetrable body of little loss may need every frequency in turn.</summary>
    private void StartAfresh()
    {
        if (
            freedom is { MayRearrange: true, Bodies: null or 1, Penetrable: { } model }
            && Best()?.Last is not { Misfit: <= Policy.Poor, Scene.Count: > 1 }
        )
        {
            Finish(
                Continuation.Run(
                    problem,
                    Starts.For(Best()?.Last.Calibration ?? freedom.Least, model),
                    $"Following the {model} model",
                    Policy.Hopeless
                )
            );
        }
    }

    /// <summary>Fits each model's material to the impedance model's shape, and refines those that come near the best.</summary>
    private void TryModels(Track impedance)
    {
        if (!IsComplete(impedance) || impedance.Last.Misfits[^1] > Policy.Poor)
        {
            return;
        }

        var found = impedance.Last.Main.Material;
        IEnumerable<Material> StartsOf(Model model) =>
            model == found.Model
                ? [found]
                : Freedom
                    .Starts([model], problem.LowestWavenumber)
                    .Concat(
                        model
                            .StartsFromAbv(found.Parameters, problem.Wavenumber(problem.Count - 1))
                            .Select(parameters => new Material(model, parameters))
                    );
        Fit[] screened = [.. freedom.Models.Select(model => Refinement.Screen(problem, impedance, StartsOf(model))).OfType<Fit>()];
        var leader = screened.MinBy(fit => fit.MeanSquareResidual);
        Hypothesis OnShape(Fit fit) => fit.With(problem.SceneOf(impedance.Last.Main.Shape, fit.Main.Material));
        Hypothesis[] hopeful =
        [
            .. screened.Where(fit => fit.Main.Model != Model.Abv && Acceptance.IsWorthRefining(fit, leader!)).Select(OnShape),
        ];

        void Refine(Hypothesis[] starts)
        {
            Array.ForEach(starts, start => Add(Refinement.Run(problem, impedance, start)));
            if (leader?.Main.Model == Model.Abv && !finished.Exists(track => track.Last.Misfit < leader.Misfit / Policy.Outrun))
            {
                Add(Refinement.Run(problem, impedance, OnShape(leader)));
            }
        }

        // A large fit from a rough start takes many dear steps, all in vain if its model is wrong.
        var climbed = problem.Modes(impedance.Last) > Policy.LargeModes ? Ladder.Climb(problem, impedance.Last, hopeful) : hopeful;
        if (climbed.Length == 0 && hopeful.Length > 0)
        {
            postponed.Add(() => Refine(hopeful));
            return;
        }

        Refine(climbed);
    }
}
