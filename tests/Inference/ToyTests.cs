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

        Assert.Empty(Rivalry.Find(finding, (answer, other) => answer.Count != other.Count).Rivals);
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

    /// <summary>A peak of height h and width w lowers 2χ² by 2h²√π w/Δx over the variance, for each exposure: 19 and 470 here.</summary>
    [Theory]
    [InlineData(0.007, true)]
    [InlineData(0.035, false)]
    public void APeakIsOpenIfTheNoiseCouldExplainAsMuch(double height, bool mayBeAbsent)
    {
        var truth = new Peaks(Lone.All[0], new(1, -3, 0.4, height));
        var problem = new Exposures(Measured(truth), new(Journal.Unsaved));
        var fit = problem.Fit([0, 1, 2], new(truth), Effort.Converging)!;
        Assert.Equal(
            mayBeAbsent,
            Absence.IsPossible(Finding.Of(problem, new([fit]), doubtsGain: false), new Peaks(((Peaks)fit.Root).All[0]))
        );
    }

    /// <summary>The profile is found here by brute force: a grid of places, with the best height for each.</summary>
    [Fact]
    public void AWalkAlongTheValleyEndsWhereTheProfileLikelihoodDoes()
    {
        var truth = new Peaks(Lone.All[0], new(1, -3, 0.4, 0.008));
        var data = Measured(truth);
        var problem = new Exposures(data, new(Journal.Unsaved));
        var finding = Finding.Of(problem, new([problem.Fit([0, 1, 2], new(truth), Effort.Converging)!]), doubtsGain: false);
        var (strong, width, reach) = (new Peaks(Found(finding)[0]), Found(finding)[1].Width, 1.96 * Error(finding, 4));
        var estimate = new Estimate(1, "width", Topic.Size, width, Interval.Around(width, reach), default)
        {
            Scale = width,
            Limits = new(0, 10),
        };
        double end = Valley
            .Of(finding, [estimate], SearchStep.Root())
            .Max(point => width + point.Share * (((Peaks)point.Fit.Root).All[1].Width - width));

        var rows = new MeasurementSet(data)
            .AsEnumerable()
            .Select(row => (X: row.Receiver.Position.X, Y: row.Value.Real - strong.At(row.Receiver.Position.X)))
            .ToArray();
        double Gain(double own) =>
            Enumerable
                .Range(-50, 101)
                .Select(step => new Peaks(new Peak(0, -3 + step / 100.0, own, 1)))
                .Max(peak => Math.Pow(rows.Sum(row => row.Y * peak.At(row.X)), 2) / rows.Sum(row => Math.Pow(peak.At(row.X), 2)));
        double Rise(double own) => (Gain(width) - Gain(own)) / (Sigma * Sigma / 2);
        Assert.InRange(Rise(end), 3, 4.5);
        Assert.InRange(Rise(width + reach), 0, 3);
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
