using System.Runtime.CompilerServices;

namespace Echoform;

/// <summary>
/// The total focusing method: I(p) = |Σ aᵢⱼ(|p − xᵢ|/c + |p − xⱼ|/c′)|, where a is a trace's analytic signal, and c and c′ are the speeds down and up.
/// </summary>
public static class TotalFocusing
{
    internal const string Direct = "L-L";

    /// <summary>A signal is resampled to this many points a period, so that the nearest is within 9° of any time.</summary>
    private const double SamplesPerPeriod = 20;

    /// <summary>A compressional wavelength has this many pixels, unless a side would then have more than the second number.</summary>
    private const int PixelsPerWavelength = 6,
        MostPixels = 480;

    /// <summary>The picture reaches this share of the array's length beyond each end.</summary>
    private const double Margin = 0.15;

    /// <summary>The pixels that are summed at a time, whose delays and sums stay in the cache.</summary>
    private const int Block = 1024;

    private const double Darkest = -100;

    /// <summary>The direct view and the mode-converted ones.</summary>
    /// <param name="capture">The traces.</param>
    /// <param name="specimen">Null takes the speeds that the capture states.</param>
    /// <param name="region">Where to look. Null looks under the array, over the depths that the traces reach.</param>
    /// <param name="cancellation">Stops the work within moments.</param>
    public static FocusedImage Of(
        ArrayCapture capture,
        Specimen? specimen = null,
        Region? region = null,
        CancellationToken cancellation = default
    )
    {
        capture.Validate();
        region?.Validate();
        specimen ??= new(
            capture.Speed ?? throw new InvalidInputException("The capture states no speed. Give the specimen."),
            capture.ShearSpeed
        );
        specimen.Validate();
        using var cancellable = Workers.Polling(cancellation.ThrowIfCancellationRequested);
        var signals = new AnalyticSignals(capture, SamplesPerPeriod);
        var (left, right, wavelength) = (capture.Elements.Min(), capture.Elements.Max(), specimen.Speed / signals.Frequency);
        double deepest = -specimen.Speed * capture.LastSample / 2,
            shallowest = -specimen.Speed * Math.Max(0, capture.FirstSample) / 2;
        region ??= new(left - Margin * (right - left), right + Margin * (right - left), deepest, shallowest);
        InvalidInputException.Require(
            deepest < 0 && region.Low.Y < 0 && region.High.Y > deepest,
            $"The region ({Setting.Region})",
            $"{region}",
            FormattableString.Invariant($"in metres, and partly within the y that the traces reach, from {deepest:G3} to 0")
        );
        double top = Math.Min(0, region.High.Y),
            pixel = Math.Min(
                wavelength / PixelsPerWavelength,
                Math.Max(region.High.X - region.Low.X, top - region.Low.Y) / (MostPixels / 4)
            );
        double[] Axis(double low, double high)
        {
            int steps = (int)Math.Clamp(Math.Ceiling((high - low) / pixel), 2, MostPixels);
            return [.. Enumerable.Range(0, steps + 1).Select(step => low + (high - low) * step / steps)];
        }

        var (x, y) = (Axis(region.Low.X, region.High.X), Axis(region.Low.Y, top));
        (string Name, double Down, double Up)[] views = specimen.ShearSpeed is { } shear
            ? [(Direct, specimen.Speed, specimen.Speed), ("L-T", specimen.Speed, shear), ("T-T", shear, shear)]
            : [(Direct, specimen.Speed, specimen.Speed)];
        var sizes = Array.ConvertAll(views, view => Focus(capture, signals, x, y, view.Down, view.Up));
        double brightest = sizes.Max(view => view.Max());
        InvalidInputException.Require(
            brightest > 0,
            "Every echo from the region",
            0,
            $"above 0 somewhere. Check {Setting.Region}, which is in metres"
        );
        return new(
            x,
            y,
            views
                .Zip(sizes)
                .ToDictionary(
                    own => own.First.Name,
                    own => Array.ConvertAll(own.Second, size => Math.Max(Darkest, 20 * Math.Log10(size / brightest)))
                ),
            wavelength,
            (left, right)
        );
    }

    private static double[] Focus(ArrayCapture capture, AnalyticSignals signals, double[] x, double[] y, double down, double up)
    {
        var blocks = Workers.Map((x.Length * y.Length + Block - 1) / Block, block =>
        {
            int first = block * Block,
                count = Math.Min(Block, x.Length * y.Length - first);

            // In samples, with half of the first sample's time on each way, and a quarter for rounding.
            float[] Delays(double element, double speed)
            {
                var delays = new float[count];
                for (int index = 0; index < count; index++)
                {
                    double across = x[(first + index) % x.Length] - element,
                        depth = y[(first + index) / x.Length];
                    delays[index] = (float)(
                        (Math.Sqrt(across * across + depth * depth) / speed - capture.FirstSample / 2) / signals.Step + 0.25
                    );
                }

                return delays;
            }

            float[][] downwards = [.. capture.Elements.Select(element => Delays(element, down))],
                upwards = down == up ? downwards : [.. capture.Elements.Select(element => Delays(element, up))];
            var sums = new Vector2[count];
            foreach (var (source, receiver, samples) in signals.Pairs)
            {
                // By reciprocity a trace is that of the opposite pair too, with the two ways exchanged.
                bool isSymmetric = down == up || source == receiver;
                Add(samples, downwards[source], upwards[receiver], down == up && source != receiver ? 2 : 1, sums);
                if (!isSymmetric)
                {
                    Add(samples, downwards[receiver], upwards[source], 1, sums);
                }
            }

            return Array.ConvertAll(sums, sum => (double)sum.Length());
        });
        return [.. blocks.SelectMany(block => block)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Vector2[] samples, ReadOnlySpan<float> down, ReadOnlySpan<float> up, float weight, Span<Vector2> sums)
    {
        down = down[..sums.Length];
        up = up[..sums.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            int sample = float.ConvertToIntegerNative<int>(down[index] + up[index]);
            if ((uint)sample < (uint)samples.Length)
            {
                sums[index] += weight * samples[sample];
            }
        }
    }
}
