namespace Echoform.Plane;

/// <summary>Finds a convention or a unit that the data was misread by, from one body fitted to the lowest frequencies under each.</summary>
internal sealed class Conventions(Finding finding, Recording recording)
{
    /// <summary>
    /// A wall comes up to a probe within this share of its radius; and data is mostly a wave that holds this share of its energy.
    /// </summary>
    private const double Near = 0.05,
        Mostly = 0.7;

    /// <summary>Slips of a unit: metres for millimetres or centimetres, hertz for their multiples, and ω for a frequency.</summary>
    private static readonly double[] Scales = [1e-9, 1e-6, 1e-3, 1e-2, 1 / (2 * Math.PI), 2 * Math.PI, 1e2, 1e3, 1e6, 1e9];

    private static readonly SettingChange Conjugate = Setting.Conjugate.Set(),
        TotalField = Setting.SubtractIncidentField.Set();

    private static Remedy Total => Remedy.Using("the data is the total field, not the scattered field", TotalField);

    private Problem Problem => finding.Problem;

    private bool MayBeTotal =>
        !recording.WasTotalField
        && !Problem.IsPhaseless
        && Problem
            .Frequencies[..(Problem.FirstWindow[^1] + 1)]
            .All(data =>
                !BScan.Is(data)
                && data.Receivers.Any(probe => !probe.IsDirection)
                && !data.SourceOf.Zip(data.ReceiverOf).Any(pair => data.Sources[pair.First] == data.Receivers[pair.Second])
            );

    /// <summary>
    /// On a sound-soft wall the scattered field is minus the incident wave. So a wall along the receivers fits a total field well, and
    /// leaves no misfit to show the slip. Null unless the answer comes up to a probe, and the data is mostly that wave.
    /// </summary>
    public Remedy? WallAtTheReceivers()
    {
        var data = Problem.Frequencies[0];
        if (!MayBeTotal || Siting.FirstInside(finding.Fit.Scene, data.Wavenumber, data.Probes, clearance: Near) is null)
        {
            return null;
        }

        var direct = Surroundings.Of(Problem.Background, data.Wavenumber).Direct(data);
        var overlap = data.Values.Zip(direct, (value, wave) => value * Complex.Conjugate(wave)).Aggregate(Complex.Add);
        return Statistic.Square(overlap) > Mostly * data.SquaredNorm() * direct.Sum(Statistic.Square)
            ? Total.Between("Likely cause: ", ", since the answer's wall only follows the receivers.")
            : null;
    }

    /// <summary>A correction that makes the data fit, in words; null if none does.</summary>
    public Remedy? Correction()
    {
        if (Problem.IsBeyondOneDisk(finding.Fit))
        {
            return null;
        }

        var lowest = new MeasurementSet(Problem.Frequencies[..(Problem.FirstWindow[^1] + 1)]);
        var asGiven = Glance("as given", lowest, Problem.Background);
        double before = Math.Min(asGiven?.Misfit ?? 1, finding.Track.Reached == Problem.Count ? finding.Fit.Misfit : 1);
        var trials = Suspects(lowest)
            .Where(_ => before > Policy.Unsettled)
            .Select(suspect => (suspect.Remedy, Fit: Glance(suspect.Remedy.Text, suspect.Data, suspect.Background)))
            .Where(trial => trial.Fit is not null)
            .ToArray();
        var (remedy, fit) = trials.DefaultIfEmpty().MinBy(trial => trial.Fit?.MeanSquareResidual);
        return fit?.Misfit < Math.Min(Diagnosis.Cure * before, Policy.Poor)
            ? remedy.Between(
                "Likely cause: ",
                FormattableString.Invariant($", which cuts the misfit at the lowest frequencies from {before:0%} to {fit.Misfit:0%}.")
            )
            : null;
    }

    /// <summary>A far-field pattern in another convention shows as a gain with a known course, which is named.</summary>
    public string? Normalisation()
    {
        (Func<double, Complex> Gain, string Form)[] forms =
        [
            (k => Complex.FromPolarCoordinates(Math.Sqrt(8 * Math.PI * k), -Math.PI / 4), "exp(i pi/4) exp(ikr)/sqrt(8 pi k r)"),
            (k => Complex.FromPolarCoordinates(Math.Sqrt(Math.PI * k / 2), Math.PI / 4), "exp(-i pi/4) exp(ikr) sqrt(2/(pi k r))"),
            (k => Math.Sqrt(k), "exp(ikr)/sqrt(k r)"),
            (_ => Math.Sqrt(2 * Math.PI), "exp(ikr)/sqrt(2 pi r)"),
        ];
        return forms
            .Where(form =>
                finding.Posterior.Solves.All(solve =>
                    solve.Residual.Receivers.All(probe => probe.IsDirection)
                    && (solve.Gains.Common / form.Gain(solve.Residual.Wavenumber) - 1).Magnitude < Policy.Unsettled
                )
            )
            .Select(form => $"They are those of a far-field pattern that multiplies {form.Form}, where Echoform has exp(ikr)/sqrt(r).")
            .FirstOrDefault();
    }

