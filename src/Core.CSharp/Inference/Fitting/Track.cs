namespace Echoform.Inference;

/// <summary>One line of descent through the frequencies, as the leading fit of each window. Frequencies may be passed over.</summary>
internal sealed record Track(Fit[] Fits)
{
    public Fit Last => Fits[^1];

    /// <summary>How many frequencies, from the lowest, it has got past.</summary>
    public int Reached => Fits.Length == 0 ? 0 : Last.Window[^1] + 1;

    /// <summary>A fit for each of those. One that was passed over gets the scene before it, as that stands.</summary>
    public Fit[] History(Problem problem) => Workers.Map(Reached, index =>
        {
            var before = Array.FindLast(Fits, fit => fit.Window[^1] <= index) ?? Fits[0];
            return before.Window[^1] == index ? before : (problem.Run.Clock.IsUp ? null : problem.Watch(index, before)) ?? before;
        });

    public Track Then(Fit fit) => new([.. Fits, fit]);

    /// <summary>The track with a better fit in place of its last.</summary>
    public Track EndingIn(Fit fit) => new([.. Fits[..^1], fit]);
}
