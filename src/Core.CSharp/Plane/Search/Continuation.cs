namespace Echoform.Plane;

/// <summary>The stage that follows a track, or null where the continuation ends.</summary>
internal delegate Stage? Schedule(Track track);

/// <summary>Recursive linearisation with a beam search: takes the best few hypotheses up through a schedule of frequency windows.</summary>
internal sealed class Continuation(string name, Schedule schedule, Track past)
{
    /// <summary>The leader of each stage so far.</summary>
    public Track Track { get; private set; } = past;

    /// <summary>The fits of the last stage that are still in the beam, best first.</summary>
    public Fit[] Beam { get; private set; } = [];

    /// <summary>Starts from what a proposal makes of the empty scene.</summary>
    public void Run(IProposal start)
    {
        while (schedule(Track) is { } stage)
        {
            var problem = stage.Problem;
            var fits = ModelSelection.Improve(
                stage,
                Beam.Length == 0 ? ModelSelection.Run(stage, [.. start.From(stage, stage.Nothing)]) : Refit(stage)
            );
            if (fits is not [var leader, ..])
            {
                return;
            }

            bool Stays(Fit fit) => fit == leader || fit.MeanSquareResidual <= Goals.OfBeam(stage, leader, fit.Hypothesis);
            (Track, Beam) = (Track.Then(leader), [.. fits.Where(Stays).Take(stage.Width)]);

            problem.Report(name, Track.Reached, problem.Count, leader);
        }
    }

    /// <summary>
    /// The beam on the next window. One step shares out poorly, so a spare core fits meanwhile what the history will need of the
    /// frequencies that were passed over.
    /// </summary>
    private Fit[] Refit(Stage stage)
    {
        var beam = Beam.Take(stage.Width).ToArray();
        int passed = Workers.Count > 1 && stage.Effort == Effort.Following ? stage.Window[^1] - Track.Reached : 0;
        var fits = Workers.Map(beam.Length + passed, turn =>
            turn < beam.Length
                ? stage.Fit(new(beam[turn].Scene, beam[turn].Calibration), stage.Proposals.Length == 0 ? beam[turn].Carried : null)
                : stage.Problem.Watch(Track.Reached + turn - beam.Length, Track.Last)
        );
        return [.. fits[..beam.Length].OfType<Fit>()];
    }
}
