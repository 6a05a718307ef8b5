namespace Echoform.Numerics;

/// <summary>Summaries of a list of numbers.</summary>
internal static class Statistic
{
    /// <summary>NaN for an empty list.</summary>
    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(values.ToArray());

    public static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
}
