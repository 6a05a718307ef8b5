namespace Echoform;

public sealed class DrawingUnitTests : ScratchTests
{
    /// <summary>Every unit of length that is read, with its code in AutoCAD's manual for INSUNITS.</summary>
    [Theory]
    [InlineData("in", 1)]
    [InlineData("ft", 2)]
    [InlineData("mm", 4)]
    [InlineData("cm", 5)]
    [InlineData("m", 6)]
    [InlineData("km", 7)]
    [InlineData("mil", 9)]
    [InlineData("nm", 12)]
    [InlineData("um", 13)]
    [InlineData("dm", 14)]
    public void TheDrawingStatesItsUnit(string unit, int code)
    {
        var scene = new Scene([new Body(Curve.Circle(new(0, 0), 1), Material.SoundSoft)]);
        Drawing.Write("walls.dxf", scene, Unit.Display(Unit.Find(unit), Unit.Metre));
        Assert.Contains($"$INSUNITS\n 70\n{code}\n", File.ReadAllText("walls.dxf"));
    }
}
