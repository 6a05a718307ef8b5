namespace Echoform;

/// <summary>A family of materials: a boundary condition and the parameters it depends on.</summary>
public abstract class Model
{
    private protected Model(string name) => Name = name;

    /// <summary>A lossy fluid that the wave enters: δ, c_r and ρ_r.</summary>
    public static Model Transmission { get; } = new TransmissionModel();

    /// <summary>A complex permittivity, under TM or TE waves.</summary>
    public static Model Dielectric { get; } = new DielectricModel();

    /// <summary>The paper's λ_ABV, an impedance that stands in for a strongly absorbing fluid.</summary>
    public static Model Abv { get; } = new AbvModel();

    /// <summary>The paper's λ_CH = α₁ + α₂H.</summary>
    public static Model Curvature { get; } = new CurvatureModel();

    /// <summary>The paper's λ_FS, a Fourier series in arc length.</summary>
    public static Model Fourier { get; } = new FourierModel();

    /// <summary>One complex impedance.</summary>
    public static Model Constant { get; } = new ConstantModel();

    /// <summary>∂ₙu = 0.</summary>
    public static Model SoundHard { get; } =
        new FixedModel("sound-hard", wavenumber => new CurvatureImpedanceCondition(wavenumber, default, []));

    /// <summary>u = 0.</summary>
    public static Model SoundSoft { get; } = new FixedModel("sound-soft", wavenumber => new SoundSoftCondition(wavenumber));

    /// <summary>The name on the command line and in results.</summary>
    public string Name { get; }

    internal static Model[] All => [Transmission, Dielectric, Abv, Curvature, Fourier, Constant, SoundHard, SoundSoft];

    /// <summary>Whether one set of values can stand for an obstacle at every frequency, or must be fitted to each in turn.</summary>
    internal virtual bool HoldsAcrossFrequencies => true;

    /// <summary>Whether the model usually stands in for physics that it does not hold exactly.</summary>
    internal bool IsApproximate => !HoldsAcrossFrequencies || Caveat is not null;

    /// <summary>How many unknowns a material of this model has, at the least.</summary>
    internal int ValueCount => Starts(1)[0].Length;

    internal bool IsPenetrable => ConditionAt(1, Starts(1)[0]).Interior is not null;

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

    internal static Model? Find(string name) => Array.Find(All, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    internal abstract BoundaryCondition ConditionAt(double wavenumber, double[] parameters);

    /// <summary>The same in a given background, to which only a dielectric pays heed.</summary>
    internal virtual BoundaryCondition ConditionIn(Background background, double wavenumber, double[] parameters) =>
        ConditionAt(wavenumber, parameters);

    internal abstract IEnumerable<(string Name, double Value)> Describe(double[] parameters);

    /// <summary>A name for each parameter. For most models the parameters are the values themselves.</summary>
    internal virtual IEnumerable<string> ParameterNames(double[] parameters) => Describe(parameters).Select(value => value.Name);

    /// <summary>The material whose values a user gave by name.</summary>
    internal abstract Material Create(IMaterialValues values);

    /// <summary>The range and natural step of each parameter, for data whose lowest wavenumber is given.</summary>
    internal abstract ParameterRange[] Ranges(double[] parameters, double wavenumber);

    /// <summary>Parameters to start a fit from, spread over what the model can do.</summary>
    internal abstract double[][] Starts(double wavenumber);

    /// <summary>Further starts that the parameters of a fitted ABV model suggest.</summary>
    internal virtual double[][] StartsFromAbv(double[] abv, double wavenumber) => [];

    /// <summary>The parameters of a penetrable model that come closest to a medium at a wavenumber.</summary>
    internal virtual double[] Matching(Medium medium, double wavenumber) => throw new NotSupportedException();

    /// <summary>Parameters moved into their ranges.</summary>
    private protected double[] Within(double[] parameters, double wavenumber) =>
        [.. Ranges(parameters, wavenumber).Zip(parameters, (range, value) => range.Project(value))];

    /// <summary>The parameters with room for the detail that goes with this many shape modes.</summary>
    internal virtual double[] Widen(double[] parameters, int shapeModes) => parameters;

    /// <summary>The variables in which the paper's method works at a wavenumber, or null if the paper has no such model.</summary>
    internal virtual PublishedVariables? Published(double wavenumber) => null;
}

/// <summary>Material values by their names in <see cref="Material.Values"/>, for a model to take what it needs.</summary>
internal interface IMaterialValues
{
    double Number(string name);

    Complex[] ComplexNumbers(string name);
}
