namespace Echoform;

/// <summary>The fitted gains by frequency and by antenna, which is how a bad cable is found.</summary>
internal static class GainCharts
{
    /// <summary>A map spans at least this much to either side, so that good antennas look alike.</summary>
    private const double LeastDecibels = 3,
        LeastDegrees = 30;

    public static Chart[] Of(InversionResult result)
    {
        var (units, gains) = (result.Recording.Units, result.GainsWithData);
        double[] frequencies = [.. gains.Select(entry => entry.Data.Wavenumber * units.FrequencyScale)];
        static double Decibels(Complex gain) => 20 * Math.Log10(gain.Magnitude);
        static double Degrees(Complex gain) => double.RadiansToDegrees(gain.Phase);
        Chart Common(string title, string unit, Func<Complex, double> part) =>
            Chart.Lines(title, units.FrequencyAxis, unit, [new("", frequencies, [.. gains.Select(entry => part(entry.Gains.Common))])]);

        var name = Reasons.Numbering(result.Whole.Frequencies, result.Recording);
        var own = Array.ConvertAll(gains, entry => Channels.Of(entry.Data, entry.Gains).DistinctBy(item => item.Antenna).ToDictionary());
        Chart Map(bool isSource, string title, Func<Complex, double> part, double least)
        {
            var top = result.Whole.Frequencies[gains.Length - 1];
            Antenna[] antennas =
            [
                .. Reasons.FromAxis(isSource ? top.Sources : top.Receivers).Select(probe => new Antenna(probe, isSource)),
            ];
            var values = new double[gains.Length, antennas.Length];
            for (int cell = 0; cell < values.Length; cell++)
            {
                var (row, column) = Math.DivRem(cell, antennas.Length);
                values[row, column] = own[row].TryGetValue(antennas[column], out var gain) ? part(gain) : double.NaN;
            }

            double reach = values.Cast<double>().Where(double.IsFinite).Select(Math.Abs).Append(least).Max();
            return Chart.Table(
                title,
                (isSource ? "source" : "receiver", [.. antennas.Select(name)]),
                (units.FrequencyAxis, [.. frequencies.Select(value => FormattableString.Invariant($"{value:G3}"))]),
                values,
                (-reach, reach)
            );
        }

        Chart[] common = [Common("Common gain", "dB", Decibels), Common("Its phase", "degrees", Degrees)];
        return result.Calibration != Calibration.Antenna
            ? common
            :
            [
                .. common,
                Map(true, "Sources' gains (dB)", Decibels, LeastDecibels),
                Map(true, "Their phases (degrees)", Degrees, LeastDegrees),
                Map(false, "Receivers' gains (dB)", Decibels, LeastDecibels),
                Map(false, "Their phases (degrees)", Degrees, LeastDegrees),
            ];
    }
}
