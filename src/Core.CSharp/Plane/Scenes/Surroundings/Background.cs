using System.Text.Json.Serialization;

namespace Echoform;

/// <summary>All that is not a body: the medium and the kind of wave in it, any ground and known bodies, and the antennas.</summary>
public sealed partial record Background : ISurroundings
{
    /// <summary>Whether the waves are electromagnetic, and how they are polarised.</summary>
    public Polarisation Polarisation { get; init; }

    /// <summary>Makes the background's k² into k²(1 + i tan). Materials stay relative to the lossless k.</summary>
    [JsonPropertyName("backgroundLoss")]
    public double LossTangent { get; init; }

    /// <summary>
    /// A fluid or a dielectric that fills the background, in place of a loss tangent. Like the bodies' values, its own are relative to
    /// the medium whose wavenumber is the data's k.
    /// </summary>
    public Material? Material { get; init; }

    /// <summary>Whether that material's values are only starts for an inversion. Its density is held: no field shows it.</summary>
    [JsonPropertyName("fit"), StatedOtherwise]
    public bool IsFitted { get; init; }

    /// <summary>
    /// ω/k, in the unit of length per second. The laws that speak of seconds and metres need it. Null takes the speed that a file of
    /// frequencies was read with.
    /// </summary>
    [JsonPropertyName("backgroundSpeed")]
    public double? Speed { get; init; }

    /// <summary>The metres in the unit of length. Null takes what the data's file states, or else the metre.</summary>
    public double? UnitOfLength { get; init; }

    /// <summary>The density that materials are relative to, in kg/m³. With it, a solid's Young's modulus is given.</summary>
    [JsonPropertyName("backgroundDensity")]
    public double? Density { get; init; }

    /// <summary>The medium below a flat interface, in which the bodies then lie. Null for none.</summary>
    public Ground? Ground { get; init; }

    /// <summary>The bodies that are part of the rig. Those that are sought lie in one of the regions that these leave.</summary>
    public IReadOnlyList<KnownBody> Known { get; init; } = [];

    /// <summary>How the point probes differ from line sources at their stated places.</summary>
    public Antennas Antennas { get; init; } = new();

    /// <summary>The known body in which the others lie, if they lie in one.</summary>
    [JsonInclude]
    internal int? HostBody { get; init; }

    /// <summary>What the bodies lie in, if that is not the medium of the data's k.</summary>
    internal Material? HostMaterial => HostBody is { } body ? Known[body].Material : Ground?.Material ?? Material;

    /// <summary>Whether it is one medium with nothing in it.</summary>
    internal bool IsOpen => Ground is null && Known.Count == 0;

    internal IEnumerable<Model> Models => Fillings.Select(own => own.Material.Model);

    /// <summary>The kind of wave that its materials are for.</summary>
    internal Physics? PhysicsOfModels => Models.Select(model => model.Physics).FirstOrDefault(physics => physics is not null);

    internal Complex Permittivity => Ambient.Permittivity;

    /// <summary>Whether it is open space with the data's k, probed by line sources.</summary>
    internal bool IsPlain => LossTangent == 0 && Material is null && IsOpen && Antennas.AreIdeal;

    internal double? MetresPerSecond => Ambient.MetresPerSecond;

    /// <summary>The kind of wave, if anything says so.</summary>
    internal Physics? Physics =>
        Polarisation != Polarisation.Scalar ? Materials.Physics.Electromagnetic : PhysicsOfModels ?? PhysicsOfSpeed;

    internal Physics? PhysicsOfSpeed => Ambient.PhysicsOfSpeed;

    /// <summary>What of it a material's law depends on.</summary>
    internal Ambient Ambient => new(Polarisation, LossTangent, Speed, UnitOfLength, Density, Material, HostMaterial);

    internal Wave At(double wavenumber) => new(wavenumber, Ambient);

    internal Complex Wavenumber(double lossless) => At(lossless).Host.Wavenumber;

    /// <summary>This background, with another source's word on the polarisation if it has none.</summary>
    internal Background Or(Polarisation implied) => Polarisation == Polarisation.Scalar ? this with { Polarisation = implied } : this;

    /// <summary>This background, with another's units where it has none.</summary>
    internal Background OrUnitsOf(Background other) =>
        this with
        {
            Speed = Speed ?? other.Speed,
            UnitOfLength = UnitOfLength ?? other.UnitOfLength,
            Density = Density ?? other.Density,
        };

    /// <summary>This background, with another's word on each thing of which it says nothing.</summary>
    internal Background Over(Background standard)
    {
        var medium = Material is null && LossTangent == 0 && !IsFitted ? standard : this;
        return Or(standard.Polarisation).OrUnitsOf(standard) with
        {
            Material = medium.Material,
            IsFitted = medium.IsFitted,
            LossTangent = medium.LossTangent,
            Ground = Ground ?? standard.Ground,
            Known = Known.Count > 0 ? Known : standard.Known,
            Antennas = Antennas.Over(standard.Antennas),
        };
    }

    internal void Validate()
    {
        InvalidInputException.RequireNotNegative(LossTangent, "The background's loss tangent");
        InvalidInputException.Require(Enum.IsDefined(Polarisation), "The polarisation", Polarisation, "scalar, TM or TE");
        InvalidInputException.RequirePositive(Speed ?? 1, "The background speed");
        InvalidInputException.RequirePositive(UnitOfLength ?? 1, "The unit of length");
        InvalidInputException.RequirePositive(Density ?? 1, "The background's density");
        static void RequireFluid(Material? material, string name) =>
            InvalidInputException.Require(
                material?.Model is null or FluidModel,
                name,
                $"{material?.Model}",
                $"a fluid or a dielectric: {string.Join(", ", Model.All.OfType<FluidModel>())}"
            );
        RequireFluid(Material, "The background's model");
        RequireFluid(Ground?.Material, "The ground's model");
        foreach (var body in Known.Where(body => body.IsFitted))
        {
            RequireFluid(body.Material, "The model of a known body that is fitted");
        }

        InvalidInputException.Require(double.IsFinite(Ground?.Level ?? 0), "The ground's level", Ground?.Level ?? 0, "finite");
        InvalidInputException.Require(Known.Count <= Limits.Bodies, "The number of known bodies", Known.Count, $"at most {Limits.Bodies}");
        Antennas.Validate();
        if (Material is not null && LossTangent > 0)
        {
            throw new InvalidInputException($"The background has a material, which sets its loss. Leave out {Setting.LossTangent}.");
        }

        if (Material is null && IsFitted)
        {
            throw new InvalidInputException("A background that is fitted needs a material to start from.");
        }
    }
}
