namespace Echoform;

/// <summary>
/// The real numbers that vary a scene, body by body: the wall's moves along its normal, 1, cos t, sin t, cos 2t, … in the curve's own
/// parameter t and in the unit of length, and then the material's values. A wall of a family, such as a polygon, has that family's
/// own numbers in place of the moves. What is fitted of the surroundings comes last: the values of the background, the ground
/// and the known bodies, and then the antennas' traits.
/// </summary>
public sealed class SceneParameters
{
    private readonly Unknowns unknowns;

    internal SceneParameters(Scene scene, Unknowns unknowns)
    {
        (Scene, this.unknowns, Names) = (scene, unknowns, [.. unknowns.Leaves.SelectMany(leaf => leaf.Parametrisation.Names)]);
        Modes = [.. unknowns.Leaves.Select(leaf => leaf.Parametrisation).OfType<WallParametrisation>().Select(wall => wall.Modes)];
    }

    /// <summary>With the same number of modes for each wall.</summary>
    internal SceneParameters(Scene scene, int modes)
        : this(scene, new Unknowns(scene, new(new() { ModeShare = 0, ExtraModes = modes }))) { }

    /// <summary>The body's index and what is varied, such as <c>0.cos2</c> or <c>1.permittivity</c>.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The scene that no change has moved.</summary>
    internal Scene Scene { get; }

    internal int[] Modes { get; }

    /// <summary>The scene after adding a change to each parameter. Throws if that makes walls cross, or a value impossible.</summary>
    public Scene Move(IReadOnlyList<double> changes)
    {
        InvalidInputException.Require(changes.Count == Names.Count, "The number of changes", changes.Count, $"{Names.Count}");
        InvalidInputException.Require(changes.All(double.IsFinite), "A change", "not finite", "finite");
        var moved = (Scene)unknowns.Displace(Scene, [.. changes]);
        foreach (var (index, body) in moved.All.Index())
        {
            InvalidInputException.Require(
                Polygon.IsSimple(body.Shape) && !IsInsideOut(Scene.All[index].Shape, body.Shape),
                $"The moved wall of body {index}",
                "crossing itself, or turned inside out",
                "a simple curve"
            );
            RequirePossible(body.Material, $"body {index}");
        }

        Array.ForEach(moved.Background.Fillings, own => RequirePossible(own.Material, own.Owner));
        return new(moved.All, moved.Background);
    }

    /// <summary>The parts that have unknowns, each with its columns.</summary>
    internal Leaf[] Leaves => unknowns.Leaves;

    internal Range ShapeColumns(int body) => Leaves.First(leaf => leaf.Block == body && leaf.Part is WallPart).Columns;

    internal Range MaterialColumns(int body) => Leaves.First(leaf => leaf.Block == body && leaf.Part is MaterialPart).Columns;

    /// <summary>Those of one part of the surroundings; none if it is not fitted.</summary>
    internal Range ColumnsOf(string kind) => Array.Find(Leaves, leaf => leaf.Part.Kind == kind)?.Columns ?? ..0;

    /// <summary>A wall that has shrunk through a point is simple again, but its first mode has changed sign. A user's family may turn so far.</summary>
    private static bool IsInsideOut(Curve wall, Curve moved) =>
        wall.Sides is null
        && (moved.Series[moved.Degree + 1] * Complex.Conjugate(wall.Series[wall.Degree + 1])).Real <= 0
        && wall.Primitive?.Family.Definition is null;

    /// <summary>At so high a frequency, no lower bound depends on the band.</summary>
    private static void RequirePossible(Material material, string owner) =>
        InvalidInputException.Require(
            material
                .Model.Ranges(material.Parameters, Wave.Plain(1e30))
                .Zip(material.Parameters)
                .All(entry => entry.Second >= entry.First.Lower),
            $"A moved value of {owner}",
            "below its range",
            "physically possible"
        );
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
