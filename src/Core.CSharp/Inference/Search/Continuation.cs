namespace Echoform.Inference;

/// <summary>Recursive linearisation with a beam search: takes the best few hypotheses up through a schedule of frequency windows.</summary>
internal sealed class Continuation(SearchStep step, Schedule schedule, Track past)
{
    /// <summary>The leader of each stage so far.</summary>
    public Track Track { get; private set; } = past;

    /// <summary>The fits of the last stage that are still in the beam, best first.</summary>
    public Fit[] Beam { get; private set; } = [];

    /// <summary>Starts from what a proposal makes of the empty scene.</summary>
    public void Run(IProposal start)
    {
        while (schedule.Next(Track) is { } next && !step.Drop(Rule.Lost, Beam.Length > 0 && schedule.IsLost(Track)))
        {
            var stage = next.Under(step, "Stage");
            var fits = stage.Step.Time(() =>
                ModelSelection.Improve(stage, Beam.Length == 0 ? ModelSelection.Start(stage, start) : Refit(stage))
            );
            if (fits is not [var leader, ..])
            {
                return;
            }

            bool Drops(string rule, Fit fit, bool applies) => stage.Step.Skip(rule, applies, "Going on", fit.Hypothesis);
            Beam =
            [
                .. fits.Where(fit =>
                        !Drops(Rule.OutOfReach, fit, fit != leader && fit.MeanSquareResidual > Goals.OfBeam(stage, leader, fit.Hypothesis))
                    )
                    .Where((fit, rank) => !Drops(Rule.BeamWidth, fit, rank >= stage.Width)),
            ];
            Track = Track.Then(leader);
            stage.Problem.Report(step.Name, Track.Reached, stage.Problem.Count, leader);
        }
    }

    /// <summary>
    /// The beam on the next window. One step shares out poorly, so a spare core fits meanwhile what the history will need of the
    /// frequencies that were passed over.
    /// </summary>
    private Fit[] Refit(Stage stage)
    {
        Fit[] beam = [.. Beam.Where((fit, rank) => !stage.Step.Skip(Rule.BeamWidth, rank >= stage.Width, "Going on", fit.Hypothesis))];
        var steps = Array.ConvertAll(beam, fit => stage.Step.Add("Going on", fit.Hypothesis));
        int passed = Workers.Count > 1 && stage.PassesOver ? stage.Window[^1] - Track.Reached : 0;
        Fit? Again(Fit fit) => stage.Fit(new(fit.Root, fit.Calibration), stage.Proposals.Length == 0 ? fit.Carried : null);
        var fits = Workers.Map(beam.Length + passed, turn =>
            turn < beam.Length
                ? steps[turn].Try(stage, () => Again(beam[turn]))
                : stage.Problem.Watch(Track.Reached + turn - beam.Length, Track.Last)
        );
        return [.. fits[..beam.Length].OfType<Fit>()];
    }
}
