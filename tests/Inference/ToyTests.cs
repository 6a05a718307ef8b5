namespace Echoform;

/// <summary>The whole inference on a sum of peaks, which has no waves in it.</summary>
public sealed class ToyTests
{
    private const double Sigma = 0.02;
    private const int Channels = 400,
        Repeats = 3;

    private static readonly Peaks Truth = new(new(0, -2, 0.4, 1), new(1, -0.9, 0.25, 0.5), new(2, 2.5, 0.6, 0.3)),
        Lone = new(new Peak(0, 0.5, 0.4, 1));

    [Fact]
    public void ThePeaksAreCountedAndLieWithinTheirErrors()
    {
        var finding = Find(Measured(Truth));
        Assert.True(finding.HasConverged);
        Assert.Equal(3, finding.Fit.Root.Count);
        foreach (var (number, peak) in Found(finding).Index())
        {
            var truth = Truth.All.MinBy(own => Math.Abs(own.Place - peak.Place))!;
            Assert.All([0, 1, 2], value => Assert.Equal(truth.Values[value], peak.Values[value], 3.5 * Error(finding, 3 * number + value)));
        }

        Assert.Null(Rivalry.Find(finding, (answer, other) => answer.Count != other.Count));
    }

    /// <summary>Fisher's information of a Gaussian's place is h²√π/(2wΔx) over the real part's variance, for each exposure.</summary>
    [Fact]
    public void APlacesErrorIsTheCramerRaoBound()
    {
        double information = Repeats * Math.Sqrt(Math.PI) / (2 * 0.4 * 10.0 / Channels) / (Sigma * Sigma / 2);
        Assert.InRange(Error(Find(Measured(Lone)), 0) * Math.Sqrt(information), 0.95, 1.2);
    }

    [Fact]
    public void AWildValueIsLeftOut()
    {
        var data = Measured(Truth);
        data[1].Values[123] += 5;
        var finding = Find(data);
        Assert.Equal(3, finding.Fit.Root.Count);
        Assert.Contains(finding.Rejections, own => own is { Frequency: 1, Pair: 123, Fault: Fault.Glitch });
    }

    [Fact]
    public void AGivenCountBindsTheAnswer() => Assert.Equal(2, Find(Measured(Truth), count: 2).Fit.Root.Count);

    [Fact]
    public void TheTreeNamesTheRuleThatEndedTheSearchAndAnAblationDoesWithoutIt()
    {
        static SearchStep[] Additions(Finding finding) => [.. finding.Problem.Run.Trace.Tree.Where(step => step.Name == nameof(AddPeak))];
        var steps = Additions(Find(Measured(Truth)));
        Assert.Equal(Rule.Explained, steps[^1].DroppedBy);
        Assert.Equal(2, steps.SelectMany(step => step.Steps).Count(step => step.HasLed));

        var without = Find(Measured(Truth), off: Rule.Explained);
        Assert.Equal(3, without.Fit.Root.Count);
        Assert.DoesNotContain(Additions(without), step => step.DroppedBy == Rule.Explained);
    }

    [Fact]
    public void AHeldValueStaysAndNarrowsTheErrorOfWhatItTradesAgainst()
    {
        var (free, held) = (Find(Measured(Lone)), Find(Measured(Lone), Constraint.Hold("width", 0.4)));
        Assert.Equal(0.4, Found(held)[0].Width, 1e-10);

        // A Gaussian's height and width are correlated by −1/√3.
        Assert.Equal(Math.Sqrt(2.0 / 3), Error(held, 2) / Error(free, 2), 0.02);
    }

    /// <summary>The height's standard error is 0.002.</summary>
    [Theory]
    [InlineData(0.98, true)]
    [InlineData(0.997, false)]
    public void ABoundIsKeptAndIsContradictedOnlyBeyondChance(double upper, bool isContradicted)
    {
        var finding = Find(Measured(Lone), Constraint.Bound("height", 0, upper), count: 1);
        Assert.InRange(Found(finding)[0].Height, 0.97, upper + 1e-10);
        Stage Of(Problem problem) => new AnyPeaks(1).PlanFor(problem).Final;
        var free = new Exposures(finding.Problem.Frequencies, new(Journal.Unsaved));
        Assert.Equal(isContradicted, Contradiction.Of(Of(finding.Problem), Of(free), finding.Fit) is not null);
    }

    /// <summary>A normal prior as narrow as the likelihood puts the estimate halfway, with 1/√2 of the error.</summary>
    [Fact]
    public void APriorAndTheDataAreWeighedByTheirPrecisions()
    {
        var free = Find(Measured(Lone));
        var (place, error) = (Found(free)[0].Place, Error(free, 0));
        var both = Find(Measured(Lone), Constraint.Prior("place", place + 4 * error, error));
        Assert.Equal(2, (Found(both)[0].Place - place) / error, 0.3);
        Assert.Equal(Math.Sqrt(0.5), Error(both, 0) / error, 0.02);
    }

    private static Peak[] Found(Finding finding) => ((Peaks)finding.Fit.Root).All;

    private static double Error(Finding finding, int unknown) => Math.Sqrt(finding.Posterior.Covariance[unknown, unknown]);

    private static Finding Find(FrequencyData[] data, Constraint? constraint = null, int? count = null, string off = "")
    {
        var run = new Run(Journal.Unsaved) { Constraints = constraint is null ? [] : [constraint], Trace = SearchStep.Root(off) };
        return Estimator.Run(new Exposures(data, run), new AnyPeaks(count))!;
    }

    private static FrequencyData[] Measured(Peaks truth)
    {
        var rows =
            from exposure in Enumerable.Range(1, Repeats)
            from channel in Enumerable.Range(0, Channels)
            let x = 10.0 * channel / Channels - 5
            select new Measurement(exposure, Probe.Direction(0), Probe.At(x, 0), truth.At(x));
        return MeasurementSet.From(rows).WithNoise(Sigma, seed: 1).Frequencies;
    }
}
