namespace Echoform;

/// <summary>A user's own models and families. Their mathematics is in the numerical checks.</summary>
public sealed class DefinitionTests : ScratchTests
{
    private static readonly MeasurementSet Ring = new Layout { Directions = 12, Receivers = 24 }.At([1, 1.5, 2, 3, 4]);

    private static readonly Model Porous = Model.DefineFluid("porous", [new("drag", 1, 0, 50), new("tortuosity", 1.5, 1, 4)], (k, values) =>
    {
        var density = new Complex(values["tortuosity"], values["drag"] / k);
        return (Complex.Sqrt(1.4 * density), density);
    });

    private static readonly Family Trefoil = Family.Define("trefoil", [new("yield", 0.1, 0, 0.3)], (t, values) =>
        Point.From(Complex.FromPolarCoordinates(1 + values["yield"] * Math.Cos(3 * t), t))
    );

    public static TheoryData<string, Parameter[], string> BadDefinitions =>
        new()
        {
            { "debye", [], "built in" },
            { "spectrum", [], "built in" },
            { "My law", [], "small letters" },
            { "own", [new("a b", 1, 0, 2)], "letters and digits" },
            { "own", [new("loss", 1, 0, 2), new("Loss", 1, 0, 2)], "taken" },
            { "own", [new("loss", 3, 0, 2)], "starts loss at 3, outside" },
            { "own", [new("loss", double.NaN, 0, 2)], "starts loss at NaN" },
            { "own", [new("loss", 1, 2, 0)], "lower one first" },
            { "own", [new("loss", 1, 0, double.PositiveInfinity)], "finite bounds" },
        };

    [Theory]
    [MemberData(nameof(BadDefinitions))]
    public void ABadNameOrParameterIsRefused(string name, Parameter[] parameters, string cause) =>
        Refused(cause, () => Model.DefineDielectric(name, parameters, (_, _) => 2));

    [Fact]
    public void ValuesMustMatchTheParameters()
    {
        Refused("takes 2 values (drag, tortuosity), and was given 1", () => Material.Of(Porous, 1));
        Refused("drag = -1, outside its bounds", () => Material.Of(Porous, -1, 2));
        Refused("yield = NaN", () => Trefoil.Member(double.NaN));
        Refused("built in", () => Material.Of(Model.Dielectric, 2, 0));
    }

    [Fact]
    public void AFormulaThatFailsIsNamedWithItsValues()
    {
        static MeasurementSet Simulate(Model model) => Simulator.Simulate(Shapes.Disk(), Material.Of(model, 1), Ring);
        Parameter[] loss = [new("loss", 1, 0, 2)];
        Refused("loss = 1. It must be finite", () => Simulate(Model.DefineDielectric("own", loss, (_, _) => double.NaN)));
        Refused("exp(-iwt)", () => Simulate(Model.DefineDielectric("own", loss, (_, values) => new(2, -values["loss"]))));
        Refused("has the values loss, and its formula asks", () =>
            Simulate(Model.DefineFluid("own", loss, (_, values) => (values["los"], 1)))
        );
        Refused("Both must be finite", () => Simulate(Model.DefineImpedance("own", loss, (_, curvature, _) => (1, Math.Sqrt(-curvature)))));
    }

    [Fact]
    public void AFormulaThatFailsIsNotPassedOverInASearch() =>
        Refused("The own model gives", () =>
            Inverter.Reconstruct(
                Measure(Shapes.Ellipse(), Material.SoundSoft),
                new() { FurtherModels = [Model.DefineImpedance("own", [], (_, _, _) => (double.NaN, 0))] }
            )
        );

    [Fact]
    public void AnOutlineMustBeOneSmoothLoop()
    {
        static Family Define(Func<double, double, Point> point) =>
            Family.Define("own", [new("loop", 0.2, 0, 2)], (t, values) => point(t, values["loop"]));
        static Point Limacon(double t, double loop) => Point.From((1 + loop * Math.Cos(t)) * Complex.FromPolarCoordinates(1, t));
        Refused("crosses itself or is turned inside out, loop = 1.7", () => Define(Limacon).Member(1.7));
        Refused("crosses itself", () => Define((t, _) => new(Math.Cos(t), Math.Sin(2 * t))));
        Refused("crosses itself", () => Define((t, _) => new(Math.Cos(t), 0)));
        Refused("not smooth", () => Define((t, loop) => Limacon(t / 2, loop)));
        Refused("must be finite", () => Define((t, loop) => Limacon(t, Math.Sqrt(1 - loop))));
        Refused("built in", () => Family.Define("disk", [], (t, _) => Limacon(t, 0)));
        Refused("taken", () => Family.Define("own", [new("angle", 0, 0, 1)], (t, _) => Limacon(t, 0)));
    }

    [Fact]
    public void AnOutlineOfHighSymmetryKeepsItsRipple()
    {
        var gear = Family.Define("gear", [], (t, _) => Point.From(Complex.FromPolarCoordinates(1 + 0.01 * Math.Cos(64 * t), t)));
        Assert.Equal(Math.PI * (1 + 0.01 * 0.01 / 2), gear.Member().Area, 1e-10);
    }

    [Fact]
    public void WhatATangentialConditionCannotDoIsRefused()
    {
        var material = Material.Of(Stiff(0.05), 1);
        Refused("fast solver", () => Simulator.Simulate(Shapes.Disk(), material, Ring, new() { Solver = Solver.Paper }));
        Refused("corner", () => Simulator.Simulate(Shapes.Rectangle(), material, Ring));
    }

