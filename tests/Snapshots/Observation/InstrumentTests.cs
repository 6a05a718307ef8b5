namespace Echoform;

public sealed class InstrumentTests : ScratchTests
{
    private static readonly Scene Rod = Scene.Of(
        Shapes.Ellipse(0.7, 0.55).Transform(shift: new(0.3, 0.1)),
        Material.Dielectric(2.2),
        new() { Polarisation = Polarisation.TM }
    );

    private static readonly MeasurementSet Clean = SceneTrial.Measure(Rod, SceneTrial.Ring([1, 2, 3, 4], 12, 16), 0.01);

    [Fact]
    public void CleanDataLosesNothing()
    {
        var result = Inverter.Reconstruct(Clean);
        Assert.Equal((Model.Dielectric, Calibration.None), (result.Material.Model, result.Calibration));
        Assert.Empty(result.Warnings);
        Assert.Equal((Cause.None, null, 0, 0), (result.Cause, result.Remedy, result.Gains.Count, result.Rejections.Count));
    }

    [Fact]
    public void TheResultHoldsTheGainsAndWhatWasLeftOut()
    {
        var faulty = Clean.WithReceiver(0.25, 0, new(1)).WithGain(0.7, delay: 0.2);
        var result = Inverter.Reconstruct(
            faulty,
            new()
            {
                Calibration = Calibration.Antenna,
                Model = Model.Dielectric,
                Bodies = 1,
            }
        );
        var dead = faulty.Frequencies[0].Receivers[4];
        Assert.Equal(faulty.Where(row => row.Receiver == dead).ToHashSet(), result.Rejections.Select(own => own.Measurement).ToHashSet());
        Assert.All(result.Rejections, own => Assert.Equal((Fault.Dead, dead), (own.Fault, own.Antenna)));
        var last = result.Gains[^1];
        var pair = faulty.Last();
        var gain = last.Common * last.Sources[pair.Source] * last.Receivers[pair.Receiver];
        Assert.InRange((gain - Complex.FromPolarCoordinates(0.7, 0.2 * last.Wavenumber)).Magnitude, 0, 0.1);
    }

    [Fact]
    public void AGainAndADelayAreFittedAndWritten()
    {
        MeasurementFile.Write("data.h5", Clean.WithGain(0.7, delay: 0.2));
        Assert.Contains("Gains were fitted", Succeed("invert data.h5 --strict -o out").Error);
        Assert.Equal(2.2, (double)Result("out")["material"]!["permittivity"]!, 0.03);
        double[] last = [.. File.ReadLines("out/calibration.csv").Last().Split(',')[^2..].Select(cell => double.Parse(cell, null))];
        Assert.InRange(Compare.Gap(last, [0.7, 0.8]), 0, 0.02);
        Assert.Equal(3, Run("invert data.h5 --calibrate none --bodies 1 --model dielectric --strict -o held").Code);
    }

    [Fact]
    public void BadChannelsAndAGlitchAreNamed()
    {
        var faulty = Clean.WithReceiver(0.25, 0, new(1)).WithReceiver(0.5, -1, new(2)).WithAntennaGains(new(3), 0.05, 0.05);
        MeasurementFile.Write(
            "data.h5",
            MeasurementSet.From(faulty.Select((row, index) => index == 210 ? row with { Value = 1 } : row)).With(Clean.Recording)
        );
        string warnings = Succeed("invert data.h5 --strict -o out").Error;
        Assert.Matches(@"Dead: receiver 6\b", warnings);
        Assert.Matches(@"Reversed \(wired backwards\): receiver 10\b", warnings);
        Assert.Contains("source 2 to receiver 3 at k = 2", warnings);
        Assert.Equal(1 + 2 * 4 * 12 + 1, File.ReadLines("out/rejected.csv").Count());
        Assert.Equal(2.2, (double)Result("out")["material"]!["permittivity"]!, 0.05);
    }

    [Fact]
    public void MagnitudesAloneAreEnough()
    {
        Save(
            "k,source_x,source_y,receiver_x,receiver_y,magnitude\n"
                + string.Concat(
                    Clean.Select(row =>
                        $"{row.Wavenumber},{row.Source.Position.X},{row.Source.Position.Y},{row.Receiver.Position.X},"
                        + $"{row.Receiver.Position.Y},"
                        + $"{(row.Value + IncidentWave.Direct(row.Source, row.Receiver, row.Wavenumber)).Magnitude}\n"
                    )
                )
        );
        Refuse("--total-field", "invert table.csv");
        Succeed("convert table.csv -o data.h5");
        Succeed("invert data.h5 --total-field --polarisation tm --strict -o out");
        Assert.Equal(2.2, (double)Result("out")["material"]!["permittivity"]!, 0.06);
    }