    private IEnumerable<(Remedy Remedy, MeasurementSet Data, Background Background)> Suspects(MeasurementSet lowest)
    {
        var (background, probes) = (Problem.Background, lowest.Frequencies.SelectMany(data => data.Probes).ToArray());
        if (probes.Any(probe => Math.Abs(probe.Angle) > 2 * Math.PI + 1e-3))
        {
            yield return (
                Remedy.Using("the angles are in degrees, not radians", Setting.AnglesInDegrees.Set(true)),
                lowest.AnglesFromDegrees(),
                background
            );
        }

        if (background.Polarisation != Polarisation.Scalar)
        {
            var other = background.Polarisation == Polarisation.TE ? Polarisation.TM : Polarisation.TE;
            yield return (
                Remedy.Using($"the polarisation is {other}", Setting.Polarisation.Set(other)),
                lowest,
                background with
                {
                    Polarisation = other,
                }
            );
        }

        if (Problem.IsPhaseless)
        {
            yield break;
        }

        bool isScan = lowest.Frequencies.All(BScan.Is);
        if (isScan && !lowest.Frequencies[0].LacksMean)
        {
            yield return (Remedy.Using("the scan still holds its direct wave", TotalField), lowest.Select(BScan.WithoutMean), background);
        }

        var conjugated = lowest.With(new() { SubtractedIn = recording.WasTotalField ? background : null }).Conjugate();

        // Where the time factor is not stated, every run tries both.
        Remedy Conjugating(Remedy remedy) => remedy.Resetting(Setting.KeepTimeFactor);
        if (recording.StatesTimeFactor)
        {
            yield return (
                Conjugating(Remedy.Using("the data is conjugated: it has the other time convention, exp(+iwt)", Conjugate)),
                conjugated,
                background
            );
        }

        var ofConjugated = recording.StatesTimeFactor
            ? Conjugating(Remedy.Using("the data is the total field, conjugated", Conjugate, TotalField))
            : Total;
        foreach (var (remedy, data) in new[] { (Total, lowest), (ofConjugated, conjugated) })
        {
            // Taking the incident wave from data that never held it leaves mostly that wave, which a huge obstacle would fit.
            var scattered = MayBeTotal ? Corrections.WithoutIncidentField(data, background) : null;
            if (scattered?.Frequencies[0].SquaredNorm() < 2 * data.Frequencies[0].SquaredNorm())
            {
                yield return (remedy, scattered, background);
            }
        }

        // Only probes at a distance tie the unit of length to that of k. The scale that focuses best is the one to try.
        if (probes.Any(probe => !probe.IsDirection))
        {
            MeasurementSet Scaled(double scale) => lowest.Select(data => data with { Wavenumber = scale * data.Wavenumber });
            double reach = Problem.LowestWavenumber * probes.Max(probe => probe.Position.AsComplex.Magnitude);
            foreach (
                double scale in Scales
                    .Where(scale => scale * reach is > 1 and < 2e3)
                    .OrderByDescending(scale => Focus(Scaled(scale)))
                    .Take(1)
            )
            {
                yield return (
                    new(
                        FormattableString.Invariant(
                            $"the units of length and of frequency do not match: k should be {scale:G4} times as large. "
                        )
                            + FormattableString.Invariant(
                                $"State the units in the header, or multiply {Setting.BackgroundSpeed} by {1 / scale:G4}"
                            )
                    ),
                    Scaled(scale),
                    background
                );
            }
        }
    }

    /// <summary>How well one point scatterer, with one gain for all frequencies' phases, matches the data.</summary>
    private double Focus(MeasurementSet data)
    {
        var view = new FieldOfView(Problem.With("focus", data.Frequencies, isSilent: true));
        return view.BackPropagation([.. Enumerable.Range(0, data.Frequencies.Length)], [view.Centre])[0];
    }

    /// <summary>One body of any kind, fitted to the lowest frequencies with a free gain.</summary>
    private Fit? Glance(string label, MeasurementSet data, Background background)
    {
        if (data.Frequencies.Any(frequency => frequency.SquaredNorm() == 0))
        {
            return null;
        }

        var trial = Problem.With(label, data.Frequencies, background, isSilent: true);
        var own = new Freedom(Freedom.Candidates(background), 1, Calibration.Frequency, Calibration.Frequency);
        var stage = new Schedules(trial, own, isPatient: false).Staged()(new([]))!;
        return stage.Rank(ModelSelection.Run(stage, [.. new OneDisk().From(stage, stage.Nothing)])).FirstOrDefault();
    }
}
