namespace Echoform;

/// <summary>One solve for each source and, for derivatives, one for each receiver. It works wherever the probes are.</summary>
internal sealed class DirectIllumination(FrequencyData data) : Illumination
{
    public override Response Respond(Boundary boundary, BoundarySolver solve)
    {
        double wavenumber = data.Wavenumber;
        var receivers = IncidentWave.OnBoundary(
            [.. data.Receivers.Select(probe => IncidentWave.OfReceiver(probe, wavenumber))],
            wavenumber,
            boundary
        );
        var solution = solve(IncidentWave.OnBoundary([.. data.Sources.Select(IncidentWave.OfSource)], wavenumber, boundary));
        return new(Radiate(boundary, solution, receivers), () =>
            (TotalFields.Of(boundary, solution), TotalFields.Of(boundary, solve(receivers)))
        );
    }
}
