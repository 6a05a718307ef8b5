namespace Echoform.Plane;

/// <summary>Something that was stated wrongly, and the settings that mend it.</summary>
internal sealed record Slip(Remedy Remedy, Problem? Problem = null) : Assumption(Remedy.Text.Split(". ")[0], Problem);

/// <summary>One body of any kind, from the lowest frequencies read under each of the usual slips of a convention or a unit.</summary>
internal sealed class OtherConventions(PlaneProblem problem, Recording recording) : PlaneProposal
{
    /// <summary>Slips of a unit: metres for millimetres or centimetres, hertz for their multiples, and ω for a frequency.</summary>
    private static readonly double[] Scales = [1e-9, 1e-6, 1e-3, 1e-2, 1 / (2 * Math.PI), 2 * Math.PI, 1e2, 1e3, 1e6, 1e9];

    private static readonly SettingChange Conjugate = Setting.Conjugate.Set(),
        TotalField = Setting.SubtractIncidentField.Set();

    public static Remedy Total => Remedy.Using("the data is the total field, not the scattered field", TotalField);

    public bool MayBeTotal =>
        !recording.WasTotalField
        && !problem.IsPhaseless
        && problem
            .Frequencies[..(problem.FirstWindow[^1] + 1)]
            .All(data =>
                !BScan.Is(data)
                && data.Receivers.Any(probe => !probe.IsDirection)
                && !data.SourceOf.Zip(data.ReceiverOf).Any(pair => data.Sources[pair.First] == data.Receivers[pair.Second])
            );

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from suspect in Suspects(new(problem.Frequencies[..(problem.FirstWindow[^1] + 1)]))
        where suspect.Data.Frequencies.All(data => data.SquaredNorm() > 0)
        let read = problem.Aside(suspect.Remedy.Text, suspect.Data.Frequencies, suspect.Background)
        let own = PlaneSearchSpace.Glance(read, stage.Window, stage.Effort) with
        {
            Step = stage.Step,
        }
        let slip = new Slip(suspect.Remedy, read)
        from start in new OneDisk().From(own, own.Nothing)
        select start with
        {
            Assumption = slip,
        };

    private IEnumerable<(Remedy Remedy, MeasurementSet Data, Background Background)> Suspects(MeasurementSet lowest)
    {
        var (background, probes) = (problem.Background, lowest.Frequencies.SelectMany(data => data.Probes).ToArray());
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

        if (problem.IsPhaseless)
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
            double reach = problem.LowestWavenumber * probes.Max(probe => probe.Position.AsComplex.Magnitude);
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
        var view = new FieldOfView(problem.Aside("focus", data.Frequencies));
        return view.BackPropagation([.. Enumerable.Range(0, data.Frequencies.Length)], [view.Centre])[0];
    }
}
