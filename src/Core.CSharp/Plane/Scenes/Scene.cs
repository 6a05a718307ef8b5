namespace Echoform;

/// <summary>Any number of bodies in a background, side by side or nested to any depth. Immutable.</summary>
public sealed partial class Scene
{
    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<Curve, Tuple<Curve[], int?[]>> Nestings = [];

    /// <summary>Which body lies inside which follows from the shapes. Walls may touch, but not cross.</summary>
    public Scene(IEnumerable<Body> bodies, Background? background = null)
    {
        (All, Background) = ([.. bodies], background ?? new());
        Background.Validate();
        InvalidInputException.Require(
            All.Length is > 0 and <= Limits.Bodies,
            "The number of bodies",
            All.Length,
            $"from 1 to {Limits.Bodies}"
        );
        Parents = Arrangement.Nest(All);
        RequireOnePhysics();
        Background = this.Settled().Background;
    }

    /// <summary>A scene whose nesting the caller vouches for.</summary>
    internal Scene(Body[] bodies, int?[] parents, Background background) => (All, Parents, Background) = (bodies, parents, background);

    /// <summary>The bodies, in the order given.</summary>
    public IReadOnlyList<Body> Bodies => Array.AsReadOnly(All);

    /// <summary>The medium around them.</summary>
    public Background Background { get; }

    internal Body[] All { get; }

    internal int?[] Parents { get; }

    internal int Count => All.Length;

    internal bool HasCorners => All.Any(body => body.Shape.Sides is not null);

    /// <summary>The bodies' models, and the background's.</summary>
    internal IEnumerable<Model> Models => All.Select(body => body.Model).Concat(Background.Models);

    /// <summary>Whether it holds both electromagnetic and acoustic models.</summary>
    internal bool IsMixed => Models.Select(model => model.Physics).OfType<Physics>().Distinct().Count() > 1;

    /// <summary>Whether a body's material is a table, with no law.</summary>
    internal bool HasTables => All.Any(body => body.Model.Knots.Length > 0);

    internal IEnumerable<int> Indices => Enumerable.Range(0, All.Length);

    /// <summary>The index of the largest body, which is an outermost one.</summary>
    internal int Largest => Indices.MaxBy(index => All[index].Shape.Area);

    /// <summary>The length of all the walls.</summary>
    internal double Length => All.Sum(body => body.Shape.Length);

    /// <summary>The index of the body immediately around this one, or null if it lies in the background.</summary>
    public int? ParentOf(int body)
    {
        InvalidInputException.Require(body >= 0 && body < Count, "The body's index", body, $"from 0 to {Count - 1}");
        return Parents[body];
    }

    /// <summary>The area inside the outermost walls of just one of this scene and the true one, over the true area.</summary>
    public double AreaError(Scene truth) => Polygon.AreaError(Outlines(), truth.Outlines());

    internal static Scene Of(Curve shape, Material material, Background? background = null) =>
        new([new(shape, material)], [null], background ?? new());

    /// <summary>A background's known bodies, as a scene in what is left of it. Their nesting is worked out once.</summary>
    internal static Scene OfKnown(Background background)
    {
        Body[] bodies = [.. background.Known.Select(body => new Body(body.Shape, body.Material))];
        Curve[] walls = Array.ConvertAll(bodies, body => body.Shape);
        if (!Nestings.TryGetValue(walls[0], out var nesting) || !nesting.Item1.SequenceEqual(walls))
        {
            Nestings.AddOrUpdate(
                walls[0],
                nesting = new(walls, InvalidInputException.Blame("The known scene", () => Arrangement.Nest(bodies)))
            );
        }

        return new(bodies, nesting.Item2, background with { Known = [], HostBody = null, Antennas = new() });
    }

    /// <summary>Each body's parent, in a list that goes on with the known bodies.</summary>
    internal int?[] ParentsWithKnown() =>
        Background.Known.Count == 0
            ? Parents
            :
            [
                .. Parents.Select(parent => parent ?? Count + Background.HostBody),
                .. OfKnown(Background).Parents.Select(parent => Count + parent),
            ];

    /// <summary>The bodies immediately inside one, or the outermost ones.</summary>
    internal int[] ChildrenOf(int? body) => [.. Indices.Where(index => Parents[index] == body)];

    /// <summary>A body, and all that lie inside it at any depth.</summary>
    internal IEnumerable<int> Family(int body) => ChildrenOf(body).SelectMany(Family).Prepend(body);

    internal Curve[] Outlines() => Array.ConvertAll(ChildrenOf(null), index => All[index].Shape);

