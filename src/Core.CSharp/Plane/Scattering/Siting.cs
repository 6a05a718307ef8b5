namespace Echoform.Plane;

/// <summary>Whether probes stand where the field that they send is defined.</summary>
internal static class Siting
{
    /// <summary>
    /// The first point probe that lies inside a body, or within a share of its radius from it. A beam's source is a segment across its
    /// aim, of half length b, and none of that may.
    /// </summary>
    public static Probe? FirstInside(Scene scene, double wavenumber, IEnumerable<Probe> probes, double clearance = 1e-12)
    {
        var walls = scene.Outlines().Select(shape => (Shape: shape, Radius: shape.Fine.RadiusAbout(shape.Origin))).ToArray();
        bool IsInside(Complex point) =>
            Array.Exists(walls, wall =>
                Boundary.SpeedOf(point - wall.Shape.Origin) < 1.1 * wall.Radius
                && wall.Shape.SignedDistance(point) <= clearance * wall.Radius
            );
        var antennas = scene.Background.Antennas;
        foreach (var probe in probes.Where(probe => !probe.IsDirection))
        {
            if (
                antennas.HasBeam
                    ? Segment(scene.Background, wavenumber, probe).Any(IsInside)
                    : IsInside(antennas.CentreAt(probe.Position.AsComplex))
            )
            {
                return probe;
            }
        }

        return null;
    }

    /// <summary>How far the antennas reach below the ground's level from above, or above it from below. It is 0 if none does.</summary>
    public static double Overreach(Background background, double wavenumber, IEnumerable<Probe> probes) =>
        background is { Ground.Level: var level, Antennas.AreIdeal: false }
            ? probes
                .Where(probe => !probe.IsDirection)
                .SelectMany(probe =>
                    Segment(background, wavenumber, probe).Select(point => (probe.Position.Y >= level ? 1 : -1) * (level - point.Imaginary))
                )
                .Append(0)
                .Max()
            : 0;

    public static void Require(Scene scene, double wavenumber, Probe[] probes, bool isSource)
    {
        var (role, background) = (isSource ? "source" : "receiver", scene.Background);
        if (FirstInside(scene, wavenumber, probes) is { } inside)
        {
            throw new InvalidInputException(
                $"The {role} at {inside} lies inside the obstacle or on its boundary. Move it out, and check that both use the same unit."
            );
        }

        Require(background, probes, isSource);
        if (Overreach(background, wavenumber, probes) >= scene.Outlines().Min(background.Ground is { } ground ? ground.CoverOf : _ => 1))
        {
            throw new InvalidInputException(
                $"A {role}'s beam is tilted or set so far into the ground that it reaches a body's depth. Raise it."
            );
        }
    }

    /// <summary>Throws if a probe cannot stand in the surroundings, whatever the bodies.</summary>
    public static void Require(Background background, Probe[] probes, bool isSource)
    {
        var (role, known) = (isSource ? "source" : "receiver", background.Known.Count > 0 ? Scene.OfKnown(background) : null);
        foreach (var probe in probes)
        {
            if (probe.IsDirection && background.Ground is not null && (isSource ? 1 : -1) * Math.Sin(probe.Angle) > -1e-9)
            {
                throw new InvalidInputException(
                    $"The {role} at {probe} is not above the ground. "
                        + "A plane wave must run downwards, and a far-field receiver look from above. "
                        + "Give antennas' positions, or leave that direction out."
                );
            }

            if (!probe.IsDirection && known?.BodyAt(probe.Position.AsComplex) is { } body && !known.All[body].Model.IsPenetrable)
            {
                throw new InvalidInputException(
                    $"The {role} at {probe} lies inside known body {body}, which is {known.All[body].Model}. "
                        + "Antennas may stand only in a fluid or a dielectric."
                );
            }
        }
    }

    private static IEnumerable<Complex> Segment(Background background, double wavenumber, Probe probe)
    {
        const int Pieces = 4;
        var wave = IncidentWave.OfSource(probe).Of(background.Antennas);
        var own = background.At(wavenumber);
        var half = Complex.ImaginaryOne * wave.Heading * wave.DepthOfBeam((background.Ground is null ? own.Host : own.Outside).Wavenumber);
        return Enumerable.Range(-Pieces, 2 * Pieces + 1).Select(piece => wave.Place + half * piece / Pieces);
    }
}