    [Fact]
    public void AFineSweepIsAveragedThroughLongCablesWithoutBias()
    {
        var layout = MeasurementSet.From(
            Enumerable.Range(0, 801).SelectMany(index => Compare.Pairs(2 + index / 400.0, [Probe.Direction(0)], SceneTrial.Circle(6, 4)))
        );
        MeasurementSet Exact(MeasurementSet rows) =>
            MeasurementSet
                .From(rows.Frequencies.SelectMany(data => DiskSeries.For(Material.SoundHard, data.Wavenumber, 0.02).Predict(new([data]))))
                .WithGain(1, delay: 300);
        var (frequencies, notes) = Sweep.Condense(Exact(layout).WithNoise(0.02, 1).WithWildValues(new(1), 0.005).Frequencies);
        Assert.Contains($"averaged into {frequencies.Length}", Assert.Single(notes));
        Assert.Equal(20, frequencies.Length);
        Assert.InRange(Compare.Gap(new(frequencies), Exact(new(frequencies))), 0, 0.015);
    }

    [Fact]
    public void JitteredFrequenciesAreOneAndRepeatsShowTheNoise()
    {
        var jittered = MeasurementSet.From(
            Clean.Select((row, index) => row with { Wavenumber = row.Wavenumber * (1 + 1e-7 * (index % 5)) })
        );
        Assert.Equal(4, Sweep.Condense(jittered.Frequencies).Frequencies.Length);
        var twice = MeasurementSet.From(Clean.WithNoise(0.05, 2).Concat(Clean.WithNoise(0.05, 3))).Frequencies[0];
        Assert.Equal(0.05 / Math.Sqrt(2), twice.Scatter!.Value / Clean.Frequencies[0].LargestModulus(), 0.005);
    }

    [OutsideDataTheory]
    [Trait("Size", "Large")]
    [InlineData("gain.csv", "Gains were fitted")]
    [InlineData("delay.csv", "Gains were fitted")]
    [InlineData("conjugated.csv", "does not state its time factor")]
    [InlineData("antenna-gains.csv", "each antenna")]
    [InlineData("dead-and-flipped.csv", "(?s)antenna 9 .*Dead: antenna 4 ")]
    [InlineData("spikes.csv", "Glitch")]
    [InlineData("jittered-frequencies.csv", null)]
    [InlineData("magnitude.csv --total-field", null)]
    [InlineData("lossy-background.csv --background-loss 0.15", null)]
    [InlineData("total-and-incident.csv", null)]
    [Trait("Size", "Large")]
    public void TheRingSurvivesEachFault(string arguments, string? warning)
    {
        InvertRing(arguments);
        Assert.Matches(warning ?? "^$", string.Join('\n', Result("out")["warnings"]!.AsArray()));
        Assert.True((bool)Result("out")["usable"]!);
        Assert.InRange((double)Result("out")["areaError"]!, 0, 1e-2);
        Assert.Equal(2.5, (double)Result("out")["material"]!["permittivity"]!, 0.025);
    }

    [OutsideDataTheory]
    [InlineData("weak-half.csv")]
    [Trait("Size", "Large")]
    public void AWeakTargetAtHalfGainHasAnHonestErrorBar(string name)
    {
        Assert.Contains("can hardly be told apart", InvertRing(name).Error);
        Assert.Equal(
            1.03,
            (double)Result("out")["material"]!["permittivity"]!,
            Math.Min(0.0075, 3 * (double)Result("out")["standardError"]!["permittivity"]!)
        );
    }

    [OutsideDataTheory]
    [Trait("Size", "Large")]
    [InlineData("conjugated.csv --no-conjugate", "--conjugate")]
    [InlineData("lossy-background.csv", "--background-loss")]
    [Trait("Stage", "Surveys")]
    public void TheRingsWrongConventionsAreNamedFirst(string name, string flag)
    {
        InvertRing(name);
        Assert.False((bool)Result("out")["usable"]!);
        Assert.Equal(flag, System.Text.RegularExpressions.Regex.Match((string)Result("out")["warnings"]![0]!, "--[a-z-]+").Value);
    }

    private static ToolRun InvertRing(string arguments) =>
        Succeed(
            $"invert --background-speed 299792458 -o out {string.Join(' ', arguments.Split(' ')[1..])}",
            Repository.Outside($"ring/{arguments.Split(' ')[0]}"),
            "--truth",
            Repository.Outside("ring/truth.csv")
        );
}
