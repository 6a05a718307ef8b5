namespace Echoform.Plane;

/// <summary>One solve for each source and, for derivatives, one for each receiver. It works wherever the probes are. A scan that has lost
/// its mean trace was of the total field, and so is its prediction.</summary>
internal sealed class DirectIllumination(FrequencyData data) : Illumination
{
    public override bool SolvesForFields => !data.IsSymmetric;

    public override Response Respond(Mesh mesh, BoundarySolver solve, bool withFields = true)
    {
        // One call for both, since the surroundings have much to prepare that depends only on the walls.
        var (surroundings, count) = (mesh.Surroundings, data.Sources.Length);
        var waves = mesh.Incident([
            .. surroundings.Sources(data.Sources),
            .. data.IsSymmetric ? [] : surroundings.Receivers(data.Receivers),
        ]);
        var receivers = waves.ColumnRange(waves.Values.Columns - data.Receivers.Length, data.Receivers.Length);
        var solution = solve(waves.ColumnRange(0, count));
        var prediction = Radiate(mesh, solution, receivers);
        foreach (var (pair, direct) in (data.LacksMean ? surroundings.AlongScan(data) : []).Index())
        {
            prediction[data.SourceOf[pair], data.ReceiverOf[pair]] += direct;
        }

        (solution, receivers) = withFields ? (solution.Kept(), data.IsSymmetric ? default : receivers.Kept()) : default;
        return new(prediction, () =>
        {
            var fields = TotalFields.Of(mesh, solution);
            return (fields, data.IsSymmetric ? fields : TotalFields.Of(mesh, solve(receivers)));
        });
    }
}
