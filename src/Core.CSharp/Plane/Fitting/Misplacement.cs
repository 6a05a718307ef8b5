namespace Echoform.Plane;

/// <summary>
/// How far antennas stand from their stated places. Their gains take up a move towards the scene, as they do a cable. A move sideways
/// stays in the residual, except for the part that is common to all: that moves the whole scene, and leaves no trace.
/// </summary>
internal static class Misplacement
{
    /// <summary>The antennas are turned about the scene by this over k × radius, which changes the field by about 1%.</summary>
    private const double Turn = 0.02;

    /// <summary>The share of a move that stays in the residual. On simulated rings the walls and the gains take up the rest.</summary>
    private const double Left = 0.6;

    /// <summary>
    /// The variance of the scene's place along any one direction: 2σ²/N for N antennas that are each off by σ. An antenna's move is
    /// Re⟨d, r⟩/‖d‖², with d the field's derivative and r the residual, and σ² is what their squares hold beyond chance.
    /// </summary>
    public static double VarianceOfPlace(PlaneProblem problem, Fit fit, Prediction[] predictions)
    {
        var (centre, radius) = fit.Scene.Extent();
        var terms = Workers.Map(fit.Window.Length, position =>
        {
            var (data, prediction) = (problem.Frequencies[fit.Window[position]], predictions[position]);
            var (residual, angle) = (prediction.Residual(), Turn / (1 + problem.Wavenumber(data) * radius));
            double variance = residual.SquaredNorm() / residual.Count + double.Epsilon;
            Probe[] Turned(Probe[] probes) =>
                Array.ConvertAll(probes, probe => probe.MovedAbout(centre, Complex.FromPolarCoordinates(1, angle)));
            IEnumerable<(Probe Probe, double Match, double Weight)> Side(FrequencyData turned, Probe[] probes, int[] owners)
            {
                var moved = prediction.ResidualOf(turned, prediction.Gains);
                var terms =
                    from pair in Enumerable.Range(0, data.Count)
                    let probe = probes[owners[pair]]
                    where !probe.IsDirection
                    let slope = (residual.Values[pair] - moved.Values[pair]) / (angle * (probe.Position.AsComplex - centre).Magnitude)
                    select (probe, (Complex.Conjugate(slope) * residual.Values[pair]).Real / variance, Statistic.Square(slope) / variance);
                return terms;
            }

            return Sums([
                .. Side(data with { Sources = Turned(data.Sources) }, data.Sources, data.SourceOf),
                .. Side(data with { Receivers = Turned(data.Receivers) }, data.Receivers, data.ReceiverOf),
            ]);
        });

        // Chance gives a move the variance 1/(2 weight). Antennas that see little count little.
        var antennas = Array.FindAll(Sums(terms.SelectMany(own => own)), antenna => antenna.Weight > 0);
        double excess = antennas.Sum(antenna => antenna.Match * antenna.Match / antenna.Weight - 0.5);
        return excess > 0 ? 2 * excess / antennas.Sum(antenna => antenna.Weight) / antennas.Length / (Left * Left) : 0;
    }

    private static (Probe Probe, double Match, double Weight)[] Sums(IEnumerable<(Probe Probe, double Match, double Weight)> terms) =>
        [.. terms.GroupBy(term => term.Probe).Select(own => (own.Key, own.Sum(term => term.Match), own.Sum(term => term.Weight)))];
}
