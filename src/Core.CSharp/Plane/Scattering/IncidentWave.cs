namespace Echoform.Plane;

/// <summary>The wave that a probe sends out: Amplitude × exp(ik d·x) from a direction, or (i/4)H₀(k|x − y|) from a point.</summary>
internal readonly record struct IncidentWave(Probe Probe, Complex Amplitude, Complex Heading)
{
    /// <summary>Where a point probe radiates from.</summary>
    public Complex Place { get; private init; } = Probe.Position.AsComplex;

    private bool IsLineSource => !Probe.IsDirection && Beam is null;

    /// <summary>The antennas, if they give it a beam. Its heading is then its aim.</summary>
    private Antennas? Beam { get; init; }

    public static IncidentWave OfSource(Probe probe) => new(probe, 1, Complex.FromPolarCoordinates(1, probe.Angle));

    /// <summary>A far-field receiver at x̂ sends exp(iπ/4)/√(8πk) × exp(−ik x̂·y), the far field of a line source at y.</summary>
    public static IncidentWave OfReceiver(Probe probe, Complex wavenumber) =>
        new(
            probe,
            Complex.FromPolarCoordinates(1, Math.PI / 4) / Complex.Sqrt(8 * Math.PI * wavenumber),
            -Complex.FromPolarCoordinates(1, probe.Angle)
        );

    /// <summary>The wave that this probe sends out if it is one of some antennas.</summary>
    public IncidentWave Of(Antennas antennas) =>
        Probe.IsDirection || antennas.AreIdeal
            ? this
            : this with
            {
                Place = antennas.CentreAt(Place),
                Heading = antennas.AimAt(Place),
                Beam = antennas.HasBeam ? antennas : null,
            };

    /// <summary>A beam is a line source at Place + ib × Heading, times exp(−kb). This is b = κ/k.</summary>
    public double DepthOfBeam(Complex wavenumber) => Beam?.Sharpness(wavenumber.Real) / wavenumber.Real ?? 0;

    public (Complex X, Complex Y) ComplexPlace(Complex wavenumber)
    {
        var depth = DepthOfBeam(wavenumber) * Heading;
        return (new(Place.Real, depth.Real), new(Place.Imaginary, depth.Imaginary));
    }

    /// <summary>
    /// By stationary phase along the body, an echo between two points is that between two lines times √(k/2πi(r + r′)), with r and r′
    /// their distances. With 2√(rr′) for that sum, each takes this half of the factor.
    /// </summary>
    public Complex Spreading(Complex body, Complex wavenumber) =>
        Probe.IsDirection ? 1 : Complex.Pow(wavenumber / new Complex(0, 4 * Math.PI * (body - Place).Magnitude), 0.25);

    public Complex ValueAt(Complex point, Complex wavenumber) =>
        Probe.IsDirection ? Amplitude * Complex.Exp(Complex.ImaginaryOne * wavenumber * (Complex.Conjugate(Heading) * point).Real)
        : Beam is not null ? OfBeam(point, 0, wavenumber).Value
        : new Complex(0, 0.25) * Bessel.Hankel(wavenumber * (point - Place).Magnitude).Order0;

    /// <summary>The waves at points that are not close to any of them, points × waves.</summary>
    public static ComplexMatrix At(IncidentWave[] waves, Complex wavenumber, Complex[] points)
    {
        double reach = waves.Max(wave => (wave.Place - points[0]).Magnitude) + points.Max(point => (point - points[0]).Magnitude);
        const int Batch = 64;
        Complex[] places = Array.ConvertAll(waves, wave => wave.Place);
        int[] others = [.. Enumerable.Range(0, waves.Length).Where(index => !waves[index].IsLineSource)];
        var (hankel, closest) = (CylinderTable.Hankel(wavenumber, reach), 0.01 / wavenumber.Magnitude);
        return ComplexMatrix.ByRows(points.Length, waves.Length, (point, row) =>
        {
            Span<double> distances = stackalloc double[Batch],
                unused = stackalloc double[Batch];
            ComplexSpan hankels = new(stackalloc double[Batch], stackalloc double[Batch]);
            for (int first = 0; first < waves.Length && others.Length < waves.Length; first += Batch)
            {
                int count = Math.Min(Batch, waves.Length - first);
                for (int index = 0; index < count; index++)
                {
                    distances[index] = Math.Max(Boundary.SpeedOf(points[point] - places[first + index]), closest);
                }

                hankel.Evaluate(distances[..count], hankels, new(unused, unused));
                row.Slice(first, count).AddScaled(new(0, 0.25), hankels);
            }

            foreach (int index in others)
            {
                row[index] = waves[index].ValueAt(points[point], wavenumber);
            }
        });
    }

    /// <summary>What a receiver hears of a source with nothing there. A far-field pattern has no incident part.</summary>
    public static Complex Direct(Probe source, Probe receiver, Complex wavenumber) =>
        receiver.IsDirection ? 0
        : source == receiver
            ? throw new InvalidInputException($"The source and the receiver at {source} coincide, so the total field there is infinite.")
        : OfSource(source).ValueAt(receiver.Position.AsComplex, wavenumber);

    /// <summary>
    /// The waves at the nodes. A point close to the boundary gives the part of its wave that the grid can hold, which is all
    /// that matters to a smooth field on the other side of the integral.
    /// </summary>
    public static CauchyData OnBoundary(IncidentWave[] waves, Complex wavenumber, Boundary boundary, double digits)
    {
        int[] points = [.. Enumerable.Range(0, waves.Length).Where(index => waves[index].IsLineSource)];
        Complex[] positions = Array.ConvertAll(points, index => waves[index].Place);
        double reach = boundary.Length + positions.Select(position => (position - boundary.Curve.Origin).Magnitude).DefaultIfEmpty().Max();

        // What the grid cannot hold of a wave from s node spacings away is about exp(−πs) of it.
        double near = Math.Min(PointKernels.NearSpacings, digits * Math.Log(10) / Math.PI);
        var (single, dipole) = new PointKernels(boundary, wavenumber, reach, near).Rows(positions);
        ComplexMatrix values = ComplexMatrix.Uninitialized(boundary.Count, waves.Length),
            fluxes = ComplexMatrix.Uninitialized(boundary.Count, waves.Length);
        Workers.Split(boundary.Count, 500.0 * boundary.Count * waves.Length, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                double perWeight = 1 / boundary.Weights[node];
                for (int index = 0, point = 0; index < waves.Length; index++)
                {
                    if (waves[index].Probe.IsDirection)
                    {
                        var value = values[node, index] = waves[index].ValueAt(boundary.Position(node), wavenumber);
                        fluxes[node, index] =
                            wavenumber * new Complex(0, (Complex.Conjugate(waves[index].Heading) * boundary.Normal(node)).Real) * value;
                    }
                    else if (!waves[index].IsLineSource)
                    {
                        (values[node, index], fluxes[node, index]) = waves[index]
                            .OfBeam(boundary.Position(node), boundary.Normal(node), wavenumber);
                    }
                    else
                    {
                        values[node, index] = perWeight * single[point, node];
                        fluxes[node, index] = perWeight * dipole[point++, node];
                    }
                }
            }
        });
        return new(values, fluxes);
    }

    /// <summary>
    /// The coefficients of Jₘ(kr) exp(imθ) about a centre, m = −M..M. Jacobi and Anger give iᵐ exp(−ima) for a plane wave,
    /// and Graf gives (i/4)Hₘ(kρ) exp(−imφ) for a line source at (ρ, φ), which for a beam are complex.
    /// </summary>
    public void Expand(Complex centre, double wavenumber, ComplexSpan coefficients)
    {
        int order = coefficients.Length / 2;
        var (sizes, (x, y)) = (new Complex[order + 1], ComplexPlace(wavenumber));
        (x, y) = (x - centre.Real, y - centre.Imaginary);
        var distance = Complex.Sqrt(x * x + y * y);
        if (Probe.IsDirection)
        {
            Array.Fill(sizes, ValueAt(centre, wavenumber));
        }
        else
        {
            Bessel.HankelOrders(wavenumber * distance, sizes);
        }

        var scale = Probe.IsDirection ? 1 : new Complex(0, 0.25 * Math.Exp(-wavenumber * DepthOfBeam(wavenumber)));
        var turn = Probe.IsDirection ? Complex.ImaginaryOne * Complex.Conjugate(Heading) : (x - Complex.ImaginaryOne * y) / distance;

        // H₋ₘ = (−1)ᵐHₘ, while a plane wave's sign is already in its phase.
        Complex back = (Probe.IsDirection ? 1 : -1) / turn,
            rising = scale,
            falling = scale;
        for (int mode = 0; mode <= order; mode++, rising *= turn, falling *= back)
        {
            coefficients[order + mode] = sizes[mode] * rising;
            coefficients[order - mode] = sizes[mode] * falling;
        }
    }

    /// <summary>The value, and the derivative along a normal.</summary>
    private (Complex Value, Complex Flux) OfBeam(Complex point, Complex normal, Complex wavenumber)
    {
        var (x, y) = ComplexPlace(wavenumber);
        (x, y) = (point.Real - x, point.Imaginary - y);
        var distance = Complex.Sqrt(x * x + y * y + 1e-30 / Statistic.Square(wavenumber));
        var (order0, order1) = Bessel.HankelToTenDigits(wavenumber * distance);
        var scale = new Complex(0, 0.25) * Complex.Exp(-wavenumber * DepthOfBeam(wavenumber));
        return (scale * order0, -scale * wavenumber * order1 * (x * normal.Real + y * normal.Imaginary) / distance);
    }
}
