namespace Echoform.Plane;

/// <summary>The grids of one fit's walls. Each wall has a grid of its own at each frequency.</summary>
internal sealed class Discretisation
{
    /// <summary>However few nodes the shapes need, the materials' allowance is a multiple of at least this.</summary>
    private const int AlwaysAffordableNodes = 100;

    /// <summary>A grid is kept from 5% too coarse to half too fine, or the change of grid would pass for a change of the fit.</summary>
    private const double CoarsestKept = 1.05,
        FinestKept = 1.5;

    /// <summary>Each frequency keeps its factors for the accepted state and for the trial, and works in one matrix more.</summary>
    private const double MatricesHeld = 2.5;

    private readonly Effort effort;
    private readonly FrequencyData[] window;
    private readonly int[][] held;

    public Discretisation(Effort effort, FrequencyData[] window, WallParametrisation[] walls)
    {
        (this.effort, this.window, held) = (effort, window, Array.ConvertAll(window, _ => new int[walls.Length]));
        (Modes, Nodes) = (Array.ConvertAll(walls, wall => wall.Modes), Array.ConvertAll(walls, wall => wall.Nodes));
    }

    private int[] Modes { get; }

    private int[] Nodes { get; }

    public bool CanAfford(Scene scene) =>
        window.All(data => scene.RunsForward(data.Wavenumber))
        && NodesAt(scene, window[^1]).Sum(count => (double)count)
            <= Math.Min(Limits.Nodes, effort.Allowance * Math.Max(AlwaysAffordableNodes, Nodes.Sum()))
        && window.Sum(data => NodeCount.Bytes(scene, NodesAt(scene, data), data.ProbeCount, MatricesHeld)) <= Limits.Memory;

    /// <summary>A scene's mesh at one of the window's frequencies, on that frequency's last grids if they still serve.</summary>
    public Mesh MeshAt(int position, Scene scene, Boundary[] outlines)
    {
        held[position] =
        [
            .. NodesAt(scene, window[position])
                .Zip(held[position], (needed, last) => needed <= CoarsestKept * last && last <= FinestKept * needed ? last : needed),
        ];
        Boundary[] walls =
        [
            .. outlines.Zip(held[position], (outline, count) => count == outline.Count ? outline : new(outline.Curve, count)),
        ];
        return new(scene, window[position].Wavenumber, walls) { IsRough = true, Digits = effort.Digits };
    }

    /// <summary>A buried wall faces its own image across twice its cover.</summary>
    private int NodesForImage(Scene scene, Curve wall) =>
        scene.Background.Ground?.CoverOf(wall) is > 0 and var cover ? NodeCount.Round(effort.Clearance * wall.Length / (2 * cover), 0) : 0;

    private int[] NodesAt(Scene scene, FrequencyData data) =>
        [
            .. scene.All.Select(
                (body, place) =>
                {
                    double wavenumber = scene.LargestWavenumber(place, data.Wavenumber);
                    int ofShape = body.Shape.Sides is null
                        ? Math.Min(Nodes[place], effort.NodesAsItIs(body, Modes[place], wavenumber))
                        : Nodes[place];
                    return Math.Max(Math.Max(ofShape, NodesForImage(scene, body.Shape)), effort.NodesFor(body.Shape, wavenumber));
                }
            ),
        ];
}
