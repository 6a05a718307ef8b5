namespace Echoform;

/// <summary>The struct exp_data of Bristol's BRAIN: time_data[time, pair], the pairs' elements from 1, and the array's geometry in metres.</summary>
internal static class BrainFormat
{
    private const string Root = "exp_data";

    public static bool Recognises(InputFile file) =>
        new MatlabFormat().Recognises(file, new()) && MatlabFormat.Variables(file).ContainsKey(Root);

    public static ArrayCapture Read(InputFile file, ReadOptions options)
    {
        string[] wanted =
        [
            Root,
            "time_data",
            "time",
            "tx",
            "rx",
            "array",
            "el_xc",
            "el_yc",
            "el_zc",
            "material",
            "vel_spherical_harmonic_coeffs",
            "ph_velocity",
            "material_L_velocity",
            "material_T_velocity",
        ];
        static MatlabValue? Field(MatlabValue? owner, string name) => owner?.Structs.FirstOrDefault()?.GetValueOrDefault(name);
        static MatlabNumbers Numbers(MatlabValue? owner, string name) =>
            Field(owner, name) as MatlabNumbers
            ?? throw new InvalidInputException(
                $"{Root} lacks the numbers {name}, which BRAIN writes. If it is another layout, name its fields with {ReadSetting.Arrays}."
            );
        var root = MatlabFormat.Variables(file, wanted)[Root];
        InvalidInputException.Require(root.Structs.Count() == 1, Root, "no single struct", "one, with one capture");
        InvalidInputException.Require(
            options.Channel is null or 1,
            ReadSetting.Channel.Name,
            options.Channel!,
            "1, as the file has one frame"
        );
        var (array, samples) = (Field(root, "array"), Numbers(root, "time_data"));
        var (times, sources, receivers) = (Numbers(root, "time").Real, Numbers(root, "tx").Real, Numbers(root, "rx").Real);
        InvalidInputException.Require(samples.Imaginary is null, "time_data", "complex", "the real signals");
        InvalidInputException.Require(
            samples.Sizes is [var length, var count]
                && length == times.Length
                && length > 1
                && count == sources.Length
                && count == receivers.Length,
            "time_data",
            string.Join(" x ", samples.Sizes),
            $"a row for each of the {times.Length} times, and a column for each of tx and rx"
        );
        double step = (times[^1] - times[0]) / (times.Length - 1);
        InvalidInputException.Require(
            times.Index().All(time => Math.Abs(time.Item - times[0] - time.Index * step) <= 0.05 * step),
            "time",
            "uneven",
            "rising in even steps"
        );

        // Further coefficients say how the speed changes with the direction.
        double[]? speeds = (Field(Field(root, "material"), "vel_spherical_harmonic_coeffs") as MatlabNumbers)?.Real;
        InvalidInputException.Require(
            speeds?.Skip(1).Any(term => term != 0) != true,
            "The material",
            "anisotropic",
            "isotropic, with one speed"
        );
        double? Speed(string name) => Field(root, name) is MatlabNumbers { Real: [> 0 and var speed] } ? speed : null;
        static int Element(double number) => double.IsInteger(number) ? int.CreateSaturating(number - 1) : -1;
        return new(
            CaptureFile.OnALine(Numbers(array, "el_xc").Real, Numbers(array, "el_yc").Real, Numbers(array, "el_zc").Real),
            [
                .. samples
                    .Real.Chunk(times.Length)
                    .Select((trace, pair) => new ArrayTrace(Element(sources[pair]), Element(receivers[pair]), trace)),
            ],
            times[0],
            step
        )
        {
            Speed = speeds is [> 0 and var own, ..] ? own : Speed("material_L_velocity") ?? Speed("ph_velocity"),
            ShearSpeed = Speed("material_T_velocity"),
            Format = "BRAIN's exp_data",
        };
    }
}