    [Fact]
    public void OptionsThatContradictEachOtherAreRefused()
    {
        var data = Measure(Shapes.Disk(), Material.SoundSoft);
        void Refuses(string cause, InversionOptions options) => Refused(cause, () => Inverter.Reconstruct(data, options));
        Refuses("Two definitions have the name stiff", new() { FurtherModels = [Stiff(1), Stiff(2)] });
        Refuses("built in", new() { FurtherModels = [Model.Debye] });
        Refuses("fix the models", new() { Model = Model.Abv, FurtherModels = [Porous] });
        Refuses("fixes the walls", new() { Family = Trefoil, Walls = Walls.Disk });
        Refuses("fix the walls", new() { FurtherFamilies = [Trefoil], Walls = Walls.Free });
        Refuses("free curves only", new() { Family = Trefoil, Model = Model.Abv });
    }

    [Fact]
    public void TheDerivativeCheckShowsAKink()
    {
        var kinked = Model.DefineDielectric("kinked", [new("level", 2, 1, 4)], (_, values) => Math.Max(values["level"], 2.0003));
        var errors = DerivativeCheck.Errors(
            new([new(Shapes.Disk(), Material.Of(kinked, 2))]),
            new Layout { Directions = 3, Receivers = 3 }.At([2])
        );
        Assert.Equal(["0.level"], errors.Where(own => own.Value > 1e-6).Select(own => own.Key));
    }

    [Fact]
    public void ANamedLawAndFamilyAreFittedWrittenAndReadBack()
    {
        var data = Measure(Trefoil.Member(0.2).Transform(0.8, 0.3, new(0.1, 0)), Material.Of(Porous, 4, 2));
        var result = new InversionJob("out").Run(data, new() { Model = Porous, Family = Trefoil });
        Assert.True(result.IsUsable);
        var body = Result("out")["bodies"]![0]!;
        Assert.Equal(("porous", "trefoil"), ((string?)body["model"], (string?)body["shape"]!["kind"]));
        Assert.Equal(0.2, (double)body["shape"]!["yield"]!, 4 * (double)body["shape"]!["standardError"]!["yield"]!);
        Assert.Equal(0.8, (double)body["shape"]!["scale"]!, 0.005);
        Assert.Equal(4, (double)body["material"]!["drag"]!, 0.1);
        Assert.Contains("tortuosity", File.ReadAllText("out/report.html"), StringComparison.Ordinal);
        Assert.Equal(result.Material.Parameters, SceneFile.ReadWith([Porous], "out/result.json").Bodies[0].Material.Parameters);
        Refused("must be one of", () => SceneFile.Read("out/result.json"));
    }

    [Fact]
    public void AStartingSceneBringsItsModelAndItsFamily()
    {
        var (model, wall) = (Stiff(0.05), Trefoil.Member(0.15).Transform(1, 1));
        var start = new Scene([new(Trefoil.Member(0.1).Transform(0.9, 0.9), Material.Of(model, 1))]);
        var result = Inverter.Reconstruct(Measure(wall, Material.Of(model, 0.5)), new() { InitialScene = start });
        Assert.Equal("trefoil", result.Main.Kind);
        Assert.Equal(0.5, result.Material.Values["resistance"], 0.01);
    }

    [Fact]
    public void FurtherCandidatesLoseWhereTheyAreWrong()
    {
        var options = new InversionOptions { FurtherModels = [Porous, Stiff(0.05)], FurtherFamilies = [Trefoil] };
        var result = Inverter.Reconstruct(Measure(Shapes.Disk(0.8), Material.Dielectric(2, 0.1)), options);
        Assert.Equal((Model.Dielectric, "disk"), (result.Material.Model, result.Main.Kind));
    }

    [Fact]
    public void AFurtherImpedanceWinsWhereItIsRight()
    {
        var model = Stiff(0.05);
        var result = Inverter.Reconstruct(Measure(Shapes.Kite(), Material.Of(model, 0.5)), new() { FurtherModels = [model] });
        Assert.Equal(model, result.Material.Model);
    }

    [Fact]
    public void ACheckpointResumesWithTheSameDefinitionsAndRefusesAChangedFormula()
    {
        var data = Measure(Trefoil.Member(0.2), Material.Of(Stiff(0.05), 0.5));
        InversionResult Invert(double stiffness) =>
            Checkpoint.Reconstruct("checkpoint", data, new() { FurtherModels = [Stiff(stiffness)], FurtherFamilies = [Trefoil] });
        var first = Invert(0.05);
        long length = new FileInfo("checkpoint").Length;
        var again = Invert(0.05);
        Assert.Equal(("stiff", "trefoil"), (again.Material.Model.Name, again.Main.Kind));
        Assert.Equal(first.Material.Parameters, again.Material.Parameters);
        Assert.Equal(length, new FileInfo("checkpoint").Length);
        Refused("its definition has changed", () => Invert(0.06));
    }

    private static Model Stiff(double stiffness) =>
        Model.DefineImpedance("stiff", [new("resistance", 1, 0, 10)], (_, _, values) =>
            (values["resistance"], stiffness * new Complex(1, -1))
        );

    private static MeasurementSet Measure(Curve shape, Material material) =>
        Simulator.Simulate(shape, material, Ring, new() { Tolerance = 1e-5 }).WithNoise(0.002, 1);

    private static void Refused(string cause, Func<object> action) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(action).Message, StringComparison.Ordinal);
}
