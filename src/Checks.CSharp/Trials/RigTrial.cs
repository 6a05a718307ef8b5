namespace Echoform;

/// <summary>
/// A seeded scene on an imperfect rig. Beams come from rows of line sources, which is not the form that is fitted. The ring has 16 antennas
/// at a radius of 4, and the shortest wavelength is 2.
/// </summary>
/// <param name="Name">The rig's fault.</param>
/// <param name="Trial">The answer beside the truth, in the frame in which the antennas' mean move is 0.</param>
/// <param name="Frame">That mean move.</param>
/// <param name="IsPerfect">Whether the antennas are as stated.</param>
internal sealed record RigTrial(string Name, SceneTrial Trial, Complex Frame, bool IsPerfect)
{
    private static readonly string[] Kinds = ["perfect", "misplaced", "phase centre", "horns", "slight", "all three", "tank", "ground"];

    public InversionResult Result => Trial.Result;

    /// <summary>Usable, the true bodies, E ≤ 1.5e-2 (5e-2 under a ground), and the permittivities within 3%.</summary>
    public bool IsRight =>
        Result.IsUsable
        && Trial is { HasTrueBodies: true, MaterialError: <= 0.03 }
        && Trial.AreaError <= (Trial.Truth.Background.Ground is null ? 1.5e-2 : 5e-2);

    /// <summary>The answer beside the truth, in the frame in which the antennas' places were stated.</summary>
    public SceneTrial InStatedFrame =>
        new(Result, Trial.Truth.With(Trial.Truth.All.Select(body => body.With(body.Shape.Transform(shift: Point.From(Frame))))));

    public bool GainsUnknowns => IsPerfect && !Result.Scene.Background.Antennas.AreIdeal;

    /// <summary>How many standard errors each permittivity is off, and each coordinate of a centroid in the stated frame.</summary>
    public IEnumerable<double> Deviations =>
        Trial
            .Truth.Indices.Where(_ => Trial.HasTrueBodies)
            .SelectMany(index =>
            {
                var (truth, found) = (Trial.Truth.All[index], Result.Bodies[Trial.Matches[index]]);
                var gap = Moments.Of(found.Shape).Centroid - Moments.Of(truth.Shape).Centroid - Frame;
                double Along(string axis, double size) =>
                    found
                        .DimensionErrors.Where(own =>
                            own.Key.StartsWith("centr", StringComparison.Ordinal) && own.Key.EndsWith(axis, StringComparison.Ordinal)
                        )
                        .Select(own => Math.Abs(size) / own.Value)
                        .FirstOrDefault(double.NaN);
                double permittivity = found.StandardErrors.TryGetValue("permittivity", out double error)
                    ? Math.Abs(found.Material.Values["permittivity"] - truth.Material.Values["permittivity"]) / error
                    : double.NaN;
                return new[] { Along("X", gap.Real), Along("Y", gap.Imaginary), permittivity }.Where(value => !double.IsNaN(value));
            });

    public static RigTrial Run(int seed)
    {
        var (dice, kind) = (new Dice(seed), Kinds[seed % Kinds.Length]);
        var stated = new Background { Polarisation = dice.Pick(Polarisation.TM, Polarisation.TM, Polarisation.TE) };
        double[] band = [.. Enumerable.Range(2, 9).Select(step => 0.314 * step)];
        var (layout, around, host) = (SceneTrial.Antennas(band, 16), stated, 1.0);
        if (kind == "tank")
        {
            double radius = dice.Pick(dice.Between(2.7, 3.3), dice.Between(4.5, 5));
            around = stated = stated with
            {
                Known =
                [
                    new(Curve.Circle(0, 1.08 * radius), RandomScenes.Plastic(dice, 2, 3.5)),
                    new(Curve.Circle(0, radius), Material.Dielectric(1)),
                ],
            };
        }
        else if (kind == "ground")
        {
            (host, stated) = (dice.Between(3, 9), stated with { Ground = new() { Level = 2.6 } });
            around = stated with { Ground = stated.Ground with { Material = Material.Dielectric(host, dice.Spread(0.005, 0.04)) } };
            Probe[] line = [.. Enumerable.Range(-6, 13).Select(step => Probe.At(0.8 * step, 2.8))];
            layout = MeasurementSet.From(
                from k in band
                from source in line
                from receiver in line
                where source != receiver
                select new Measurement(k / 2, source, receiver, 0)
            );
        }

        var truth = new Scene(Bodies(dice, stated.Polarisation, host), around);
        double scatter = kind switch
        {
            "misplaced" or "all three" => dice.Between(0.03, 0.1),
            "slight" => 0.017,
            _ => 0,
        };
        double shift = kind is "phase centre" or "all three" ? dice.Between(-0.2, 0.6) : 0;
        double width = kind switch
        {
            "horns" or "all three" => dice.Between(0.8, 1.7),
            "slight" => 0.6,
            _ => 0,
        };
        var moves = layout
            .Frequencies[0]
            .Places.Distinct()
            .ToDictionary(place => place, _ => scatter * new Complex(dice.Normal(), dice.Normal()));
        Complex[] Elements(Complex place) =>
            [
                .. Enumerable
                    .Range(width > 0 ? -2 : 0, width > 0 ? 5 : 1)
                    .Select(element => place + moves[place] + place / place.Magnitude * new Complex(shift, element * width / 5)),
            ];
        var data = InstrumentFaults.ThroughElements(truth, layout, Elements).WithNoise(dice.Between(0.003, 0.01), seed);
        data = dice.Pick(true, false) ? data : data.WithGain(dice.Spread(0.3, 3), dice.Between(0, 2));
        var frame = moves.Values.Aggregate(Complex.Add) / moves.Count;
        var seen = truth.With(truth.All.Select(body => body.With(body.Shape.Transform(shift: Point.From(-frame)))));
        return new(
            $"{kind}, {stated.Polarisation}",
            SceneTrial.Run(seen, data, new InversionOptions { Background = stated }),
            frame,
            scatter == 0 && shift == 0 && width == 0
        );
    }

    public override string ToString() => $"{Trial}; antennas: {Result.Scene.Background.Antennas.Fitted}";

    /// <summary>One body, or less often two, of metal or of a permittivity that stands out from their host's.</summary>
    private static Body[] Bodies(Dice dice, Polarisation polarisation, double host)
    {
        Material Any() =>
            dice.Below(4) == 0 ? (polarisation == Polarisation.TE ? Material.SoundHard : Material.SoundSoft)
            : host > 1 ? RandomScenes.Plastic(dice, 1, host / 2)
            : RandomScenes.Plastic(dice, 1.6, 3.2);
        var turn = dice.Turn();
        return dice.Below(3) > 0
            ? [new(dice.Blob(dice.Between(0, 0.7) * turn, dice.Between(0.7, 1.1)), Any())]
            : [new(dice.Blob(1.1 * turn, dice.Between(0.5, 0.75)), Any()), new(dice.Blob(-1.1 * turn, dice.Between(0.5, 0.75)), Any())];
    }
}
