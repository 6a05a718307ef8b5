namespace Echoform.Plane;

/// <summary>
/// Sees that every constraint binds the answer: no search may slip from under one by choosing a model that lacks the value.
/// </summary>
internal static class ConstrainedValues
{
    /// <summary>The search space without such models. Throws if a constraint names no value that is sure to be fitted.</summary>
    public static PlaneSearchSpace Narrow(PlaneSearchSpace allowed, PlaneProblem problem, IReadOnlyList<Constraint> constraints)
    {
        if (constraints.Count == 0)
        {
            return allowed;
        }

        static string[] Values(Model model) => [.. model.Describe(model.Typical).Select(own => own.Name)];
        string[] ofWalls = allowed.KeepsFreeCurves
            ? []
            : [.. allowed.Families[0].Near(Shapes.Ellipse()).Take(1).SelectMany(allowed.Families[0].Dimensions).Select(own => own.Name)];
        string[] ofMaterials = [.. constraints.Select(own => own.Name).Where(name => !name.Contains('.')).Except(ofWalls)];
        Model[] Having(Model[] models) =>
            Array.FindAll(models, model => Values(model).Length == 0 || !ofMaterials.Except(Values(model)).Any());
        var narrowed =
            allowed.MayRearrange && ofMaterials.Length > 0
                ? allowed with
                {
                    Models = Having(allowed.Models),
                    Refinements = Having(allowed.Refinements),
                    AllowsTables = false,
                }
                : allowed;
        var antennas = problem.Background.Antennas.Fitting(
            allowed.InsistsOnAntennas ? allowed.Antennas : default,
            problem.Background.Antennas,
            problem.Places
        );
        IPart[] parts = [.. (problem.Background with { Antennas = antennas }).Parts, .. allowed.Scene is IPart scene ? scene.Tree() : []];
        IEnumerable<string> Names(PlaneSearchSpace own) =>
            parts
                .SelectMany(part => part.Quantities)
                .Select(quantity => quantity.Name)
                .Concat(own.Models.SelectMany(Values))
                .Concat(ofWalls)
                .Concat(allowed.Scene?.Indices.SelectMany(body => ofWalls.Select(name => $"{body}.{name}")) ?? [])
                .Distinct();
        if (constraints.FirstOrDefault(own => !Names(narrowed).Contains(own.Name)) is { } stray)
        {
            throw new InvalidInputException(
                Names(allowed).Contains(stray.Name)
                    ? $"No one model has all of {string.Join(", ", ofMaterials)}. Give a scene with {Setting.InitialScene}, and name each body by its number."
                    : $"No value named {stray.Name} is sure to be fitted. The models at hand have: {string.Join(", ", Names(allowed).Take(20).DefaultIfEmpty("none"))}. "
                        + $"A dimension needs its family in {Setting.Walls}, a law's value its {Setting.Model}, and a body's number {Setting.InitialScene}."
            );
        }

        // A value outside its model's own range is refused here, or the search would only pass that model over.
        foreach (var model in narrowed.Models.Where(_ => narrowed.MayRearrange))
        {
            var sample = problem.SceneOf(Shapes.Disk(), new(model, model.Starts(problem.LowestWave)[0]));
            _ = new Constraints(constraints, new(sample, problem.Resolution([0], Effort.Screening))).Project(sample);
        }

        return narrowed with
        {
            OnWalls = [.. constraints.Where(own => ofWalls.Contains(own.Name.Split('.')[^1]))],
        };
    }
}
