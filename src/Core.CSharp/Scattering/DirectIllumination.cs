namespace Echoform;

/// <summary>One solve for each source and, for derivatives, one for each receiver. It works wherever the probes are.</summary>
internal sealed class DirectIllumination(FrequencyData data) : Illumination
{
    public override bool SolvesForFields => true;

    public override Response Respond(Mesh mesh, BoundarySolver solve, bool withFields = true)
    {
        CauchyData OnWalls(IncidentWave[] waves) => mesh.Incident(nodes => IncidentWave.OnBoundary(waves, mesh.Exterior, nodes));
        var receivers = OnWalls([.. data.Receivers.Select(probe => IncidentWave.OfReceiver(probe, mesh.Exterior))]);
        var solution = solve(OnWalls([.. data.Sources.Select(IncidentWave.OfSource)]));
        var prediction = Radiate(mesh, solution, receivers);
        (solution, receivers) = withFields ? (solution.Kept(), receivers.Kept()) : default;
        return new(prediction, () => (TotalFields.Of(mesh, solution), TotalFields.Of(mesh, solve(receivers))));
    }
}
