namespace Echoform.Plane;

/// <summary>The search's choices and the instrument's faults, in words.</summary>
internal static class Reasons
{
    private const int Listed = 8;

    public static string ForModel(Finding finding, bool isUsable)
    {
        var (fit, model) = (finding.Fit, finding.Fit.Main.Model);
        if (!isUsable)
        {
            return "No model fits the data well enough; this is the simplest of those that come closest.";
        }

        static string Models(Fit own) =>
            SceneText.List(own.Scene.All.Select(body => body.Model.Name).Distinct().Order(StringComparer.Ordinal));
        string rivals = Against(
                finding.Candidates.Where(other => other.Scene.Count == fit.Scene.Count && Models(other) != Models(fit)),
                other => $"with {Models(other)}"
            ),
            merit = $"as well as any, with a mean residual of {Residual(fit)}{rivals}.";
        return fit.Scene.Count > 1
            ? $"The bodies' models are the simplest that together fit {merit}"
            : $"The obstacle {Nature(model)}. The {model} model is the simplest that fits {merit}";
    }

    public static string ForCount(Finding finding, PlaneSearchSpace allowed)
    {
        var fit = finding.Fit;
        static string Bodies(Fit own) => own.Scene.Count == 1 ? "1 body" : $"{own.Scene.Count} bodies";
        string whole = Against(finding.Candidates.Where(other => other.Scene.Count != fit.Scene.Count), other => $"with {Bodies(other)}");
        string why =
            fit.Misfit <= Policy.Explained ? "nothing but noise is left for another body to explain"
            : !allowed.SeeksBodies ? "no further body was tried, since it would only make up for an approximate model"
            : finding.WasCutShort ? "the time ran out before all further bodies were tried"
            : "no further body lowered it by enough to be real";
        return $"With {Bodies(fit)} the mean residual is {Residual(fit)}{whole}, and {why}.";
    }

    /// <summary>A warning for each kind of fault, naming the antennas or the worst few glitches.</summary>
    public static IEnumerable<string> ForFaults(Rejection[] rejections, FrequencyData[] data, Recording recording) =>
        rejections
            .GroupBy(rejection => rejection.Fault)
            .OrderByDescending(group => group.Key)
            .Select(group =>
            {
                double[] norms = Array.ConvertAll(data, own => own.SquaredNorm());
                string[] names =
                    group.Key == Fault.Glitch
                        ?
                        [
                            .. group
                                .OrderByDescending(rejection =>
                                    Statistic.Square(data[rejection.Frequency].Values[rejection.Pair]) / norms[rejection.Frequency]
                                )
                                .Select(rejection =>
                                    Antenna.Of(data[rejection.Frequency], rejection.Pair) is [var source, var receiver]
                                        ? $"{Name(source, data, recording)} to {Name(receiver, data, recording)} at "
                                            + recording.Units.Of(data[rejection.Frequency].Wavenumber)
                                        : ""
                                )
                                .Take(Listed / 2 + 1),
                        ]
                        :
                        [
                            .. group
                                .Select(rejection => rejection.Antenna!.Value)
                                .Distinct()
                                .Select(antenna => Label(antenna, data, recording))
                                .Distinct(),
                        ];
                int shown = group.Key == Fault.Glitch ? Listed / 2 : Listed;
                string list = string.Join("; ", names.Take(shown)) + (names.Length > shown ? "; and more" : "");
                string what = group.Key switch
                {
                    Fault.Dead => "Dead",
                    Fault.Reversed => "Reversed (wired backwards)",
                    Fault.Noisy => "Noisy",
                    _ => "Glitch (a wild value)",
                };
                return $"{what}: {list}. {(group.Count() == 1 ? "1 measurement was" : $"{group.Count()} measurements were")} "
                    + "left out; see rejected.csv.";
            });

    /// <summary>An antenna's own name if the file gave it one, or else its number counter-clockwise from the x axis.</summary>
    public static Func<Antenna, string> Numbering(FrequencyData[] data, Recording recording)
    {
        var (numbers, unread) = (new Dictionary<Antenna, int>(), new Queue<FrequencyData>(data.OrderByDescending(own => own.ProbeCount)));
        int NumberOf(Antenna antenna)
        {
            while (!numbers.ContainsKey(antenna))
            {
                var own = unread.Dequeue();
                foreach (var (probes, isSource) in new[] { (FromAxis(own.Sources), true), (FromAxis(own.Receivers), false) })
                {
                    for (int index = 0; index < probes.Length; index++)
                    {
                        numbers.TryAdd(new(probes[index], isSource), index + 1);
                    }
                }
            }

            return numbers[antenna];
        }

        return antenna => recording.Names.GetValueOrDefault(antenna.Probe) ?? $"{NumberOf(antenna)}";
    }

    /// <summary>Probes are sorted about a point just off their middle, which may put the one on the x axis last.</summary>
    public static Probe[] FromAxis(Probe[] probes)
    {
        var middle = probes.Aggregate(Complex.Zero, (sum, probe) => sum + probe.Position.AsComplex) / probes.Length;
        bool IsOnAxis(Probe probe) =>
            !probe.IsDirection && Math.Abs((probe.Position.AsComplex - middle).Phase) < 0.1 * Math.PI / probes.Length;
        return IsOnAxis(probes[^1]) && !IsOnAxis(probes[0]) ? [probes[^1], .. probes[..^1]] : probes;
    }

    /// <summary>One that both sends and receives is just an antenna.</summary>
    private static string Name(Antenna antenna, FrequencyData[] data, Recording recording)
    {
        bool isBoth = !antenna.Probe.IsDirection && data[0].Sources.SequenceEqual(data[0].Receivers);
        return $"{(isBoth ? "antenna" : antenna.IsSource ? "source" : "receiver")} {Numbering(data, recording)(antenna)}";
    }

    private static string Label(Antenna antenna, FrequencyData[] data, Recording recording) =>
        $"{Name(antenna, data, recording)} at {recording.Units.Of(antenna.Probe)}";

    private static string Residual(Fit fit) => FormattableString.Invariant($"{Math.Sqrt(fit.MeanSquareResidual):G2}");

    private static string Nature(Model model) =>
        model switch
        {
            { IsSolid: true } => "is a solid",
            { IsPenetrable: true } => "is penetrable",
            AbvModel => "absorbs too strongly for the wave to enter",
            _ => "is impenetrable",
        };

    /// <summary>The least residual under each name, in brackets; or nothing.</summary>
    private static string Against(IEnumerable<Fit> fits, Func<Fit, string> name)
    {
        string[] parts = [.. fits.GroupBy(name).Select(group => $"{Residual(group.MinBy(fit => fit.MeanSquareResidual)!)} {group.Key}")];
        return parts.Length > 0 ? $" (against {string.Join("; ", parts)})" : "";
    }
}