    /// <summary>The innermost body that holds a point.</summary>
    internal int? BodyAt(Complex point, int? within = null) =>
        ChildrenOf(within)
            .Where(index => All[index].Shape.SignedDistance(point) < 0)
            .Select(index => BodyAt(point, index))
            .FirstOrDefault(within);

    /// <summary>A circle around everything.</summary>
    internal (Complex Centre, double Radius) Extent() => Boundary.Extent([.. Outlines().Select(shape => shape.Fine)]);

    internal BoundaryCondition ConditionAt(int body, double wavenumber) =>
        BoundaryCondition.Of(All[body].Material, Background.At(wavenumber));

    /// <summary>The medium of the wave that enters a body, or the background's.</summary>
    internal Medium MediumIn(int? body, double wavenumber) =>
        body is { } index ? ConditionAt(index, wavenumber).Bulk!.Value : new(Background.Wavenumber(wavenumber), 1);

    /// <summary>The wavenumber that a wall's nodes must resolve: the largest of those on its two sides.</summary>
    internal double LargestWavenumber(int body, double wavenumber) =>
        Math.Max(MediumIn(Parents[body], wavenumber).Wavenumber.Magnitude, ConditionAt(body, wavenumber).LargestWavenumber);

    /// <summary>Whether every wave has a positive speed. A power law's dispersion can outweigh it, and a medium that lets no wave run has none.</summary>
    internal bool RunsForward(double wavenumber) =>
        Background.Wavenumber(wavenumber).Real > 0
        && All.All(body => !body.Material.Parameters.Any(double.IsNaN))
        && Indices.All(body => !All[body].Model.NeedsUnits || MediumIn(body, wavenumber).Wavenumber.Real > 0);

    /// <summary>Throws unless every model means something on its wall and in the background.</summary>
    internal void RequireDefined()
    {
        Background.Validate();
        RequireOnePhysics();
        Array.ForEach(All, body => body.RequireDefined());
        Array.ForEach([.. Background.Known], body => new Body(body.Shape, body.Material).RequireDefined());
        Array.ForEach([.. Models], model => model.RequireSuited(Background.Ambient));
    }

    /// <summary>The scene with the values that its laws have at a frequency beside their own.</summary>
    internal Scene DerivedAt(double wavenumber)
    {
        if (!Models.Any(model => model.IsRefinement))
        {
            return this;
        }

        var wave = Background.At(wavenumber);
        return new(
            [.. All.Select(body => body.With(body.Material.DerivedAt(wave)))],
            Parents,
            Background.WithFillings(own => own.Material.DerivedAt(wave))
        );
    }

    internal Scene With(IEnumerable<Body> bodies) => new([.. bodies], Parents, Background);

    internal Scene With(int body, Body other) => With(All.Select((own, index) => index == body ? other : own));

    internal Scene With(Background background) => new(All, Parents, background);

    /// <summary>The scene with one more body, which takes some of its siblings inside it.</summary>
    internal Scene Adding(Body body, int? parent, params int[] inside) =>
        new Scene([.. All, body], [.. Parents, parent], Background).Nesting(inside, Count);

    /// <summary>The scene with some bodies taken to lie inside another.</summary>
    internal Scene Nesting(int[] bodies, int host) =>
        new(All, [.. Parents.Select((own, index) => bodies.Contains(index) ? host : own)], Background);

    /// <summary>The scene without a body. What lay inside it stays.</summary>
    internal Scene Removing(int body) =>
        Reordered([.. Indices.Where(index => index != body)], Array.ConvertAll(Parents, parent => parent == body ? Parents[body] : parent));

    /// <summary>The same scene with the largest body first, and so each body after the one around it.</summary>
    internal Scene LargestFirst() => Reordered([.. Indices.OrderByDescending(index => All[index].Shape.Area)], Parents);

    /// <summary>The two plain models may stand together, as a dielectric is then a fluid of the background's density.</summary>
    private void RequireOnePhysics()
    {
        if (IsMixed && (Background.Models.Any() || Models.Any(model => model.IsRefinement)))
        {
            Model First(Physics physics) => Models.First(model => model.Physics == physics);
            throw new InvalidInputException(
                $"The {First(Physics.Electromagnetic)} model is electromagnetic and the {First(Physics.Acoustic)} model acoustic, "
                    + "so they cannot share a scene. Use models of one kind."
            );
        }
    }

    private Scene Reordered(int[] order, int?[] parents) =>
        new(
            [.. order.Select(index => All[index])],
            [.. order.Select(index => parents[index] is { } parent ? Array.IndexOf(order, parent) : (int?)null)],
            Background
        );
}
