namespace Echoform;

/// <summary>
/// The same scan with nothing there. It gives the scattered field by subtraction, and first gains from its ratio to free space.
/// </summary>
internal static class ReferenceScan
{
    /// <summary>Two scans' frequencies and places agree to this share, which is the rounding of a file.</summary>
    private const double Alike = 2e-5;

    /// <summary>Gains are taken from a reference only if they explain this share of its energy.</summary>
    private const double Explained = 0.5;

    public static MeasurementSet Subtract(MeasurementSet scan, MeasurementSet empty, Background? background, Action<string>? warn)
    {
        if (scan.Recording.IsPhaseless || empty.Recording.IsPhaseless)
        {
            throw new InvalidInputException(
                "Magnitudes cannot be subtracted from each other. Leave the reference out, and use --total-field."
            );
        }

        double[] wavenumbers = [.. empty.Wavenumbers];
        var references = Workers.Map(scan.Frequencies.Length, index => Match(scan.Frequencies[index], empty, wavenumbers));

        var medium = (background ?? new()).OrUnitsOf(scan.Recording.Background);
        medium.Validate();
        medium.Material?.Model.RequireSuited(medium);

        // The data may have either time factor, and a gain keeps it.
        int middle = references.Length / 2;
        bool isConjugated = Fit(references[middle], medium, true).Share > Fit(references[middle], medium, false).Share;
        var fits = Workers.Map(references.Length, index => Fit(references[index], medium, isConjugated));
        bool hasGains = Statistic.Median(fits.Select(fit => fit.Share)) >= Explained;
        if (!hasGains)
        {
            warn?.Invoke(
                "The reference is unlike line sources in free space, so it was only subtracted, and gives no gains. "
                    + "Check the antennas' positions and the background speed."
            );
        }

        var frequencies = Workers.Map(references.Length, index =>
            scan.Frequencies[index] with
            {
                Values =
                [
                    .. scan.Frequencies[index]
                        .Values.Select(
                            (value, pair) =>
                                (value - references[index].Values[pair]) / (hasGains ? Gain(fits[index].Gains, references[index], pair) : 1)
                        ),
                ],
            }
        );
        return new MeasurementSet(frequencies, scan.RowOrder)
        {
            Recording = scan.Recording with { IsUncalibrated = true, HadReference = true },
        }.Clean(warn);
    }

    /// <summary>A dead antenna's gain is not divided out: it must still look dead.</summary>
    private static Complex Gain(Gains gains, FrequencyData data, int pair)
    {
        static Complex Alive(Complex? gain) => gain?.Magnitude >= Channels.Silent ? gain.Value : 1;
        return gains.Common.Magnitude > 0
            ? gains.Common * Alive(gains.Sources?[data.SourceOf[pair]]) * Alive(gains.Receivers?[data.ReceiverOf[pair]])
            : 1;
    }

    private static (Gains Gains, double Share) Fit(FrequencyData empty, Background background, bool isConjugated)
    {
        var wavenumber = background.Wavenumber(empty.Wavenumber);
        Complex Free(int pair) =>
            (empty.Sources[empty.SourceOf[pair]], empty.Receivers[empty.ReceiverOf[pair]]) is var (source, receiver)
            && source != receiver
            && !Complex.IsNaN(empty.Values[pair])
                ? IncidentWave.Direct(source, receiver, wavenumber)
                : 0;
        Complex[] free = [.. Enumerable.Range(0, empty.Count).Select(pair => isConjugated ? Complex.Conjugate(Free(pair)) : Free(pair))];
        ComplexMatrix Table(IEnumerable<Complex> values) => (empty with { Values = [.. values] }).Tabulate().Table;
        ComplexMatrix model = Table(free),
            data = Table(empty.Values.Select((value, pair) => free[pair] == 0 ? 0 : value));
        if (!(data.SquaredNorm() > 0))
        {
            return (Gains.One, 0);
        }

        var gains = Gains.Fit(
            new(new(), empty.Count >= 2 * empty.ProbeCount ? Calibration.Antenna : Calibration.Frequency),
            model,
            data,
            empty.Count
        );
        return (gains, 1 - data.Plus(-1, gains.Apply(model)).SquaredNorm() / data.SquaredNorm());
    }

    /// <summary>The reference's value for each of a frequency's pairs; NaN for the odd one that it lacks.</summary>
    private static FrequencyData Match(FrequencyData data, MeasurementSet empty, double[] wavenumbers)
    {
        const string Remedy = "The two scans must have the same frequencies and antennas.";
        int place = Array.BinarySearch(wavenumbers, data.Wavenumber) is var found && found < 0 ? ~found : found;
        var other = empty
            .Frequencies[Math.Max(0, place - 1)..Math.Min(wavenumbers.Length, place + 1)]
            .MinBy(own => Math.Abs(own.Wavenumber - data.Wavenumber))!;
        if (Math.Abs(other.Wavenumber / data.Wavenumber - 1) > Alike)
        {
            throw new InvalidInputException(
                $"The reference does not match the scan: it lacks {empty.Recording.Units.Of(data.Wavenumber)}, "
                    + $"and the nearest of its {wavenumbers.Length} frequencies is {empty.Recording.Units.Of(other.Wavenumber)}. {Remedy}"
            );
        }

        int[] Find(Probe[] own, Probe[] among) =>
            [
                .. own.Select(
                    (probe, index) =>
                        index < among.Length && AreAlike(probe, among[index]) ? index
                        : Array.FindIndex(among, candidate => AreAlike(probe, candidate)) is >= 0 and var position ? position
                        : throw new InvalidInputException($"The reference does not match the scan: it has no antenna at {probe}. {Remedy}")
                ),
            ];
        var (sources, receivers, (table, isPresent)) = (
            Find(data.Sources, other.Sources),
            Find(data.Receivers, other.Receivers),
            other.Tabulate()
        );
        Complex[] values =
        [
            .. data.SourceOf.Zip(data.ReceiverOf, (source, receiver) =>
                isPresent[sources[source] * table.Columns + receivers[receiver]] ? table[sources[source], receivers[receiver]] : Complex.NaN
            ),
        ];
        return 4 * values.Count(Complex.IsNaN) <= data.Count
            ? data with
            {
                Values = values,
            }
            : throw new InvalidInputException(
                $"The reference does not match the scan: at {empty.Recording.Units.Of(data.Wavenumber)} it "
                    + $"lacks {values.Count(Complex.IsNaN)} of its {data.Count} pairs. {Remedy}"
            );

        bool AreAlike(Probe first, Probe second) =>
            first.IsDirection == second.IsDirection
            && Math.Abs(Math.IEEERemainder(first.Angle - second.Angle, 2 * Math.PI)) <= Alike
            && (first.Position.AsComplex - second.Position.AsComplex).Magnitude
                <= Alike * Math.Max(first.Position.AsComplex.Magnitude, 1 / data.Wavenumber);
    }
}
