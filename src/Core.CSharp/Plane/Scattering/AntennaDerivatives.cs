namespace Echoform.Plane;

/// <summary>
/// The tables for the antennas' traits. An antenna acts only through its own wave, so all are moved at once, and each takes its row and
/// its column of the result.
/// </summary>
/// <param name="mesh">The scene.</param>
/// <param name="data">The probes.</param>
/// <param name="step">The length of a difference.</param>
internal sealed class AntennaDerivatives(Mesh mesh, FrequencyData data, double step)
{
    private readonly Antennas antennas = mesh.Scene.Background.Antennas;

    /// <summary>For moves along x, along y and backwards: the table for the sources', and that for the receivers', transposed.</summary>
    private readonly (ComplexMatrix OfSources, ComplexMatrix OfReceivers)?[] moves = new (ComplexMatrix, ComplexMatrix)?[3];

    private ComplexMatrix? prediction;

    public Sensitivity Of(AntennaTraits trait) =>
        trait switch
        {
            AntennaTraits.PhaseCentre => Sensitivity.OfTables([(sources, receivers) => Sum(Moved(2, sources, receivers))]),
            AntennaTraits.Beam => Sensitivity.OfTables([OfBeam(wavenumber => 1 / wavenumber), OfBeam(wavenumber => wavenumber / 12)]),
            _ => new(2 * antennas.Places.Length, [], []) { Antennas = [OfPlaces(axis: 0), OfPlaces(axis: 1)] },
        };

    private static ComplexMatrix Sum((ComplexMatrix OfSources, ComplexMatrix OfReceivers) sides) =>
        sides.OfSources.Plus(1, sides.OfReceivers.Transpose());

    /// <summary>
    /// A beam is analytic in its place y + ibâ, and has the factor exp(−kb). So ∂/∂b is −i times a move backwards, less k.
    /// </summary>
    /// <param name="depthRate">The rate of b for the unknown, at the wavenumber where an antenna stands.</param>
    private TableOf OfBeam(Func<double, double> depthRate) =>
        (sources, receivers) =>
        {
            var (ofSources, ofReceivers) = Moved(2, sources, receivers);
            var table = prediction ??= Heard(receivers, Waves(data.Sources, antennas));
            ComplexMatrix Side(Probe[] probes, ComplexMatrix moved, ComplexMatrix own) =>
                ComplexMatrix.ByRows(own.Rows, own.Columns, (index, row) =>
                {
                    var wavenumber = mesh.Surroundings.WavenumberAt(probes[index]);
                    double rate = probes[index].IsDirection ? 0 : depthRate(wavenumber.Real);
                    row.AddScaled(new(0, -rate), moved.Row(index));
                    row.AddScaled(-rate * wavenumber, own.Row(index));
                });
            return Sum((Side(data.Sources, ofSources, table), Side(data.Receivers, ofReceivers, table.Transpose())));
        };

    /// <summary>The columns are x and y by turns.</summary>
    private AntennaChange OfPlaces(int axis)
    {
        int[] Columns(Probe[] probes) =>
            Array.ConvertAll(probes, probe => probe.IsDirection ? -1 : 2 * Array.IndexOf(antennas.Places, probe.Position.AsComplex) + axis);
        return new((sources, receivers) => Moved(axis, sources, receivers), Columns(data.Sources), Columns(data.Receivers));
    }

    private (ComplexMatrix OfSources, ComplexMatrix OfReceivers) Moved(int way, TotalFields sources, TotalFields receivers)
    {
        Antennas At(double change) =>
            way == 2
                ? antennas with
                {
                    PhaseCentre = antennas.PhaseCentre + change,
                }
                : antennas with
                {
                    Moves = Array.ConvertAll(antennas.Moves, move => move + (way == 0 ? change : new Complex(0, change))),
                };
        ComplexMatrix Side(Probe[] probes, TotalFields others)
        {
            var (after, before) = (Waves(probes, At(step)), Waves(probes, At(-step)));
            return Heard(others, new(after.Values.Plus(-1, before.Values), after.Fluxes.Plus(-1, before.Fluxes)))
                .ScaleRows(_ => 0.5 / step);
        }

        if (moves[way] is null)
        {
            var ofSources = Side(data.Sources, receivers);
            moves[way] = (ofSources, data.IsSymmetric ? ofSources : Side(data.Receivers, sources));
        }

        return moves[way]!.Value;
    }

    private CauchyData Waves(Probe[] probes, Antennas own) =>
        mesh.Incident([.. probes.Select(probe => IncidentWave.OfSource(probe).Of(own))]);

    /// <summary>Waves × fields.</summary>
    private ComplexMatrix Heard(TotalFields fields, CauchyData waves) =>
        Illumination.Radiate(mesh, new(fields[Trace.Value].Transpose(), fields[Trace.Flux].Transpose()), waves).Transpose();
}
