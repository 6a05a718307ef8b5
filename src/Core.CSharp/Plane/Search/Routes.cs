namespace Echoform.Plane;

/// <summary>A way to a whole scene: what it starts from, and how it goes up in frequency.</summary>
internal sealed record Route(string Name, IProposal Start, Schedule Schedule)
{
    /// <summary>A continuation that ends with more misfit than this at the highest frequency is not finished.</summary>
    public double MostMisfit { get; init; } = Policy.Hopeless;
}

/// <summary>The table of routes, cheapest first.</summary>
internal static class Routes
{
    /// <summary>Each route is made only when it is asked for, and sees the best fit of those before it.</summary>
    public static IEnumerable<Route> For(Problem problem, Freedom freedom, bool isPatient, Func<Fit?> best)
    {
        Schedules With(Freedom own) => new(problem, own, isPatient);
        Route OfOneBody(string name, Freedom own) => new(name, new OneDisk(), With(own).Dense) { MostMisfit = With(own).MostMisfit };
        if (freedom.Scene is { } given)
        {
            yield return new("Following the scene", new Given([new(given, freedom.Least)]), With(freedom).Staged());
            yield break;
        }

        if (
            problem.View is { Rig.IsOneSided: true, NearField: not null }
            && freedom is { Shape: null, SeeksBodies: true }
            && !problem.IsPhaseless
            && !isPatient
        )
        {
            yield return new(
                "Following the echoes",
                new PlaceEchoes(),
                With(freedom)
                    .Staged(
                        problem.Count / 2,
                        Policy.Small / problem.LowestWavenumber,
                        problem.Echoes.Length > Policy.Crowd ? IProposal.OfCrowd : null
                    )
            );
        }

        if (problem.View.Rig.IsOneSided && problem.IsBeyondOneDisk(best()))
        {
            yield break;
        }

        Route[] ofSolid = freedom is { Solids: [_, ..] solids, Bodies: null or 1 }
            ? [OfOneBody("Following one solid", freedom with { Models = solids })]
            : [];
        if (freedom.Bodies is null or 1)
        {
            // The impedance model finds any one absorbing or impenetrable body, at a fraction of the cost.
            var model = freedom.Models is [{ HasBulk: false } asked] ? asked : Model.Abv;
            yield return OfOneBody($"Following the {model} model", freedom with { Models = [model], Most = freedom.Least });

            // Here gains would be freed to mimic further bodies. The route that looks for those frees them too, if they are real.
            var ofOne = isPatient || !freedom.SeeksBodies ? freedom : freedom with { Most = freedom.Least };
            yield return OfOneBody("Following one body", ofOne);
        }

        // A body that came near has been tried as a solid already.
        bool isLikelySolid = freedom.ExpectsSolids && best() is not { Misfit: <= Policy.Poor };
        foreach (var route in ofSolid.Where(_ => isLikelySolid))
        {
            yield return route;
        }

        // This one frees the gains by itself, so patience would add nothing.
        Route[] growing =
            !isPatient && (freedom.SeeksBodies || !freedom.Models[0].IsApproximate)
                ? [new("Looking for bodies", new OneDisk(), With(freedom).Staged())]
                : [];

        // A scene is grown at low frequencies, where a change costs little. Walls from the map start at its highest, where it costs much.
        var (mayGrowFirst, incumbent) = (problem.Count > Policy.FewFrequencies, best());
        foreach (var route in growing.Where(_ => mayGrowFirst))
        {
            yield return route;
        }

        (incumbent, var nearest) = ForMap(problem, freedom, incumbent, best());
        var gains = nearest is { Misfit: <= Policy.Poor } && !isPatient ? nearest.Calibration : freedom.Least;
        if ((freedom.SeeksBodies || (freedom.MayRearrange && !freedom.Models[0].IsApproximate)) && problem.Map(gains) is { } map)
        {
            yield return new(
                "Tracing the map",
                new TraceMap(incumbent is { Scene.HasTables: false } ? incumbent.Hypothesis : null),
                With(freedom with { Least = gains }).Staged(map.Window[^1])
            );
        }

        foreach (var route in growing.Where(_ => !mayGrowFirst))
        {
            yield return route;
        }

        // Under a wrong scale no body may pay for itself, nor a gain before the bodies are there. A free gain takes it up.
        if (growing.Length > 0 && freedom.Least < freedom.FrequencyGains && !IsNear(problem, best()))
        {
            yield return new(
                "Looking for bodies at any scale",
                new OneDisk(),
                With(freedom with { Least = freedom.FrequencyGains }).Staged()
            );
        }

        foreach (var route in ofSolid.Where(_ => !isLikelySolid))
        {
            yield return route;
        }

        if (
            !isPatient
            && freedom is { ExpectsSolids: false, Solids: [_, ..], SeeksBodies: true }
            && best() is not { Misfit: <= Policy.Poor }
        )
        {
            yield return new("Looking for solids", new OneDisk(), With(freedom with { ExpectsSolids = true }).Staged());
        }
    }

    /// <summary>Whether a fit leaves no more than a good instrument's errors might.</summary>
    public static bool IsNear(Problem problem, Fit? fit) => fit is { Misfit: <= 2 * Policy.Unsettled } && IsInstrumentsMisfit(problem, fit);

    /// <summary>Whether a fit's misfit may be the instrument's. It is not if some other scene could explain most of it.</summary>
    private static bool IsInstrumentsMisfit(Problem problem, Fit fit)
    {
        var solves = new Objective(problem, fit.Window, Effort.Finishing.For(fit.Hypothesis) with { Iterations = 0 }, fit.Hypothesis)
            .Evaluate(fit.Scene)
            .Residuals();
        return !(InstrumentError.Share(problem, fit, solves) < Policy.LeastInstrumentShare);
    }

    /// <summary>
    /// The fit that runs beside the map's walls, and the one whose gains the map takes. A grown scene has met every proposal, and as the
    /// leader it would keep them from the map's walls. That saves time if it leaves only an instrument's misfit. If it is wrong, or only
    /// its walls are in doubt, the map's must have their turn.
    /// </summary>
    private static (Fit? Incumbent, Fit? Nearest) ForMap(Problem problem, Freedom freedom, Fit? before, Fit? grown)
    {
        if (grown is null || grown == before)
        {
            return (before, before);
        }

        if (freedom.IsExplained(grown))
        {
            return (before, grown);
        }

        return IsInstrumentsMisfit(problem, grown) ? (grown, grown) : (before, before);
    }
}
