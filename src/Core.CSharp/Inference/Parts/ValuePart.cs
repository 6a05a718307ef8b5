namespace Echoform.Inference;

/// <summary>A part whose unknowns are a few named numbers with bounds, such as a material's values.</summary>
internal abstract record ValuePart : IPart
{
    /// <summary>Two values are the same within this many natural steps.</summary>
    private const double Same = 0.2;

    public abstract string Kind { get; }

    public abstract double[] Values { get; }

    public abstract IEnumerable<string> Names { get; }

    public virtual IEnumerable<(string Name, double Value)> Quantities => Names.Zip(Values);

    public abstract ValuePart With(double[] values);

    public abstract ParameterRange[] Ranges(Resolution resolution);

    /// <summary>Whether a fit varies them. They keep their columns either way.</summary>
    public virtual bool IsVaried(Effort effort) => effort.MovesMaterial;

    /// <inheritdoc cref="Parametrisation.PriorAbout"/>
    public virtual IPrior? Prior(Resolution resolution) => null;

    public virtual IEnumerable<Penalty> Penalties(double wavenumber) => [];

    public double DegreesOfFreedom(double wavenumber) => Values.Length;

    public Parametrisation ParametrisationAt(Resolution resolution) => new Bounded(this, resolution);

    public double DistanceTo(IPart other, Resolution resolution) =>
        Ranges(resolution)
            .Zip(Values, ((ValuePart)other).Values)
            .Select(entry => Math.Abs(entry.First.StepTo(entry.Second, entry.Third)) / Same)
            .DefaultIfEmpty()
            .Max();

    private sealed class Bounded(ValuePart start, Resolution resolution) : Parametrisation
    {
        private ParameterRange[] Ranges => field ??= start.Ranges(resolution);

        public override int Count { get; } = start.Values.Length;

        public override IEnumerable<string> Names => start.Names;

        public override ParameterBlock Block(IPart part) =>
            new([], 1, _ => 0, ((ValuePart)part).Values, Ranges, start.IsVaried(resolution.Effort));

        public override IPart Move(IPart part, BlockStep step) => ((ValuePart)part).With(step.Values);

        public override IPart Displace(IPart part, double[] changes) =>
            ((ValuePart)part).With([.. ((ValuePart)part).Values.Zip(changes, (value, change) => value + change)]);

        public override IEnumerable<double> Scales(IPart part) => Ranges.Zip(((ValuePart)part).Values, (range, value) => range.Rate(value));

        public override IPrior? PriorAbout(IPart part, double trust) => ((ValuePart)part).Prior(resolution);
    }
}
