namespace Echoform;

/// <summary>The wave that a probe sends out: Amplitude × exp(ik d·x) from a direction, or (i/4)H₀(k|x − y|) from a point.</summary>
internal readonly record struct IncidentWave(Probe Probe, Complex Amplitude, Complex Heading)
{
    public static IncidentWave OfSource(Probe probe) => new(probe, 1, Complex.FromPolarCoordinates(1, probe.Angle));

    /// <summary>A far-field receiver at x̂ sends exp(iπ/4)/√(8πk) × exp(−ik x̂·y), the far field of a line source at y.</summary>
    public static IncidentWave OfReceiver(Probe probe, Complex wavenumber) =>
        new(
            probe,
            Complex.FromPolarCoordinates(1, Math.PI / 4) / Complex.Sqrt(8 * Math.PI * wavenumber),
            -Complex.FromPolarCoordinates(1, probe.Angle)
        );

    public Complex ValueAt(Complex point, Complex wavenumber) =>
        Probe.IsDirection
            ? Amplitude * Complex.Exp(Complex.ImaginaryOne * wavenumber * (Complex.Conjugate(Heading) * point).Real)
            : new Complex(0, 0.25) * Bessel.Hankel(wavenumber * (point - Probe.Position.AsComplex).Magnitude).Order0;

    /// <summary>The waves at points that are not close to any of them, points × waves.</summary>
    public static ComplexMatrix At(IncidentWave[] waves, Complex wavenumber, Complex[] points)
    {
        double reach =
            waves.Max(wave => (wave.Probe.Position.AsComplex - points[0]).Magnitude) + points.Max(point => (point - points[0]).Magnitude);
        const int Batch = 64;
        Complex[] places = Array.ConvertAll(waves, wave => wave.Probe.Position.AsComplex);
        int[] directions = [.. Enumerable.Range(0, waves.Length).Where(index => waves[index].Probe.IsDirection)];
        var (hankel, closest) = (CylinderTable.Hankel(wavenumber, reach), 0.01 / wavenumber.Magnitude);
        return ComplexMatrix.ByRows(points.Length, waves.Length, (point, row) =>
        {
            Span<double> distances = stackalloc double[Batch],
                unused = stackalloc double[Batch];
            ComplexSpan hankels = new(stackalloc double[Batch], stackalloc double[Batch]);
            for (int first = 0; first < waves.Length && directions.Length < waves.Length; first += Batch)
            {
                int count = Math.Min(Batch, waves.Length - first);
                for (int index = 0; index < count; index++)
                {
                    distances[index] = Math.Max(Boundary.SpeedOf(points[point] - places[first + index]), closest);
                }

                hankel.Evaluate(distances[..count], hankels, new(unused, unused));
                row.Slice(first, count).AddScaled(new(0, 0.25), hankels);
            }

            foreach (int index in directions)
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

    /// <summary>The same for each measured pair.</summary>
    public static Complex[] Direct(FrequencyData data, Background background)
    {
        var wavenumber = background.Wavenumber(data.Wavenumber);
        return
        [
            .. data.SourceOf.Zip(data.ReceiverOf, (source, receiver) => Direct(data.Sources[source], data.Receivers[receiver], wavenumber)),
        ];
    }

    /// <summary>
    /// The waves at the nodes. A point close to the boundary gives the part of its wave that the grid can hold, which is all
    /// that matters to a smooth field on the other side of the integral.
    /// </summary>
    public static CauchyData OnBoundary(IncidentWave[] waves, Complex wavenumber, Boundary boundary)
    {
        int[] points = [.. Enumerable.Range(0, waves.Length).Where(index => !waves[index].Probe.IsDirection)];
        Complex[] positions = Array.ConvertAll(points, index => waves[index].Probe.Position.AsComplex);
        double reach = boundary.Length + positions.Select(position => (position - boundary.Curve.Origin).Magnitude).DefaultIfEmpty().Max();
        var (single, dipole) = new PointKernels(boundary, wavenumber, reach).Rows(positions);
        ComplexMatrix values = ComplexMatrix.Uninitialized(boundary.Count, waves.Length),
            fluxes = ComplexMatrix.Uninitialized(boundary.Count, waves.Length);
        Workers.Split(boundary.Count, 500.0 * boundary.Count * waves.Length, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                for (int index = 0, point = 0; index < waves.Length; index++)
                {
                    if (waves[index].Probe.IsDirection)
                    {
                        var value = values[node, index] = waves[index].ValueAt(boundary.Position(node), wavenumber);
                        fluxes[node, index] =
                            wavenumber * new Complex(0, (Complex.Conjugate(waves[index].Heading) * boundary.Normal(node)).Real) * value;
                    }
                    else
                    {
                        values[node, index] = single[point, node] / boundary.Weights[node];
                        fluxes[node, index] = dipole[point++, node] / boundary.Weights[node];
                    }
                }
            }
        });
        return new(values, fluxes);
    }

    /// <summary>
    /// The coefficients of Jₘ(kr) exp(imθ) about a centre, m = −M..M. Jacobi and Anger give iᵐ exp(−ima) for a plane wave,
    /// and Graf gives (i/4)Hₘ(kρ) exp(−imφ) for a line source at (ρ, φ).
    /// </summary>
    public void Expand(Complex centre, double wavenumber, ComplexSpan coefficients)
    {
        int order = coefficients.Length / 2;
        var offset = Probe.Position.AsComplex - centre;
        var sizes = new Complex[order + 1];
        if (Probe.IsDirection)
        {
            Array.Fill(sizes, ValueAt(centre, wavenumber));
        }
        else
        {
            Bessel.HankelOrders(wavenumber * offset.Magnitude, sizes);
        }

        Complex scale = Probe.IsDirection ? 1 : new Complex(0, 0.25),
            phase = 1;
        var turn = Probe.IsDirection ? Complex.ImaginaryOne * Complex.Conjugate(Heading) : Complex.Conjugate(offset) / offset.Magnitude;
        for (int mode = 0; mode <= order; mode++, phase *= turn)
        {
            // H₋ₘ = (−1)ᵐHₘ, while a plane wave's sign is already in its phase.
            coefficients[order + mode] = scale * sizes[mode] * phase;
            coefficients[order - mode] = (mode % 2 == 1 && !Probe.IsDirection ? -scale : scale) * sizes[mode] * Complex.Conjugate(phase);
        }
    }
}
