namespace Echoform;

/// <summary>
/// The real numbers that vary a scene, body by body: the wall's moves along its normal, 1, cos t, sin t, cos 2t, … in the curve's own
/// parameter t and in the unit of length, and then the material's values. A wall of a family, such as a polygon, has that family's
/// own numbers in place of the moves. What is fitted of the surroundings comes last: the values of the background, the ground
/// and the known bodies, and then the antennas' traits.
/// </summary>
public sealed class SceneParameters
{
    private readonly Scene scene;

    internal SceneParameters(Scene scene, int[] modes)
    {
        (this.scene, Modes) = (scene, modes);
        static string Move(int column) => column == 0 ? "offset" : $"{(column % 2 == 1 ? "cos" : "sin")}{ShapeBasis.ModeOf(column)}";
        Names =
        [
            .. scene.All.SelectMany(
                (body, index) =>
                    Enumerable
                        .Range(0, ShapeBasis.CountFor(body.Shape, modes[index]))
                        .Select(column => body.Shape.Primitive?.Family.ParameterName(column) ?? Move(column))
                        .Concat(body.Model.ParameterNames(body.Material.Parameters))
                        .Select(name => $"{index}.{name}")
            ),
            .. scene.Background.Blocks().SelectMany(block => block.Select(own => own.Name)),
        ];
    }

    /// <summary>The body's index and what is varied, such as <c>0.cos2</c> or <c>1.permittivity</c>.</summary>
    public IReadOnlyList<string> Names { get; }

    internal int[] Modes { get; }

    /// <summary>The scene after adding a change to each parameter. Throws if that makes walls cross, or a value impossible.</summary>
    public Scene Move(IReadOnlyList<double> changes)
    {
        InvalidInputException.Require(changes.Count == Names.Count, "The number of changes", changes.Count, $"{Names.Count}");
        InvalidInputException.Require(changes.All(double.IsFinite), "A change", "not finite", "finite");
        double[] all = [.. changes];
        Body Moved(Body body, int index)
        {
            var shape = body.Shape.Primitive?.Moved(all.AsSpan(ShapeColumns(index))).Build()
                ?? body.Shape.Displace(ShapeBasis.Series(all.AsSpan(ShapeColumns(index)))).Trim(1e-15);
            double[] values = [.. body.Material.Parameters.Zip(all[MaterialColumns(index)], (value, change) => value + change)];
            InvalidInputException.Require(Polygon.IsSimple(shape), $"The moved wall of body {index}", "crossing itself", "a simple curve");
            return new(shape, Possible(body.Material.With(values), $"body {index}"));
        }

        var background = scene.Background.With([
            .. scene.Background.Unknowns().Zip(all[BackgroundColumns], (value, change) => value + change),
        ]);
        background = background.WithFillings(own => Possible(own.Material, own.Name));
        return new(scene.All.Select(Moved), background);
    }

    internal Range BackgroundColumns => (Names.Count - scene.Background.Unknowns().Length)..Names.Count;

    internal Range ShapeColumns(int body)
    {
        int start = body == 0 ? 0 : MaterialColumns(body - 1).End.Value;
        return start..(start + ShapeBasis.CountFor(scene.All[body].Shape, Modes[body]));
    }

    internal Range MaterialColumns(int body)
    {
        int start = ShapeColumns(body).End.Value;
        return start..(start + scene.All[body].Material.Parameters.Length);
    }

    /// <summary>At so high a frequency, no lower bound depends on the band.</summary>
    private static Material Possible(Material material, string owner)
    {
        InvalidInputException.Require(
            material
                .Model.Ranges(material.Parameters, Wave.Plain(1e30))
                .Zip(material.Parameters)
                .All(entry => entry.Second >= entry.First.Lower),
            $"A moved value of {owner}",
            "below its range",
            "physically possible"
        );
        return material;
    }
}

/// <summary>A matrix with a column for each of a scene's parameters.</summary>
public sealed class ParameterMatrix<T>
{
    private readonly Func<int, int, T> entry;

    internal ParameterMatrix(SceneParameters parameters, int rows, Func<int, int, T> entry) =>
        (Parameters, Rows, this.entry) = (parameters, rows, entry);

    /// <summary>What the columns stand for.</summary>
    public SceneParameters Parameters { get; }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>One entry.</summary>
    public T this[int row, int column] =>
        (uint)row < Rows && (uint)column < Parameters.Names.Count
            ? entry(row, column)
            : throw new InvalidInputException($"There is no entry ({row}, {column}): the matrix is {Rows} by {Parameters.Names.Count}.");
}
