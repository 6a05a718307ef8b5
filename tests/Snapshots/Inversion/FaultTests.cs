namespace Echoform;

/// <summary>Outside inputs that once gave a wrong answer, or none.</summary>
public sealed class FaultTests : ScratchTests
{
    private const string Air = "--background-speed 299792458 --polarisation tm";

    [OutsideDataTheory]
    [InlineData("pipe.h5", "pipe.truth.json", Air, 0.03)]
    [InlineData("far-conjugated.csv", "far-truth.json", "", 0.01)]
    [InlineData("kite-one-frequency.csv", "kite.shape.csv", "--model sound-soft --bodies 1", 0.02)]
    [Trait("Size", "Large")]
    [Trait("Stage", "Surveys")]
    public void TheAnswerIsUsableAndRight(string data, string truth, string options, double areaError)
    {
        Succeed(
            $"invert {options} --strict -o out",
            Repository.Outside($"faults/{data}"),
            "--truth",
            Repository.Outside($"faults/{truth}")
        );
        Assert.InRange((double)Result("out")["areaError"]!, 0, areaError);
    }

    [OutsideDataTheory]
    [InlineData("faults/shallow-trial.npz")]
    [Trait("Stage", "Surveys")]
    public void ATrialTooShallowToSolveDoesNotEndTheSearch(string name)
    {
        const string Line = "--line-step 10mm --line-offset 59mm --line-start 0.1205,0.01 --ground 0 --frequencies 0.75e9:0.25e9:2.5e9";
        Succeed($"invert {Air} {Line} -o out", Repository.Outside(name));
        Assert.NotEmpty(Result("out")["bodies"]!.AsArray());
    }
}
