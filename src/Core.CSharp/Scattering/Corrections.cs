namespace Echoform;

/// <summary>Mends the three commonest mismatches between a user's data and Echoform's conventions.</summary>
public static class Corrections
{
    /// <summary>For data with the time factor exp(+iωt).</summary>
    public static MeasurementSet Conjugate(this MeasurementSet data) =>
        data.Select(frequency => frequency with { Values = Array.ConvertAll(frequency.Values, Complex.Conjugate) })
            .With(data.Recording with { Origin = data.Recording.Origin with { IsConjugated = !data.Recording.Origin.IsConjugated } });

    /// <summary>For data that holds the total field. Far-field patterns have no incident part, and stay as they are.</summary>
    public static MeasurementSet SubtractIncidentField(this MeasurementSet data) => WithoutIncidentField(data, new());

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
            );
        });

    /// <summary>
    /// A magnitude m takes the phase of the incident wave, as in a hologram: (m − |uⁱⁿᶜ|) uⁱⁿᶜ/|uⁱⁿᶜ|. Nothing is lost, since adding
    /// the wave gives m back, and a weak scatterer comes into focus in it as in its scattered field.
    /// </summary>
    internal static MeasurementSet WithoutIncidentField(MeasurementSet data, Background background) =>
        data.Select(frequency =>
                frequency with
                {
                    Values =
                    [
                        .. frequency.Values.Zip(Surroundings.Of(background, frequency.Wavenumber).Direct(frequency), (value, direct) =>
                            (data.Recording.IsPhaseless ? Complex.FromPolarCoordinates(value.Magnitude, direct.Phase) : value) - direct
                        ),
                    ],
                }
            )
            .With(data.Recording with { WasTotalField = true });
}
