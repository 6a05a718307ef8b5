using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>A converted file inverts, with no options, as its original does with those that convert was given.</summary>
public sealed class ConvertTests : ScratchTests
{
    private const string Air = "--background-speed 299792458",
        Disk = "--bodies 1 --walls disk --fit-antennas none";
    private const string Header = "frequency (GHz),source_x (mm),source_y (mm),receiver_x (mm),receiver_y (mm)";

    private static readonly Probe[] Ring =
    [
        .. Enumerable.Range(0, 12).Select(port => Probe.AtPlace(Complex.FromPolarCoordinates(150, port * Math.PI / 6))),
    ];

    public static TheoryData<string, string> Cases =>
        new()
        {
            { "scattered", "--polarisation te --conjugate --background-loss 0.02 --background-density 1.2" },
            { "scattered", "--polarisation tm --beam-width 100 --antenna-aim 3,4 --spreading point" },
            { "total", "--polarisation tm --background-loss 0.05 --total-field" },
            { "magnitude", "--polarisation tm --background-loss 0.05 --total-field" },
            { "reference", "--polarisation tm" },
            { "total", "--polarisation tm --known liquid.json --total-field" },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheAnswerIsTheOriginals(string form, string options)
    {
        Save(Table(form));
        Save("""{ "background": { "model": "dielectric", "material": { "permittivity": 1, "lossTangent": 0.05 } } }""", "liquid.json");
        options += " --background-speed 299792458000";
        Succeed($"invert table.csv {options} {Disk} --model dielectric -o original");
        Succeed($"convert table.csv {options} -o copy.h5");
        Succeed("convert copy.h5 -o copy.csv");
        Succeed($"invert copy.csv {Disk} --model dielectric -o copy");
        Assert.True(Snapshot.Agree(Answer("copy"), Answer("original")), Answer("copy") + Answer("original"));
        Assert.Equal((double)Result("original")["relativeResidual"]!, (double)Result("copy")["relativeResidual"]!, 1e-9);
        Assert.Equal(File.ReadLines("original/walls.dxf").Take(12), File.ReadLines("copy/walls.dxf").Take(12));
        Assert.StartsWith(
            $"k,source_x,source_y,receiver_x,receiver_y,{(form == "magnitude" ? "magnitude" : "re,im")},",
            File.ReadLines("copy.csv").First()
        );
        Assert.NotEmpty(Numbers("copy.csv"));
    }

    [Theory]
    [InlineData("copy.h5")]
    [InlineData("copy.csv")]
    public void EveryPartOfARecordingSurvivesTheLibrarysFile(string path)
    {
        var recording = new Recording
        {
            Polarisation = Polarisation.TE,
            IsUncalibrated = true,
            IsRaw = true,
            HadReference = true,
            HasTimeZero = true,
            LongestPath = 7,
            HasMeasuredSpeed = true,
            MeasuredLoss = 0,
            MeasuredPositions = [(Ring[1].Position, new(1, 2))],
            Names = new Dictionary<Probe, string> { [Ring[0]] = "3", [Ring[1]] = "4 at -22.5°" },
            Stated = new Background
            {
                LossTangent = 0.1,
                Density = 998,
                Ground = new() { Level = 0 },
                Antennas = new()
                {
                    Aim = 1,
                    Aperture = 2,
                    PhaseCentre = 3,
                },
            },
            Units = Unit.Display(Unit.Find("mm"), Unit.Metre, Unit.Find("MHz"), 1480),
            Origin = new("a test") { Speed = (1480, false), IsConjugated = true },
        };
        MeasurementFile.Write(
            path,
            Compare
                .Pairs(2, Ring[..2], Ring[..2])
                .Select(data => data with { Scatter = 0.25, Values = [1, 2, 3, Complex.ImaginaryOne] })
                .With(recording)
        );
        var copy = MeasurementFile.Read(path);
        Assert.Equal(0.25, copy.Frequencies[0].Scatter);
        Assert.Equal(recording.Names, copy.Recording.Names);
        Assert.Equal(recording.MeasuredPositions, copy.Recording.MeasuredPositions);
        Assert.Equal((1480, true), (copy.Recording.GivenSpeed, copy.Recording.StatesTimeFactor));
        Assert.Equal(
            recording,
            copy.Recording with
            {
                Names = recording.Names,
                MeasuredPositions = recording.MeasuredPositions,
                Origin = recording.Origin,
            }
        );
    }

    [Theory]
    [InlineData("copy.h5")]
    [InlineData("copy.csv")]
    public void EveryFluidSurvivesAsAGround(string path)
    {
        foreach (var material in Model.All.OfType<FluidModel>().Select(model => new Material(model, model.Typical)))
        {
            var stated = new Background
            {
                Ground = new()
                {
                    Level = -200,
                    Material = material,
                    IsFitted = true,
                },
            };
            MeasurementFile.Write(
                path,
                MeasurementSet.From([new(1, Ring[0], Ring[1], Complex.ImaginaryOne)]).With(new() { Stated = stated })
            );
            var ground = MeasurementFile.Read(path).Recording.StatedBackground().Ground!;
            Assert.Equal((material.Model, true), (ground.Material!.Model, ground.IsFitted));
            Assert.InRange(Compare.Gap(ground.Material.Parameters, material.Parameters), 0, 1e-14);
        }
    }

    [Fact]
    public void ASimulationRecordsItsWavesAndNoMore()
    {
        const string Simulate = "simulate --shape disk --model sound-soft --force";
        Succeed($"{Simulate} --k 1 -o plain.csv");
        Assert.Equal("k,incident_angle,receiver_x,receiver_y,re,im", File.ReadLines("plain.csv").First());
        Succeed($"{Simulate} --k 1 --polarisation te {Air} -o data.csv");
        Assert.Contains("TE, as the file states; at 299792458 length units/s;", MeasurementFile.Describe(MeasurementFile.Read("data.csv")));

        // Its δ was not given as a rate, so it must not come back as one.
        Succeed($"{Simulate} --like data.csv -o like.h5");
        Assert.Equal((299792458, true), MeasurementFile.Read("like.h5").Recording.Origin.Speed);
    }

    [Fact]
    public void WhatAFileCannotHoldOrContradictsIsRefused()
    {
        Save(Table("scattered"));
        Save("""{ "bodies": [{ "boundary": "disk", "model": "sound-soft" }] }""", "known.json");
        Refuse("give those to invert", $"convert table.csv {Air} --known known.json -o copy.h5");
        Assert.False(File.Exists("copy.h5"));
        Succeed($"convert table.csv {Air} --polarisation tm -o copy.csv");
        Refuse("convert the original again", "invert copy.csv --background-speed 1480");
        Succeed($"convert table.csv {Air} --polarisation te -o other.csv");
        File.AppendAllLines("copy.csv", File.ReadLines("other.csv").Skip(1));
        Refuse("'echoform_polarisation' differs", "invert copy.csv");
    }

    [Fact]
    public void TheLibrarySubtractsTheIncidentWaveOfTheInversionsSurroundings()
    {
        Save(Table("total"));
        var total = MeasurementFile.Read("table.csv", new() { BackgroundSpeed = 299792458000 });
        var lossy = new Background { LossTangent = 0.05 };
        Save(Table("scattered"));
        var scattered = MeasurementFile.Read("table.csv", new() { BackgroundSpeed = 299792458000 });
        Assert.InRange(total.SubtractIncidentField(lossy).RelativeError(scattered), 0, 1e-9);
        var problem = Preparation.Of(total.SubtractIncidentField(), new() { Background = lossy }, new(Journal.Unsaved)).Whole;
        Assert.InRange(new MeasurementSet(problem.Frequencies).RelativeError(scattered), 0, 1e-9);
    }

    [Theory]
    [InlineData("run", 1.0, false)]
    [InlineData("time stamp", 1.0, false)]
    [InlineData("run", 1.3, true)]
    [InlineData("time stamp", 1.3, true)]
    public void RepeatsAreAveragedOnlyIfTheyAgreeWithinTheirNoise(string column, double contrast, bool isRefused)
    {
        MeasurementSet Scan(double permittivity, int seed) =>
            MeasurementSet.From(DiskSeries.For(Material.Dielectric(permittivity), 2).Predict(new Layout().At([2]))).WithNoise(0.02, seed);
        var lines = Scan(2, 1)
            .Concat(Scan(2 * contrast, 2))
            .Select(
                (row, index) =>
                    FormattableString.Invariant(
                        $"{index},2,{row.Source.Angle},{row.Receiver.Position.X},{row.Receiver.Position.Y},{row.Value.Real},"
                    ) + FormattableString.Invariant($"{row.Value.Imaginary},{(column == "run" ? $"{index / 400}" : $"12:{index / 20}")}\n")
            );
        Save($"row,k,incident_angle,receiver_x,receiver_y,re,im,{column}\n{string.Concat(lines)}");
        if (isRefused)
        {
            Refuse($"'{column}' tells them apart", "convert table.csv -o copy.h5");
        }
        else
        {
            Assert.Equal(400, MeasurementFile.Read("table.csv").Count);
        }
    }

    [Theory]
    [InlineData("time", "")]
    [InlineData("row", "--sampling-rate 1")]
    public void TwoRunsOfATraceAreRefusedByTheirColumn(string clock, string options)
    {
        string Traces(int runs) =>
            Save(
                $"{clock},incident_angle,receiver_angle,value,run\n"
                    + string.Concat(Enumerable.Range(0, 64 * runs).Select(row => $"{row % 64},0,1,{(row % 64 == 9 ? 1 : 0)},{row / 64}\n"))
            );
        string command = $"convert --background-speed 1 --frequencies 0.1 {options} -o copy.h5";
        Refuse("'run' tells them apart", command, Traces(2));
        Succeed(command, Traces(1));
    }

    private static string Answer(string folder)
    {
        var result = Result(folder).AsObject();
        return new JsonObject(
            result
                .ExceptBy(["solveSeconds", "warnings", "command", "input", "inputSha256"], entry => entry.Key)
                .Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone()))
        ).ToJsonString();
    }

    /// <summary>A plastic rod in lossy air. The direct wave is (i/4)H₀ from Math.NET.</summary>
    private static string Table(string form)
    {
        var scene = Scene.Of(
            Curve.Circle(new(10, 5), 25),
            Material.Dielectric(2),
            new() { LossTangent = 0.05, Polarisation = Polarisation.TM }
        );
        static double Wavenumber(double gigahertz) => 2 * Math.PI * gigahertz / 299.792458;
        var layout =
            from gigahertz in new[] { 1.0, 2, 3 }
            from source in Ring
            from receiver in Ring
            where source != receiver
            select new Measurement(Wavenumber(gigahertz), source, receiver, 0);
        var lines = Simulator
            .Predict(scene, MeasurementSet.From(layout), new() { Tolerance = 1e-4 })
            .WithNoise(0.01, 1)
            .AsEnumerable()
            .Select(row =>
            {
                var (from, to) = (row.Source.Position, row.Receiver.Position);
                var direct =
                    Complex.ImaginaryOne
                    / 4
                    * MathNet.Numerics.SpecialFunctions.HankelH1(
                        0,
                        row.Wavenumber * Complex.Sqrt(new(1, 0.05)) * (from.AsComplex - to.AsComplex).Magnitude
                    );
                var total = row.Value + direct;
                double[] values = form switch
                {
                    "scattered" => [row.Value.Real, row.Value.Imaginary],
                    "total" => [total.Real, total.Imaginary],
                    "magnitude" => [total.Magnitude],
                    _ => [total.Real, total.Imaginary, direct.Real, direct.Imaginary],
                };
                double[] cells = [Math.Round(row.Wavenumber / Wavenumber(1)), from.X, from.Y, to.X, to.Y, .. values];
                return string.Join(',', cells.Select(cell => FormattableString.Invariant($"{cell:R}"))) + "\n";
            });
        string field = form switch
        {
            "magnitude" => form,
            "reference" => "total_re,total_im,incident_re,incident_im",
            _ => "re,im",
        };
        return $"{Header},{field}\n{string.Concat(lines)}";
    }
}
