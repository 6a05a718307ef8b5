namespace Echoform;

public sealed class SearchTests : ScratchTests
{
    private static readonly Scene Pair = new([
        new(Curve.Circle(new(-0.8, 0.3), 0.5), Material.SoundHard),
        new(Curve.Circle(new(0.9, -0.2), 0.4), Material.SoundSoft),
    ]);

    private static readonly MeasurementSet Data = SceneTrial.Measure(Pair, SceneTrial.Ring([1, 2, 3, 4], 16, 24), 0.01);

    /// <summary>Three lobes in a row, with two waists.</summary>
    private static readonly Curve Chain = Curve.Sample(
        t => new(3 * Math.Cos(t), Math.Sin(t) * (0.6 + 0.5 * Math.Cos(3 * Math.PI * Math.Cos(t)))),
        64
    );

    private static PlaneStage Exploring(int[] window) =>
        new(
            new(Data.Frequencies, null, new(Journal.Unsaved)),
            new(PlaneSearchSpace.Candidates(new()), null, Calibration.None, Calibration.None),
            window,
            Effort.Exploring
        )
        {
            RepeatsProposals = true,
        };

    [Fact]
    [Trait("Size", "Large")]
    [Trait("Stage", "Surveys")]
    public void TwoBodiesAreFoundAndOneIsNoAnswer()
    {
        var trial = SceneTrial.Run(Pair, Data);
        Assert.True(trial.Result.IsUsable && !trial.IsWrong, $"{trial}");
        Assert.Contains("With 2 bodies", trial.Result.CountReason);
        var one = Inverter.Reconstruct(Data, new() { Bodies = 1, Model = Model.SoundHard });
        Assert.False(one.IsUsable);
        Assert.Contains("InversionOptions.Bodies", one.Warnings[0]);
        Assert.Contains(Setting.Bodies, one.Remedy!.Resets);
    }

