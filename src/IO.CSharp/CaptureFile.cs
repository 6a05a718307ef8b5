namespace Echoform;

/// <summary>Reads the captures of ultrasonic arrays: BRAIN's <c>exp_data</c> in a MAT file, and MFMC.</summary>
public static class CaptureFile
{
    /// <summary>Elements lie on a line if they leave it by less than this share of its length.</summary>
    private const double Straight = 1e-4;

    /// <summary>Reads a straight array in contact with a solid. One over a plane, a curved one and a wedge are refused.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The first sample's time and the time window count, and <c>Channel</c> chooses a frame.</param>
    /// <param name="warn">Hears of what was left out.</param>
    public static ArrayCapture Read(string path, ReadOptions? options = null, Action<string>? warn = null) =>
        InputFile.Read(path, warn, file =>
        {
            (options ??= new()).Validate();
            var capture =
                BrainFormat.Recognises(file) ? BrainFormat.Read(file, options)
                : MfmcFormat.Recognises(file) ? MfmcFormat.Read(file, options)
                : throw new InvalidInputException("This is no array's capture: neither BRAIN's exp_data nor MFMC.");
            capture = capture with { FirstSample = options.FirstSample ?? capture.FirstSample };
            capture.Validate();
            return options.TimeWindow is var (from, to) ? Windowed(capture, from, to) : capture;
        });

    internal static bool Recognises(string path, ReadOptions options) =>
        File.Exists(path) && InputFile.Read(path, null, file => Recognises(file, options));

    /// <summary>A user who names a file's arrays or columns has it read as plain ones.</summary>
    internal static bool Recognises(InputFile file, ReadOptions options) =>
        options is { Arrays: null, Columns: null } && (BrainFormat.Recognises(file) || MfmcFormat.Recognises(file));

    /// <summary>The places along their line of elements that are given by x, y and the depth z.</summary>
    internal static double[] OnALine(double[] x, double[] y, double[] z)
    {
        InvalidInputException.Require(
            x.Length >= 2 && y.Length == x.Length && z.Length == x.Length,
            "The elements' positions",
            "incomplete",
            "x, y and z for each of two or more"
        );
        static double Span(double[] places) => places.Max() - places.Min();
        var (along, across) = Span(y) > Span(x) ? (y, x) : (x, y);
        double least = Straight * Span(along);
        return Span(across) > least
                ? throw new InvalidInputException(
                    "This is an array over a plane, or one that lies askew. Only a line of elements along x or y is read."
                )
            : z.Max(Math.Abs) > least
                ? throw new InvalidInputException(
                    "The array is curved or tilted, or stands off the surface, as on a wedge. Only one in contact, at z = 0, is read."
                )
            : along;
    }

    private static ArrayCapture Windowed(ArrayCapture capture, double from, double to)
    {
        int first = (int)Math.Clamp(Math.Ceiling((from - capture.FirstSample) / capture.Step - 1e-6), 0, capture.Length),
            end = (int)Math.Clamp(Math.Floor((to - capture.FirstSample) / capture.Step + 1e-6) + 1, first, capture.Length);
        InvalidInputException.Require(
            end - first >= TimeTrace.FewestSamples,
            $"What {ReadSetting.TimeWindow} keeps",
            $"{end - first} samples",
            FormattableString.Invariant(
                $"at least {TimeTrace.FewestSamples}. The traces run from {capture.FirstSample:G4} to {capture.LastSample:G4} s"
            )
        );
        return capture with
        {
            FirstSample = capture.FirstSample + first * capture.Step,
            Traces = [.. capture.Traces.Select(trace => trace with { Samples = trace.Samples[first..end] })],
        };
    }
}
