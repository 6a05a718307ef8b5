namespace Echoform.Materials;

/// <summary>
/// A solid whose two speeds the loss factor η divides by 1 + iη/2. Parameters: c_p, the share c_s/c_p, ρ_r and η. The share fixes
/// Poisson's ratio, so its range holds the stable solids.
/// </summary>
internal sealed class ElasticModel() : Model("elastic")
{
    /// <summary>√3/2, at which Poisson's ratio is −1.</summary>
    public static readonly double LargestShare = Math.Sqrt(0.75);

    /// <summary>
    /// A fit keeps Poisson's ratio from 0 to 0.49. Below that range of shares lie the rubbers, whose shear waves die within a skin: a
    /// fluid stands for those.
    /// </summary>
    private static readonly ParameterRange Shares = ParameterRange.Positive(0.14, 0.71);

    internal override string Adjective => "solid";

    internal override Physics? Physics => Materials.Physics.Acoustic;

    internal override bool IsRefinement => true;

    internal override bool HasBulk => true;

    internal override bool NeedsCurvature => true;

    internal override int? LossParameter => 3;

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters)
    {
        Complex loss = new(1, parameters[3] / 2),
            ofLoss = Complex.ImaginaryOne / (2 * loss),
            compressional = wave.Wavenumber * loss / parameters[0],
            density = parameters[2] * wave.Host.Contrast;
        Solid[] derivatives =
        [
            new(-1 / parameters[0], -1 / parameters[0], 0),
            new(0, -1 / parameters[1], 0),
            new(0, 0, 1 / parameters[2]),
            new(ofLoss, ofLoss, 0),
        ];
        return parameters[1] > 0
            ? new Behaviour.Elastic(new(compressional, compressional / parameters[1], density), derivatives)
            : new Behaviour.Fluid(
                new(compressional, 1 / density),
                Array.ConvertAll(derivatives, change => new Medium(compressional * change.Compressional, -change.Density / density))
            );
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [
            ("speedRatio", parameters[0]),
            ("shearRatio", parameters[0] * parameters[1]),
            ("densityRatio", parameters[2]),
            ("lossFactor", parameters[3]),
        ];

    /// <summary>
    /// The δ of a fluid that damps the compressional wave alike; ν = (1 − 2s²)/(2 − 2s²) for the share s; and E = 2ρc_s²(1 + ν), in Pa.
    /// </summary>
    internal override IEnumerable<(string Name, double Value)> Derive(Wave wave, double[] parameters)
    {
        double square = parameters[1] * parameters[1],
            poisson = (1 - 2 * square) / (2 - 2 * square);
        yield return ("delta", wave.Wavenumber * Math.Tan(2 * Math.Atan(parameters[3] / 2)));
        yield return ("poissonRatio", poisson);
        if (wave.Background is { PhysicsOfSpeed: Materials.Physics.Acoustic, MetresPerSecond: { } speed, Density: { } density })
        {
            yield return ("youngsModulus", 2 * density * parameters[2] * square * Math.Pow(speed * parameters[0], 2) * (1 + poisson));
        }
    }

    internal override IEnumerable<string> ParameterNames(double[] parameters) =>
        ["speedRatio", "shearRatio/speedRatio", "densityRatio", "lossFactor"];

    internal override Material Create(IMaterialValues values) =>
        Material.Elastic(
            values.Number("speedRatio"),
            values.Number("shearRatio"),
            values.Number("densityRatio"),
            values.Number("lossFactor", 0)
        );

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [TransmissionModel.Speeds, Shares, TransmissionModel.Densities, ParameterRange.Positive(0, 1, 0.1)];

    /// <summary>Against water: a stiff and a soft plastic, a light metal or glass, and a heavy metal.</summary>
    internal override double[][] Starts(Wave wave) =>
        [
            .. new[] { (1.7, 0.48, 1.15), (1.35, 0.38, 1), (4, 0.52, 2.7), (3.4, 0.48, 8) }.Select(own =>
                new[] { own.Item1 / wave.Index, own.Item2, own.Item3 / wave.Host.Contrast.Magnitude, 0.03 }
            ),
        ];

    /// <summary>Long waves squeeze a solid evenly, so it acts as a fluid of speed √(c_p² − c_s²). Most solids have c_s = c_p/2.</summary>
    internal override double[] Matching(Medium medium, Wave wave) =>
        Within(
            [
                wave.Wavenumber / medium.Wavenumber.Magnitude / Math.Sqrt(0.75),
                0.5,
                1 / (medium.Contrast * wave.Host.Contrast).Magnitude,
                0.03,
            ],
            wave
        );

    internal override void RequireSuited(Ambient background)
    {
        if (background.Polarisation != Polarisation.Scalar)
        {
            throw new InvalidInputException(
                $"The {Name} model is of sound, and these waves are electromagnetic ({background.Polarisation}). "
                    + $"Leave out {Setting.Polarisation}, or choose another model."
            );
        }
    }
}
