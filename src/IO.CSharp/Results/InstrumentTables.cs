namespace Echoform;

/// <summary>Writes what an inversion found out about the instrument.</summary>
internal static class InstrumentTables
{
    public const string GainsName = "calibration.csv",
        AntennasName = "antennas.csv",
        RejectedName = "rejected.csv";

    /// <summary>
    /// A row for each frequency's common gain, and one for each antenna's. A measurement is their product times the field.
    /// </summary>
    public static void WriteGains(string folder, InversionResult result)
    {
        var name = Reasons.Numbering(result.Whole.Frequencies, result.Recording);
        static object?[] Cells(Complex gain) => [gain.Real, gain.Imaginary, gain.Magnitude, gain.Phase];
        OutputFile.WriteTable(
            Path.Combine(folder, GainsName),
            ["k", "role", "antenna", "angle", "x", "y", "re", "im", "magnitude", "phase"],
            result.GainsWithData.SelectMany(entry =>
                Channels
                    .Of(entry.Data, entry.Gains)
                    .Select(
                        object?[] (own) =>
                            [
                                entry.Data.Wavenumber,
                                own.Antenna.IsSource ? "source" : "receiver",
                                name(own.Antenna),
                                .. Place(own.Antenna.Probe),
                                .. Cells(own.Gain),
                            ]
                    )
                    .Prepend([entry.Data.Wavenumber, "common", null, null, null, null, .. Cells(entry.Gains.Common)])
            )
        );
    }

    /// <summary>Where each antenna radiates from, if they differ from what the data says.</summary>
    public static void WriteAntennas(string path, InversionResult result)
    {
        var (antennas, data, errors) = (result.Scene.Background.Antennas, result.Whole.Frequencies, result.Uncertainty.OfPositions);
        if (antennas.AreIdeal)
        {
            return;
        }

        var name = Reasons.Numbering(data, result.Recording);
        object?[] Row(Antenna antenna)
        {
            var place = antenna.Probe.Position.AsComplex;
            var (centre, index) = (antennas.CentreAt(place), Array.IndexOf(antennas.Places, place));
            Complex? error = index >= 0 && index < errors.Length ? errors[index] : null;
            return
            [
                antenna.IsSource ? "source" : "receiver",
                name(antenna),
                place.Real,
                place.Imaginary,
                centre.Real,
                centre.Imaginary,
                error?.Real,
                error?.Imaginary,
                antennas.AimAt(place).Phase,
            ];
        }

        OutputFile.WriteTable(
            path,
            ["role", "antenna", "stated_x", "stated_y", "x", "y", "standard_error_x", "standard_error_y", "aim"],
            data.SelectMany(own =>
                    own.Sources.Select(probe => new Antenna(probe, true)).Concat(own.Receivers.Select(probe => new Antenna(probe, false)))
                )
                .Distinct()
                .Where(antenna => !antenna.Probe.IsDirection)
                .Select(Row)
        );
    }

    public static void WriteRejected(string folder, InversionResult result)
    {
        var (data, name) = (result.Whole.Frequencies, Reasons.Numbering(result.Whole.Frequencies, result.Recording));
        IEnumerable<object?> Row(Rejection rejection)
        {
            var (own, ends) = (data[rejection.Frequency], Antenna.Of(data[rejection.Frequency], rejection.Pair));
            string blamed = rejection.Antenna is { } antenna ? $" {(antenna.IsSource ? "source" : "receiver")} {name(antenna)}" : "";
            var value = own.Values[rejection.Pair];
            return
            [
                own.Wavenumber,
                name(ends[0]),
                name(ends[1]),
                .. Place(ends[0].Probe),
                .. Place(ends[1].Probe),
                value.Real,
                value.Imaginary,
                $"{rejection.Fault}".ToLowerInvariant() + blamed,
            ];
        }

        OutputFile.WriteTable(
            Path.Combine(folder, RejectedName),
            [
                "k",
                "source",
                "receiver",
                "incident_angle",
                "source_x",
                "source_y",
                "receiver_angle",
                "receiver_x",
                "receiver_y",
                "re",
                "im",
                "reason",
            ],
            result.Finding.Rejections.Select(Row)
        );
    }

    private static object?[] Place(Probe probe) =>
        probe.IsDirection ? [probe.Angle, null, null] : [null, probe.Position.X, probe.Position.Y];
}
