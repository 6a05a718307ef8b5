namespace Echoform;

/// <summary>Mends the three commonest mismatches between a user's data and Echoform's conventions.</summary>
public static class Corrections
{
    /// <summary>For data with the time factor exp(+iωt).</summary>
    public static MeasurementSet Conjugate(this MeasurementSet data) =>
        data.Select(frequency => frequency with { Values = Array.ConvertAll(frequency.Values, Complex.Conjugate) });

    /// <summary>For data that holds the total field. Far-field patterns have no incident part, and stay as they are.</summary>
    public static MeasurementSet SubtractIncidentField(this MeasurementSet data) =>
        data.Select(frequency =>
            frequency with
            {
                Values =
                [
                    .. frequency.Values.Select(
                        (value, pair) =>
                        {
                            Probe source = frequency.Sources[frequency.SourceOf[pair]],
                                receiver = frequency.Receivers[frequency.ReceiverOf[pair]];
                            if (!source.IsDirection && source == receiver)
                            {
                                throw new InvalidInputException(
                                    $"The source and the receiver at {source} coincide, so the total field there is infinite."
                                );
                            }

                            return receiver.IsDirection
                                ? value
                                : value - IncidentWave.OfSource(source).ValueAt(receiver.Position.AsComplex, frequency.Wavenumber);
                        }
                    ),
                ],
            }
        );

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
}
