namespace Echoform;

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

    public IEnumerable<TableOf> Of(AntennaTraits trait) =>
        trait switch
        {
            AntennaTraits.PhaseCentre => [(sources, receivers) => Sum(Moved(2, sources, receivers))],
            AntennaTraits.Beam => [OfBeam(wavenumber => 1 / wavenumber), OfBeam(wavenumber => wavenumber / 12)],
            _ => antennas.Places.SelectMany(place => new[] { OfOne(place, 0), OfOne(place, 1) }),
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

    private TableOf OfOne(Complex place, int axis) =>
        (sources, receivers) =>
        {
            var ((ofSources, ofReceivers), antenna) = (Moved(axis, sources, receivers), Probe.At(place.Real, place.Imaginary));
            var table = new ComplexMatrix(ofSources.Rows, ofSources.Columns);
            var (source, receiver) = (Array.IndexOf(data.Sources, antenna), Array.IndexOf(data.Receivers, antenna));
            if (source >= 0)
            {
                ofSources.Row(source).CopyTo(table.Row(source));
            }

            for (int row = 0; receiver >= 0 && row < table.Rows; row++)
            {
                table[row, receiver] += ofReceivers[receiver, row];
            }

            return table;
        };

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
