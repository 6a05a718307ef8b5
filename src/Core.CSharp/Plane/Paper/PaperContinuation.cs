namespace Echoform.Plane;

/// <summary>The paper's continuation: each frequency alone, from the shape and the unchanged variables of the one before.</summary>
internal static class PaperContinuation
{
    public static Track Run(PlaneProblem problem, PaperOptions options, Model model, Curve shape)
    {
        Fit Step(string stage, int done, int total, int index, Model own, Curve start, double[] variables)
        {
            var fit = problem.Recall("paper", [index], problem.SceneOf(start, new(own, variables)), [], () =>
                new PaperOptimiser(problem, index, options, own, start, variables).Run()
            )!;
            problem.Report(stage, done, total, fit);
            return fit;
        }

        double[] Start(Model own) => own.Published(problem.LowestWavenumber)!.Start;
        var first = options.ConstantFirst && Start(model).Length > 0 ? Model.Constant : model;
        var track = problem.Run.Journal.Start ?? new([]);
        for (int index = track.Fits.Length; index < problem.Count; index++)
        {
            var (start, variables) = index == 0 ? (shape, Start(first)) : (track.Last.Main.Shape, track.Last.Carried);
            Fit Next() => Step($"Following the {first} model", index + 1, problem.Count, index, first, start, variables);

            // The first frequency is always fitted, so that there is something to show.
            if ((index == 0 ? Next() : problem.Run.Clock.Within(Next)) is not { } fit)
            {
                return track;
            }

            track = track.Then(fit);
        }

        if (track.Last.Main.Model == model)
        {
            return track;
        }

        // The constant model's shape is the initial guess for the chosen model, at the highest frequency.
        int top = problem.Count - 1;
        double[] converted = model.Published(problem.Wavenumber(top))!.FromConstant(new(track.Last.Carried[0], track.Last.Carried[1]));
        return track.EndingIn(Step($"Refining the {model} model", 1, 1, top, model, track.Last.Main.Shape, converted));
    }
}