    [Fact]
    public void ACoatedCoreIsNotTakenForOneBody()
    {
        var truth = new Scene(
            [new(Shapes.Disk(), Material.Dielectric(1.8)), new(Curve.Circle(0.15, 0.45), Material.SoundSoft)],
            new() { Polarisation = Polarisation.TM }
        );
        var trial = SceneTrial.Run(truth, SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3, 4], 16, 24), 0.01));
        Assert.True(trial.Result.IsUsable && !trial.IsWrong, $"{trial}");
    }

    [Fact]
    public void AHostWithAWaistIsCutInTwoOrLetsGoOfItsNeighbour()
    {
        var dumbbell = Curve.Sample(t => Complex.FromPolarCoordinates(1 + 0.7 * Math.Cos(2 * t), t), 16);
        var scene = new Scene([new(dumbbell, Material.Dielectric(1.5)), new(Curve.Circle(1, 0.3), Material.SoundSoft)]);
        var stage = Exploring([0]);
        Scene[] cuts = [.. new CutBody().From(stage, stage.Nothing with { Root = scene }).Select(start => start.Scene)];
        Assert.True(cuts[0].Count == 3 && cuts[0].All[cuts[0].Parents[1]!.Value].Shape.Origin.Real > 0);
        Assert.Equal([null, null], cuts[1].Parents);
        Assert.True(cuts[1].All.Single(body => body.Model.IsPenetrable).Shape.Origin.Real < 0);
    }

    [Fact]
    public void AHostClosesOverWhatItHasGrownRoundButNotOverANeighbour()
    {
        var stage = Exploring([0]);
        Scene[] Nested(Curve host, Complex centre) =>
            [
                .. new MergeBodies()
                    .From(
                        stage,
                        stage.Nothing with
                        {
                            Root = new Scene([new(host, Material.Dielectric(1.5)), new(Curve.Circle(centre, 0.45), Material.SoundSoft)]),
                        }
                    )
                    .Select(start => start.Scene)
                    .Where(scene => scene.Parents.Contains(0)),
            ];
        Assert.InRange(Assert.Single(Nested(RandomScenes.Horseshoe(0.6, 0.5), 0)).All[0].Shape.AreaError(Shapes.Disk()), 0, 0.15);
        Assert.Empty(Nested(Shapes.Disk(), 1.5));
    }

    [Fact]
    public void ADentedDiskIsHollowedAndAConvexBodyIsNot()
    {
        var horseshoe = RandomScenes.Horseshoe(1.2, 0.22);
        var dented = Curve.Sample(
            t => Complex.FromPolarCoordinates(1 - 0.7 * Math.Exp(-Math.Pow(Math.IEEERemainder(t, 2 * Math.PI) / 0.55, 4)), t),
            256
        );
        Assert.InRange(HollowBody.Shells(dented).Min(shell => shell.AreaError(horseshoe)), 0, 0.4);
        Assert.Empty(HollowBody.Shells(Shapes.Ellipse()));
    }

    [Fact]
    public void AWaistIsCutAndALobeIsNot()
    {
        var dumbbell = Curve.Sample(t => Complex.FromPolarCoordinates(1 + 0.7 * Math.Cos(2 * t), t), 16);
        var parts = CutBody.Parts(dumbbell, wavelength: 1);
        Assert.Equal([-1, 1], parts.Select(part => Math.Sign(part.Origin.Real)).Order());
        Assert.All(parts, part => Assert.InRange(part.Area / dumbbell.Area, 0.38, 0.5));
        Assert.Equal(3, CutBody.Parts(Chain, wavelength: 1).Length);
        Assert.All([Shapes.Kite(), Shapes.Starfish(), KnownScenes.Horseshoe.All[0].Shape], shape =>
            Assert.Empty(CutBody.Parts(shape, wavelength: 1))
        );
    }

    [Fact]
    public void ACutMayDropTheBridgeBetweenTwoBodies()
    {
        var stage = Exploring([0]);
        var cuts = new CutBody().From(stage, stage.Nothing with { Root = new Scene([new(Chain, Material.SoundSoft)]) });
        double[][] areas = [.. cuts.Select(start => start.Scene.All.Select(body => body.Shape.Area).Order().ToArray())];
        Assert.Equal([3, 2], areas.Select(own => own.Length));
        Assert.Equal(areas[0][1..], areas[1]);
    }

    [Fact]
    public void ASlitTubeIsClosedAndAnOpenHorseshoeIsNot()
    {
        var (outer, inner) = Assert.Single(CloseMouth.Closed(RandomScenes.Horseshoe(0.08, 0.4), wavelength: 1));
        Assert.InRange(outer.AreaError(Shapes.Disk()), 0, 0.03);

        // The horseshoe's own rounding, of σ = 0.1, has already taken (σ/0.6)² = 3% from its hollow.
        Assert.InRange(inner.AreaError(Shapes.Disk(0.6)), 0, 0.06);
        Assert.All([RandomScenes.Horseshoe(1.5, 0.4), Shapes.Kite(), Shapes.Starfish()], shape =>
            Assert.Empty(CloseMouth.Closed(shape, wavelength: 1))
        );
    }

    [Fact]
    public void TwoArcsThatMeetAtBothEndsMergeIntoATube()
    {
        var stage = Exploring([0]);
        var arc = new Body(RandomScenes.Horseshoe(Math.PI + 0.04, 0.4), Material.Dielectric(2));
        var arcs = stage.Nothing with { Root = new Scene([arc, arc.With(arc.Shape.Transform(1, Math.PI))]) };
        var tube = new MergeBodies().From(stage, arcs).First().Scene;
        Assert.Equal([null, 0], tube.Parents);
        Assert.InRange(tube.All[0].Shape.AreaError(Shapes.Disk()), 0, 0.05);
        Assert.InRange(tube.All[1].Shape.AreaError(Shapes.Disk(0.6)), 0, 0.1);
    }

    [Fact]
    public void AFurtherBodyMustLowerAMisfitAndASimplerSceneMayRaiseIt()
    {
        var stage = Exploring([0]);
        var leader = stage.Nothing with { Root = Pair, Residuals = [0.1], Misfits = [0.1] };
        var third = new Hypothesis(Pair.Adding(new(Curve.Circle(new(0, 2), 0.1), Material.SoundSoft), null));

        // To win, a third body must lower r² by e^0.175 before the last window. Its goal must let every winner through.
        Assert.InRange(Goals.OfShortFit(stage, leader, third), 0.01 * Math.Exp(-0.175), 0.0098);
        Assert.InRange(Goals.OfShortFit(stage, leader, new(Pair.Removing(0))), 0.01 * Math.Exp(0.7), 1);

        // Of 384 noisy values, a rival may leave 10/384 more, and a body less wins with more than (10 + 0.75 × 3)/384.
        var noisy = leader with { Misfits = [0] };
        Assert.InRange(Goals.OfShortFit(stage, noisy, third), 0.01 * Math.Exp(10.0 / 384), 0.011);
        Assert.InRange(Goals.OfFullFit(stage, noisy, new(Pair.Removing(0))), 0.01 * Math.Exp((10 + 12.25) / 384), 0.012);
    }

    [Fact]
    public void AMaterialWithMoreValuesMustLowerAMisfit()
    {
        var problem = new PlaneProblem(Data.Frequencies, null, new(Journal.Unsaved));
        var allowed = new PlaneSearchSpace(PlaneSearchSpace.Candidates(new()), null, Calibration.None, Calibration.None);
        var stage = new PlaneStage(problem, allowed, [0], Effort.Finishing) { IsFinal = true };
        var leader = stage.Nothing with { Root = Pair, Residuals = [0.1], Misfits = [0.1] };
        Hypothesis With(Material material) => new(Pair.With(0, Pair.All[0].With(material)));

        // A dielectric's two values cost 0.4, so it wins below e^−0.4. Another wall with none wins with any less.
        Assert.InRange(Goals.OfFullFit(stage, leader, With(Material.Dielectric(2))), 0.01 * Math.Exp(-0.4), 0.009);
        Assert.InRange(Goals.OfFullFit(stage, leader, With(Material.SoundSoft)), 0.01, 0.015);
    }

    [Fact]
    public void ACrowdOfFalseBodiesIsHalvedAtOnce()
    {
        var stage = Exploring([0, 1]);
        var specks = Enumerable.Range(0, 5).Select(place => new Body(Curve.Circle(new(place / 2.0 - 1, 1.4), 0.05), Material.SoundHard));
        var crowd = stage.Nothing with { Root = new Scene([.. specks, .. Pair.All]) };
        var fewest = new RemoveBody().From(stage, crowd).MinBy(start => start.Scene.Count)!.Scene;
        Assert.Equal(4, fewest.Count);
        Assert.Equal(2, fewest.All.Count(body => body.Radius > 0.3));
    }

    [Fact]
    public void ARestartWaitsUntilNoChangeWins()
    {
        var stage = Exploring([0, 1]);
        var (lone, restart) = (stage.Fit(new(Pair.Removing(0)))!, new Restart());
        Assert.Equal(
            2,
            ModelSelection.Improve(stage with { Proposals = [restart, new Given(new Hypothesis(Pair))] }, [lone])[0].Scene.Count
        );
        Assert.Equal(0, restart.Calls);
        ModelSelection.Improve(stage with { Proposals = [restart] }, [lone]);
        Assert.Equal(1, restart.Calls);
    }

    [Fact]
    public void AShellIsFilledOverWhatLiesInIt()
    {
        var shell = KnownScenes.Horseshoe.All[0];
        var plug = shell.With(Shapes.Disk(0.05).Transform(shift: Point.From(Boundary.Extent([shell.Shape.Fine]).Centre)));
        var filled = Assert.Single(FillCavity.Filled(new([shell, plug, shell.With(plug.Shape.Transform(shift: new(4, 0)))]), 0));
        Assert.Equal(2, filled.Count);
        Assert.Equal(0, filled.BodyAt(plug.Shape.Origin));
        Assert.Empty(FillCavity.Filled(Scene.Of(Shapes.Kite(), Material.SoundSoft), 0));
    }

    [Fact]
    public void AReversedAntennaShowsBeforeAnyFitAndInAFitWithoutGains()
    {
        var reversed = Data.WithReceiver(0.25, -1, new(1)).Frequencies;
        Antenna[] expected = [new(reversed[0].Receivers[6], IsSource: false)];
        Assert.Equal(expected, Wiring.Opposed(reversed[..2]));
        Assert.Empty(Wiring.Opposed(Data.Frequencies[..2]));
        Assert.Equal(
            expected,
            Wiring.Reversed(
                reversed.Zip(Data.Frequencies, (data, model) =>
                    (data, data with { Values = [.. data.Values.Zip(model.Values, Complex.Subtract)] })
                )
            )
        );
    }

    [Fact]
    public void TheImageIsBrightInsideEachBodyAndDarkBetween()
    {
        MeasurementFile.Write("data.h5", Data);
        Succeed("image data.h5 -o out");
        double[][] rows = Numbers("out/image.csv");
        double At(Complex point) => rows.MinBy(row => (new Complex(row[0], row[1]) - point).Magnitude)![3];
        Assert.All(Pair.All, body => Assert.True(At(body.Shape.Origin) > 3 * At(new(0.2, 1.3))));
        Assert.Contains("Factorisation", File.ReadAllText("out/image.svg"));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(256)]
    public void MonostaticDataSurvivesThinning(int count)
    {
        var data = MeasurementSet.From(
            Fourier
                .Grid(count)
                .Select(angle => new Measurement(1, Probe.Direction(angle), Probe.At(-9 * Math.Cos(angle), -9 * Math.Sin(angle)), 1))
        );
        Assert.InRange(SamplingIndicator.Thin(data.Frequencies[0], SamplingIndicator.MostProbes).Count, 60, 96);
    }

    private sealed class Restart : IProposal
    {
        public int Calls { get; private set; }

        public bool StartsAfresh => true;

        public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
        {
            Calls++;
            return [];
        }
    }
}
