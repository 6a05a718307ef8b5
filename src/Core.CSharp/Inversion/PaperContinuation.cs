namespace Echoform;

/// <summary>The paper's continuation: each frequency alone, from the shape and the unchanged variables of the one before.</summary>
internal static class PaperContinuation
{
    public static Track Run(Problem problem, InversionOptions options)
    {
        var model = options.Model ?? Model.Abv;
        var shape = options.InitialShape ?? Shapes.Disk();
        double[] variables = model.Published(problem.LowestWavenumber)!.Start;
        if (!options.Paper.ConstantFirst || variables.Length == 0 || model == Model.Constant)
        {
            return Follow(problem, options.Paper, model, shape, variables);
        }

        // The constant model's shape is the initial guess for the chosen model, at the highest frequency.
        var track = Follow(problem, options.Paper, Model.Constant, shape, Model.Constant.Published(problem.LowestWavenumber)!.Start);
        int top = problem.Count - 1;
        variables = model.Published(problem.Wavenumber(top))!.FromConstant(new(track.Last.Carried[0], track.Last.Carried[1]));
        return track.EndingIn(
            problem.Step($"Refining the {model} model", 1, 1, () =>
                [new PaperOptimiser(problem, top, options.Paper, model, track.Last.Obstacle.Shape, variables).Run()]
            )[0]
        );
    }

    private static Track Follow(Problem problem, PaperOptions options, Model model, Curve shape, double[] variables)
    {
        var track = new Track([]);
        for (int index = 0; index < problem.Count; index++)
        {
            track = track.Then(
                problem.Step($"Following the {model} model", index + 1, problem.Count, () =>
                    [new PaperOptimiser(problem, index, options, model, shape, variables).Run()]
                )[0]
            );
            (shape, variables) = (track.Last.Obstacle.Shape, track.Last.Carried);
        }

        return track;
    }
}
