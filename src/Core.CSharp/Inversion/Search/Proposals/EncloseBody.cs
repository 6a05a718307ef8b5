namespace Echoform;

/// <summary>A neighbour as an inclusion. A wall that met a body while it grew has wrapped itself around it, and cannot close.</summary>
internal sealed class EncloseBody : IProposal
{
    private const int Side = 49,
        Directions = 32;

    /// <summary>The new wall passes this share of its radius outside the inclusion.</summary>
    private const double Margin = 0.1;

    /// <summary>Wavenumbers within this share of each other may be of one material.</summary>
    private const double Alike = 0.1;

    public bool Simplifies => true;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        Arrangement
            .Contacts(fit.Scene, 1)
            .Where(contact => stage.Freedom.MayRearrange && !contact.IsNested && fit.Scene.All[contact.Large].Model.IsPenetrable)
            .GroupBy(contact => contact.Large, contact => contact.Small)
            .SelectMany(neighbours => Enclosing(fit.Scene, neighbours.Key, [.. neighbours], stage.Wavenumber))
            .Select(fit.With);

    /// <summary>The host's hull, with the neighbours of its own material as parts of it: an inclusion may have cut those off.</summary>
    private static IEnumerable<Scene> Enclosing(Scene scene, int host, int[] neighbours, double wavenumber)
    {
        bool IsAlike(int body) =>
            scene.All[body].Model.IsPenetrable
            && (scene.MediumIn(body, wavenumber).Wavenumber / scene.MediumIn(host, wavenumber).Wavenumber - 1).Magnitude < Alike;
        int[] pieces = [.. neighbours.Where(IsAlike)];
        Curve[] own = [.. pieces.Append(host).Select(body => scene.All[body].Shape)];
        var depth = Depth(own);
        int[] guests = [.. neighbours.Except(pieces).Where(body => depth(scene.All[body].Shape.Origin) > 0)];
        if (guests.Length == 0)
        {
            return [];
        }

        Curve[] walls = [.. own, .. guests.Select(body => scene.All[body].Shape.Scaled(1 + Margin))];
        var (centre, radius) = Boundary.Extent([.. walls.Select(wall => wall.Fine)]);
        var grid = new SquareGrid(centre, (1 + Margin) * radius, Side);
        int?[] parents =
        [
            .. scene.Parents.Select(
                (parent, body) => guests.Contains(body) || (parent is { } outer && pieces.Contains(outer)) ? host : parent
            ),
        ];
        return grid.Outlines([.. grid.Points.Select(Depth(walls))], 0)
            .Take(1)
            .Select(hull =>
                pieces
                    .OrderDescending()
                    .Aggregate(new Scene(scene.With(host, scene.All[host].With(hull)).All, parents, scene.Background), (whole, piece) =>
                        whole.Removing(piece)
                    )
            );
    }

    /// <summary>How far a point lies inside the convex hull of some walls.</summary>
    private static Func<Complex, double> Depth(Curve[] walls)
    {
        Complex[] points = [.. walls.SelectMany(wall => Fourier.Sample(wall.Series, 4 * Directions))];
        var sides = Array.ConvertAll(Fourier.Grid(Directions), angle =>
            Complex.FromPolarCoordinates(1, -angle) is var turn ? (Turn: turn, Reach: points.Max(point => (turn * point).Real)) : default
        );
        return point => sides.Min(side => side.Reach - (side.Turn * point).Real);
    }
}
