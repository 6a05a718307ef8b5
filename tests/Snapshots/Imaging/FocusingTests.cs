namespace Echoform;

/// <summary>.ci/manual writes captures in each format, with SciPy and h5py.</summary>
public sealed class FocusingTests
{
    [Fact]
    public void APointIsFocusedAboveABackWallDespiteOffsetsAndADeadElement()
    {
        const double Speed = 6000,
            Depth = 0.02;
        var flaw = new Complex(-0.003, -0.011);
        double[] places = [.. Enumerable.Range(0, 24).Select(element => 6e-4 * (element - 11.5))];
        static double Pulse(double time) => Math.Exp(-Math.Pow(time / 2e-7, 2)) * Math.Sin(1e7 * Math.PI * time);
        double Heard(int source, int receiver, double time) =>
            source == 5 || receiver == 5
                ? 3
                : 3
                    + 0.1 * Pulse(time - ((flaw - places[source]).Magnitude + (flaw - places[receiver]).Magnitude) / Speed)
                    + Pulse(time - double.Hypot(places[source] - places[receiver], 2 * Depth) / Speed);
        ArrayTrace[] traces =
        [
            .. from source in Enumerable.Range(0, 24)
            from receiver in Enumerable.Range(0, source + 1)
            select new ArrayTrace(
                source,
                receiver,
                [.. Enumerable.Range(0, 200).Select(sample => Heard(source, receiver, 1e-6 + 4e-8 * sample))]
            ),
        ];

        var image = TotalFocusing.Of(new(places, traces, 1e-6, 4e-8) { Speed = Speed });

        Assert.Equal(["L-L"], image.Views.Keys);
        Assert.Equal(-Depth, image.BackWall!.Value, 1.5e-4);
        Assert.InRange((Assert.Single(image.Spots()).Place.AsComplex - flaw).Magnitude, 0, 2e-4);
    }

    /// <summary>The block is stated to be 40 mm high. The notch's top is where another program's fit put it. The pulse's delay cancels between the two.</summary>
    [OutsideDataTheory]
    [InlineData("flaws/notch.mat")]
    [InlineData("flaws/notch.mfmc")]
    public void TheMeasuredNotchShowsWhereItIs(string name)
    {
        var image = TotalFocusing.Of(CaptureFile.Read(Repository.Outside(name)));
        var spot = image.Spots()[0].Place;
        Assert.Equal(-2.02e-3, spot.X, 3e-4);
        Assert.Equal(40e-3 - 18.64e-3, spot.Y - image.BackWall!.Value, 6e-4);
    }
}
