namespace Echoform.Plane;

/// <summary>
/// The same scan with nothing there. It gives the scattered field by subtraction, first gains from its ratio to
/// the direct waves, and evidence on the speed, the loss and the positions.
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
                $"Magnitudes cannot be subtracted from each other. Leave the reference out, and use {Setting.SubtractIncidentField}."
            );
        }

        if (scan.Recording.HadReference || scan.Recording.WasTotalField)
        {
            throw new InvalidInputException("The scan lost its incident wave when it was converted. Leave the reference out.");
        }

        double[] wavenumbers = [.. empty.Wavenumbers];
        var references = Workers.Map(scan.Frequencies.Length, index => Match(scan.Frequencies[index], empty, wavenumbers));

        var medium = scan.Recording.Complete(background ?? new());
        medium.Validate();
        Array.ForEach([.. medium.Models], model => model.RequireSuited(medium.Ambient));

        // The data may have either time factor, and a gain keeps it.
        int middle = references.Length / 2;
        bool isConjugated = Fit(references[middle], medium, true).Share > Fit(references[middle], medium, false).Share;
        var evidence = ReferenceFit.Of(isConjugated ? new MeasurementSet(references).Conjugate().Frequencies : references, medium);
        var recording = Noting(scan.Recording, evidence, medium, warn);
        FrequencyData Sped(FrequencyData data) => data with { Wavenumber = data.Wavenumber * (evidence.Index ?? 1) };
        (scan, references, medium) = (scan.Select(Sped), Array.ConvertAll(references, Sped), recording.Correct(medium));
        var fits = Workers.Map(references.Length, index => Fit(references[index], medium, isConjugated));
        bool hasGains = Statistic.Median(fits.Select(fit => fit.Share)) >= Explained;
        if (!hasGains && medium.Ground is not { Material: null })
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
            Recording = recording with { IsUncalibrated = true, HadReference = true, IsRaw = false },
        }.Clean(warn);
    }

    /// <summary>A recording with what the reference has shown, of which the user is warned.</summary>
    private static Recording Noting(Recording recording, ReferenceEvidence evidence, Background stated, Action<string>? warn)
    {
        void Warn(FormattableString text, string more = "") =>
            warn?.Invoke($"The reference shows {FormattableString.Invariant(text)} That is used.{more}");
        if (evidence.Index is { } index)
        {
            if (stated.Speed is { } speed)
            {
                Warn(
                    $"a background speed of {speed / index:G5}, where {speed:G6} was stated.",
                    FormattableString.Invariant(
                        $" Materials are relative to it. A rig {index:G4} times its stated size would look the same."
                    )
                );
            }
            else
            {
                Warn($"a wavenumber {index:G5} times the stated one.");
            }

            recording = recording with
            {
                HasMeasuredSpeed = true,
                Origin = recording.Origin with { Speed = stated.Speed is { } own ? (own / index, false) : null },
                Units = recording.Units with { FrequencyScale = recording.Units.FrequencyScale / index },
            };
        }

        if (evidence.LossTangent is { } loss)
        {
            Warn($"a background loss tangent of {loss:G3}, where {stated.LossTangent:G3} was stated.");
        }

        if (evidence.Positions is { } positions)
        {
            double largest = positions.Max(own => (own.Actual.AsComplex - own.Stated.AsComplex).Magnitude);
            Warn($"the antennas up to {recording.Units.Lengths($"{largest * recording.Units.LengthScale:G2}")} from their stated places.");
        }

        return recording with
        {
            MeasuredLoss = evidence.LossTangent,
            MeasuredPositions = evidence.Positions,
        };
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
        if (background.Ground is { Material: null })
        {
            return (Gains.One, 0);
        }

        Probe[] Moved(Probe[] probes) =>
            Array.ConvertAll(probes, probe =>
                probe.IsDirection ? probe : Probe.AtPlace(background.Antennas.CentreAt(probe.Position.AsComplex))
            );
        bool IsHeard(int pair) =>
            empty.Sources[empty.SourceOf[pair]] != empty.Receivers[empty.ReceiverOf[pair]] && !Complex.IsNaN(empty.Values[pair]);
        var heard = (empty with { Sources = Moved(empty.Sources), Receivers = Moved(empty.Receivers) }).Keeping(IsHeard);
        var direct = new Queue<Complex>(
            heard.Count == 0 ? [] : Surroundings.Of(background, empty.Wavenumber, Surroundings.RoughDigits).Direct(heard)
        );
        Complex[] free =
        [
            .. Enumerable
                .Range(0, empty.Count)
                .Select(pair =>
                    !IsHeard(pair) ? 0
                    : isConjugated ? Complex.Conjugate(direct.Dequeue())
                    : direct.Dequeue()
                ),
        ];
        ComplexMatrix Table(IEnumerable<Complex> values) => (empty with { Values = [.. values] }).Tabulate().Table;
        ComplexMatrix model = Table(free),
            data = Table(empty.Values.Select((value, pair) => free[pair] == 0 ? 0 : value));
        if (!(data.SquaredNorm() > 0))
        {
            return (Gains.One, 0);
        }

        var gains = Gains.Fit(
            empty.Count >= 2 * empty.ProbeCount ? Calibration.Antenna : Calibration.Frequency,
            noise: 0,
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
        int found = Array.BinarySearch(wavenumbers, data.Wavenumber),
            place = found < 0 ? ~found : found;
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
