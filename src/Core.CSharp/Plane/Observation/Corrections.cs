namespace Echoform;

/// <summary>Mends the three commonest mismatches between a user's data and Echoform's conventions.</summary>
public static class Corrections
{
    /// <summary>For data with the time factor exp(+iωt).</summary>
    public static MeasurementSet Conjugate(this MeasurementSet data)
    {
        // An incident wave that has been subtracted had Echoform's time factor, so it is put back for the while. Magnitudes have none.
        var conjugated = data.Recording switch
        {
            { IsPhaseless: true } => data,
            { SubtractedIn: Background background } => data.Combined(background, (value, direct) =>
                Complex.Conjugate(value + direct) - direct
            ),
            _ => data.Select(frequency => frequency with { Values = Array.ConvertAll(frequency.Values, Complex.Conjugate) }),
        };
        return conjugated.With(
            data.Recording with
            {
                Origin = data.Recording.Origin with { IsConjugated = !data.Recording.Origin.IsConjugated },
            }
        );
    }

    /// <summary>For data that is known to have the time factor exp(−iωt). Where nothing says so, an inversion tries both.</summary>
    public static MeasurementSet KeepTimeFactor(this MeasurementSet data) =>
        data.Recording.StatesTimeFactor
            ? data
            : data.With(data.Recording with { Origin = data.Recording.Origin with { TimeFactor = "exp(-iωt), as given" } });

    /// <summary>
    /// For data that holds the total field. Far-field patterns have no incident part, and stay as they are. An inversion in other
    /// surroundings, such as a lossy medium, takes their incident wave instead.
    /// </summary>
    public static MeasurementSet SubtractIncidentField(this MeasurementSet data) => data.SubtractIncidentField(new());

    /// <summary>The same in given surroundings, which then go with the data.</summary>
    public static MeasurementSet SubtractIncidentField(this MeasurementSet data, Background background)
    {
        var recording = data.Recording with { Stated = background.Over(data.Recording.StatedBackground()) };

        // A scan along a line loses its mean trace when it is fitted, which needs no knowledge of the ground.
        return recording is { HadReference: true } or { WasTotalField: true } ? data.With(recording).Under(recording.Complete(background))
            : !recording.IsPhaseless && data.Frequencies.All(BScan.Is) ? data.With(recording with { IsRaw = true })
            : WithoutIncidentField(data.With(recording), Usable(recording.Complete(background)));
    }

    /// <summary>For data whose angles are in degrees.</summary>
    public static MeasurementSet AnglesFromDegrees(this MeasurementSet data) =>
        data.Select(frequency =>
        {
            static Probe Convert(Probe probe) => probe.IsDirection ? Probe.Direction(double.DegreesToRadians(probe.Angle)) : probe;
            return FrequencyData.Create(
                frequency.Wavenumber,
                [.. frequency.Sources.Select(Convert)],
                [.. frequency.Receivers.Select(Convert)],
                [.. frequency.SourceOf],
                [.. frequency.ReceiverOf],
                frequency.Values
            ) with
            {
                Scatter = frequency.Scatter,
            };
        });

    /// <summary>
    /// A magnitude m takes the phase of the incident wave, as in a hologram: (m − |uⁱⁿᶜ|) uⁱⁿᶜ/|uⁱⁿᶜ|. Nothing is lost, since adding
    /// the wave gives m back, and a weak scatterer comes into focus in it as in its scattered field.
    /// </summary>
    internal static MeasurementSet WithoutIncidentField(MeasurementSet data, Background background) =>
        data.Combined(background, (value, direct) => Less(value, direct, data.Recording))
            .With(data.Recording with { WasTotalField = true, SubtractedIn = background });

    /// <summary>A total field less the incident wave of these surroundings, whichever it lost before. Other data is as it was.</summary>
    internal static MeasurementSet Under(this MeasurementSet data, Background background)
    {
        var before = (Background?)data.Recording.SubtractedIn;
        if (!data.Recording.WasTotalField || before == background)
        {
            return data;
        }

        if (before is null)
        {
            return data.Recording.IsPhaseless ? WithoutIncidentField(data, Usable(background)) : data;
        }

        Complex[] Direct(Background own, FrequencyData frequency) => Surroundings.Of(Usable(own), frequency.Wavenumber).Direct(frequency);
        Complex Exchanged((Complex Value, Complex Old, Complex New) pair) =>
            pair.Old == pair.New ? pair.Value : Less(pair.Value + pair.Old, pair.New, data.Recording);
        return data.Select(frequency =>
                frequency with
                {
                    Values = [.. frequency.Values.Zip(Direct(before, frequency), Direct(background, frequency)).Select(Exchanged)],
                }
            )
            .With(data.Recording with { SubtractedIn = background });
    }

    /// <summary>Phaseless data as it was measured. Other data is as it was.</summary>
    internal static MeasurementSet AsMagnitudes(this MeasurementSet data) =>
        data.Recording is { IsPhaseless: true, SubtractedIn: Background background }
            ? data.Combined(background, (value, direct) => (value + direct).Magnitude).With(data.Recording with { SubtractedIn = null })
            : data;

    /// <summary>Each value combined with its pair's incident wave in some surroundings.</summary>
    private static MeasurementSet Combined(this MeasurementSet data, Background background, Func<Complex, Complex, Complex> combine) =>
        data.Select(frequency =>
            frequency with
            {
                Values = [.. frequency.Values.Zip(Surroundings.Of(background, frequency.Wavenumber).Direct(frequency), combine)],
            }
        );

    private static Complex Less(Complex total, Complex direct, Recording recording) =>
        (recording.IsPhaseless ? Complex.FromPolarCoordinates(total.Magnitude, direct.Phase) : total) - direct;

    private static Background Usable(Background background)
    {
        background.Validate();
        Array.ForEach([.. background.Models], model => model.RequireSuited(background.Ambient));
        return background.Ground is { Material: null }
            ? throw new InvalidInputException(
                "The incident wave depends on the ground, whose material is not known. "
                    + $"Give it in a known scene, or give {Setting.Reference}."
            )
            : background;
    }
}
