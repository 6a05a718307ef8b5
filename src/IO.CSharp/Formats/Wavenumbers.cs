namespace Echoform;

/// <summary>Decides between a file's k and its frequency, when it has both.</summary>
internal static class Wavenumbers
{
    /// <summary>
    /// A bare k is often a loop's counter. It is taken for one if it is whole and is not the frequency's wavenumber. Any other
    /// disagreement draws a warning, and k stands.
    /// </summary>
    /// <param name="wavenumber">The first k, and whether it is bare: no unit, and just that letter for a name.</param>
    /// <param name="angularFrequency">The frequency that goes with it.</param>
    /// <param name="speed">The background's, if it was given.</param>
    /// <param name="file">Hears of the choice.</param>
    public static bool IsCounter((double Value, bool IsBare) wavenumber, double angularFrequency, double? speed, InputFile file)
    {
        bool mayCount = wavenumber.IsBare && double.IsInteger(wavenumber.Value);
        if (speed is null ? !mayCount : !(Math.Abs(angularFrequency / speed.Value / wavenumber.Value - 1) > 5e-3))
        {
            return false;
        }

        bool isCounter = mayCount && speed is not null;
        file.Warn(
            speed is null
                ? $"The file has both k and a frequency, and k was used. If it is only a counter, give {Setting.BackgroundSpeed}."
                : $"k is {wavenumber.Value:G6} where the frequency gives {angularFrequency / speed.Value:G6}, so "
                    + (
                        isCounter
                            ? "k was taken for a counter and passed over."
                            : $"the frequency was passed over. Check {Setting.BackgroundSpeed}."
                    )
        );
        return isCounter;
    }
}
