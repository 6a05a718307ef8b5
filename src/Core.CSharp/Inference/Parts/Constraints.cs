namespace Echoform.Inference;

/// <summary>A user's constraints on the unknowns of one fit. A quantity may be any smooth function of its part's unknowns.</summary>
internal sealed class Constraints(IReadOnlyList<Constraint> all, Unknowns unknowns)
{
    /// <summary>The step of the differences, and the error that is left of a hold, in natural steps.</summary>
    private const double Difference = 1e-6,
        Tolerance = 1e-12;

    /// <summary>The Newton steps that take a part to its bounds, and the longest of them in natural steps.</summary>
    private const int MostSteps = 100;
    private const double LongestStep = 0.5;

    /// <summary>Each constraint on each quantity of a tree of parts.</summary>
    public static IEnumerable<(Constraint Constraint, string Name, double Value)> On(IReadOnlyList<Constraint> all, IPart part) =>
        from constraint in all
        from quantity in part.Tree().SelectMany(own => own.Quantities)
        where constraint.AppliesTo(quantity.Name)
        select (constraint, quantity.Name, quantity.Value);

    /// <summary>The priors' term of χ², which for complex noise is the negative log likelihood: Σ z²/2.</summary>
    public static double Penalty(IReadOnlyList<Constraint> all, IScene scene) =>
        On(all, scene).Sum(own => Math.Pow(own.Constraint.ScoreOf(own.Value), 2) / 2);

    /// <summary>The nearest scene that keeps to every hold and bound. Throws if a part's own ranges forbid that.</summary>
    public IScene Project(IScene scene) => all.Count == 0 ? scene : unknowns.Change(scene, Project)!;

    /// <summary>Each constraint with its quantity's value, and its slope along all of the scene's unknowns.</summary>
    public IEnumerable<(Constraint Constraint, string Name, double Value, double[] Slopes)> At(IScene scene) =>
        from entry in all.Count == 0 ? [] : unknowns.In(scene)
        from own in On(all, entry.Part)
        let after = unknowns.Count - entry.Leaf.Columns.End.Value
        select (
            own.Constraint,
            own.Name,
            own.Value,
            (double[])[.. new double[entry.Leaf.First], .. Slopes(entry.Leaf, entry.Part, own.Name), .. new double[after]]
        );

    /// <summary>The bounds, linearised. A hold is two of them with no room.</summary>
    public IEnumerable<StepLimit> Limits(IScene scene) =>
        At(scene)
            .Where(own => own.Slopes.Any(slope => slope != 0))
            .SelectMany(own =>
                new StepLimit[]
                {
                    new(own.Slopes, Math.Max(0, own.Value - own.Constraint.Low)),
                    new([.. own.Slopes.Select(slope => -slope)], Math.Max(0, own.Constraint.High - own.Value)),
                }
            );

    /// <summary>Whether a scene still keeps to the holds and bounds, after a forward model has made it feasible.</summary>
    public bool AreMet(IScene scene) =>
        On(all, scene)
            .All(own =>
                Math.Abs(Math.Clamp(own.Value, own.Constraint.Low, own.Constraint.High) - own.Value)
                <= Difference * (Math.Abs(own.Value) + Difference)
            );

    /// <summary>Adds the priors' Gauss-Newton terms; and if asked, for each hold a prior far narrower than the data's own error.</summary>
    public void AddTo(NormalEquations equations, IScene scene, bool withHolds)
    {
        foreach (var (constraint, _, value, own) in At(scene))
        {
            double[] slopes = [.. own, .. new double[equations.Count - own.Length]];
            double step = Difference * (Math.Abs(value) + Difference),
                score = constraint.ScoreOf(value),
                rate = score == Constraint.Outside ? 0 : (constraint.ScoreOf(value + step) - score) / step,
                norm = RealMatrix.Dot(slopes, slopes);
            bool isHeld = withHolds && constraint.IsHold && norm > 0;
            equations.AddResidual(
                slopes,
                isHeld ? equations.Curvature(slopes) / (Difference * norm * norm) : rate * rate / 2,
                rate == 0 ? 0 : -score / rate
            );
        }
    }

    private static double[] Slopes(Leaf leaf, IPart part, string name)
    {
        double[] scales = [.. leaf.Parametrisation.Scales(part)];
        double Value(IPart own) => own.Quantities.First(quantity => quantity.Name == name).Value;
        IPart Moved(int column) =>
            leaf.Parametrisation.Displace(part, [.. scales.Select((scale, place) => place == column ? Difference * scale : 0)]);
        return [.. scales.Select((scale, column) => (Value(Moved(column)) - Value(part)) / (Difference * scale))];
    }

    /// <summary>Newton's method on the holds and the bounds that are crossed, by the step that is shortest in natural units.</summary>
    private IPart Project(Leaf leaf, IPart part)
    {
        for (int turn = 0; leaf.Parametrisation.Count > 0; turn++)
        {
            double[] scales = [.. leaf.Parametrisation.Scales(part)];
            (Constraint Constraint, double Distance, double[] Direction)[] active =
            [
                .. from own in On(all, part)
                let gap = Math.Clamp(own.Value, own.Constraint.Low, own.Constraint.High) - own.Value
                where gap != 0 || own.Constraint.IsHold
                let slopes = Slopes(leaf, part, own.Name).Zip(scales, (slope, scale) => slope * scale).ToArray()
                let norm = Math.Sqrt(RealMatrix.Dot(slopes, slopes)) + double.Epsilon
                select (own.Constraint, gap / norm, Array.ConvertAll(slopes, slope => slope / norm)),
            ];
            if (Array.Find(active, own => !(Math.Abs(own.Distance) <= Tolerance)).Constraint is not { } constraint)
            {
                break;
            }

            var equations = new NormalEquations(scales.Length);
            foreach (var (_, distance, direction) in active)
            {
                equations.AddResidual(direction, 1, distance);
            }

            double[] step = equations.Solve([.. scales.Select(_ => Difference)]);
            double share = Math.Min(1, LongestStep / step.Max(Math.Abs));
            double[] changes = [.. step.Zip(scales, (own, scale) => share * own * scale)];
            if (turn == MostSteps || !changes.All(double.IsFinite))
            {
                throw new InvalidInputException(
                    $"The constraint {constraint} cannot be met together with the others and the model's own range."
                );
            }

            // A value stays within its own range, so a constraint beyond that is never met.
            var block = leaf.Parametrisation.Block(part);
            foreach (var (index, (value, range)) in block.Values.Zip(block.Ranges).Index())
            {
                changes[block.FreeCount + index] = range.Project(value + changes[block.FreeCount + index]) - value;
            }

            part = leaf.Parametrisation.Displace(part, changes);
        }

        return part;
    }
}
