namespace Echoform;

/// <summary>A family of materials: a boundary condition and the parameters it depends on.</summary>
public abstract partial class Model
{
    private protected Model(string name) => Name = name;

    /// <summary>A lossy fluid that the wave enters: δ, c_r and ρ_r.</summary>
    public static Model Transmission { get; } = new TransmissionModel();

    /// <summary>A complex permittivity, under TM or TE waves.</summary>
    public static Model Dielectric { get; } = new DielectricModel();

    /// <summary>A permittivity and a conductivity.</summary>
    public static Model Conductor { get; } = new ConductorModel();

    /// <summary>Debye's relaxation, as of water, and a conductivity.</summary>
    public static Model Debye { get; } = new DebyeModel();

    /// <summary>A fluid whose attenuation is a power of the frequency, as in tissue, with the dispersion that causality asks for.</summary>
    public static Model PowerLaw { get; } = new PowerLawModel();

    /// <summary>A solid in a fluid, with compressional and shear waves.</summary>
    public static Model Elastic { get; } = new ElasticModel();

    /// <summary>The paper's λ_ABV, an impedance that stands in for a strongly absorbing fluid.</summary>
    public static Model Abv { get; } = new AbvModel();

    /// <summary>The paper's λ_CH = α₁ + α₂H.</summary>
    public static Model Curvature { get; } = new CurvatureModel();

    /// <summary>The paper's λ_FS, a Fourier series in arc length.</summary>
    public static Model Fourier { get; } = new FourierModel();

    /// <summary>One complex impedance.</summary>
    public static Model Constant { get; } = new ConstantModel();

    /// <summary>∂ₙu = 0.</summary>
    public static Model SoundHard { get; } = new FixedModel("sound-hard", new Behaviour.CurvatureImpedance(default, []));

    /// <summary>u = 0.</summary>
    public static Model SoundSoft { get; } = new FixedModel("sound-soft", new Behaviour.SoundSoft());

    /// <summary>The name on the command line and in results.</summary>
    public string Name { get; }

    /// <summary>Those with a fixed number of values, which can be asked for by name.</summary>
    internal static Model[] All =>
        [Transmission, Dielectric, Conductor, Debye, PowerLaw, Elastic, Abv, Curvature, Fourier, Constant, SoundHard, SoundSoft];

    /// <summary>What a body of this model is called in a sentence, before "disk" or "body".</summary>
    internal virtual string Adjective => Name;

    /// <summary>Null for a wall that any wave may meet.</summary>
    internal virtual Physics? Physics => null;

    /// <summary>Whether it refines a plainer model. The search then proposes it for the bodies that it has found.</summary>
    internal virtual bool IsRefinement => false;

    /// <summary>Whether its values speak of seconds or metres.</summary>
    internal virtual bool NeedsUnits => false;

    /// <summary>Whether one set of values can stand for an obstacle at every frequency, or must be fitted to each in turn.</summary>
    internal virtual bool HoldsAcrossFrequencies => true;

    /// <summary>Whether the model usually stands in for physics that it does not hold exactly.</summary>
    internal bool IsApproximate => !HoldsAcrossFrequencies || Caveat is not null;

    /// <summary>How many values it counts for in the score's penalty. Unless a model says otherwise, those that it has.</summary>
    internal virtual int Complexity => Typical.Length;

    /// <summary>Parameters for when nothing at all is known.</summary>
    internal virtual double[] Typical => field ??= Starts(Wave.Plain(0))[0];

    /// <summary>Whether one scalar wave fills it, so that other bodies may lie inside.</summary>
    internal virtual bool IsPenetrable => false;

    /// <summary>Whether any wave enters it.</summary>
    internal virtual bool HasBulk => IsPenetrable;

    internal bool IsSolid => HasBulk && !IsPenetrable;

    /// <summary>The wavenumbers at which it tabulates its values, if it does.</summary>
    internal virtual double[] Knots => [];

    /// <summary>Whether it is undefined at a corner.</summary>
    internal virtual bool NeedsCurvature => false;

    /// <summary>The parameter that says how much a wave loses on its way through, if there is one.</summary>
    internal virtual int? LossParameter => null;

    /// <summary>What a user must know to read this model's values.</summary>
    internal virtual string? Caveat => null;

    /// <summary>The values that the caveat says not to trust.</summary>
    internal virtual string[] DoubtfulValues => [];

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal abstract Behaviour BehaviourAt(Wave wave, double[] parameters);

    internal abstract IEnumerable<(string Name, double Value)> Describe(double[] parameters);

    /// <summary>Further values that follow from those, at one frequency.</summary>
    internal virtual IEnumerable<(string Name, double Value)> Derive(Wave wave, double[] parameters) => [];

    /// <summary>A name for each parameter. For most models the parameters are the values themselves.</summary>
    internal virtual IEnumerable<string> ParameterNames(double[] parameters) => Describe(parameters).Select(value => value.Name);

    /// <summary>The material whose values a user gave by name.</summary>
    internal abstract Material Create(IMaterialValues values);

    /// <summary>The range and natural step of each parameter, for data whose lowest frequency is given.</summary>
    internal abstract ParameterRange[] Ranges(double[] parameters, Wave wave);

    /// <summary>Parameters to start a fit from, spread over what the model can do against the background.</summary>
    internal abstract double[][] Starts(Wave wave);

    /// <summary>Further starts that the parameters of a fitted ABV model suggest.</summary>
    internal virtual double[][] StartsFromAbv(double[] abv, double wavenumber) => [];

    /// <summary>The parameters of a penetrable model that come closest to a medium at one frequency.</summary>
    internal virtual double[] Matching(Medium medium, Wave wave) => throw new NotSupportedException();

    /// <summary>Parameters moved into their ranges.</summary>
    private protected double[] Within(double[] parameters, Wave wave) =>
        [.. Ranges(parameters, wave).Zip(parameters, (range, value) => range.Project(value))];

    /// <summary>The material with room for the detail that a fit can show: so many shape modes, at these wavenumbers.</summary>
    internal virtual Material Widen(Material material, int shapeModes, double[] wavenumbers) => material;

    /// <summary>The variables in which the paper's method works at a wavenumber, or null if the paper has no such model.</summary>
    internal virtual PublishedVariables? Published(double wavenumber) => null;

    /// <summary>Throws unless the model means something in this background.</summary>
    internal virtual void RequireSuited(Ambient background)
    {
        // A fluid's law may stand for a dielectric, where the waves are said to be electromagnetic.
        var waves = background.Polarisation == Polarisation.Scalar ? Physics : Materials.Physics.Electromagnetic;
        var (name, usual) = waves == Materials.Physics.Acoustic ? ("sound", 1480) : ("light", Ambient.LightSpeed);
        if (NeedsUnits && background.PhysicsOfSpeed != waves)
        {
            throw new InvalidInputException(
                $"The {Name} model needs real units"
                    + (
                        background.MetresPerSecond is { } speed
                            ? FormattableString.Invariant($", and {speed:G4} m/s is not a speed of {name}. ")
                                + $"Check {Setting.Speed}. If lengths are not in metres, state their unit in the file."
                            : $". Give the wave speed with {Setting.Speed}, such as {usual} for lengths in metres."
                    )
            );
        }
    }
}
