namespace Echoform;

/// <summary>Files in the database's layout, written here from a simulated disk 40 mm off centre, at 4 and 8 GHz.</summary>
public sealed class FresnelTests : ScratchTests
{
    private const string Header =
        "Institut Fresnel\nExperimental data\n\nTarget: one cylinder\nPolarization: TM\n36 views\n\n\n\nEm Rec Freq\n";

    private static readonly Curve Target = Shapes.Disk(0.015).Transform(shift: new(0, 0.04));

    public static string Text { get; } = Write();

    [Theory]
    [InlineData("")]
    [InlineData(Header)]
    [Trait("Size", "Large")]
    public void AnOffCentreTargetIsRecoveredInMetres(string header)
    {
        var result = Inverter.Reconstruct(MeasurementFile.Read(Save(header + Text, "disk.exp")), new() { Model = Model.Dielectric });
        Assert.InRange(result.Main.Shape.AreaError(Target), 0, 1e-2);
        Assert.Equal(2.4, result.Material.Values["permittivity"], 0.024);
    }

    [Fact]
    public void ThePolarisationIsInTheNameOrTheHeaderAndCutFilesAreRefused()
    {
        static Polarisation Of(string text, string name) => MeasurementFile.Read(Save(text, name)).Recording.Polarisation;
        Assert.Equal(
            [Polarisation.TE, Polarisation.TE, Polarisation.TE, Polarisation.TM],
            new[]
            {
                Of(Text, "rectTE_8f.exp"),
                Of(Text, "rectte_8f.exp"),
                Of(Header.Replace("TM", "TE") + Text, "renamed.txt"),
                Of(Text, "PLATE.txt"),
            }
        );
        Refuse("geometries", "invert", Save("1 300 2 1.0 1.0 1.0 1.0\n" + Text, "mixed.exp"));
        Refuse("truncated", "invert", Save(Text[..(Text.Length / 3 + 700)], "cut.txt"));
    }

    private static string Write()
    {
        static Probe OnRing(double radius, double degrees) =>
            Probe.At(radius * double.CosPi(degrees / 180), radius * double.SinPi(degrees / 180));
        var rows = (
            from emitter in Enumerable.Range(0, 36)
            from receiver in Enumerable.Range(2 * emitter + 12, 49)
            from gigahertz in (int[])[4, 8]
            let place = new Measurement(
                2e9 * Math.PI * gigahertz / 299_792_458,
                OnRing(0.72, 10 * emitter),
                OnRing(0.76, 5 * (receiver % 72)),
                0
            )
            select (Label: $"{emitter + 1} {receiver % 72 + 1} {gigahertz}", Place: place)
        ).ToArray();
        var data = Simulator.Simulate(Target, Material.Dielectric(2.4), MeasurementSet.From(rows.Select(row => row.Place)));

        // The horn has a gain of its own, and the time factor is the other one.
        static string Cells(Complex field)
        {
            var seen = Complex.Conjugate(field * new Complex(12, 5));
            return $"{seen.Real:E4} {seen.Imaginary:E4}";
        }

        return string.Concat(rows.Zip(data, (row, scattered) =>
            {
                double distance = (scattered.Source.Position.AsComplex - scattered.Receiver.Position.AsComplex).Magnitude;
                var incident = new Complex(0, 0.25) * MathNet.Numerics.SpecialFunctions.HankelH1(0, scattered.Wavenumber * distance);
                return $"{row.Label} {Cells(incident + scattered.Value)} {Cells(incident)}\r\n";
            }));
    }
}
