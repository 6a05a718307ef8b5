namespace Echoform;

/// <summary>Where the search stands when it asks for proposals.</summary>
internal sealed record Stage(Problem Problem, Freedom Freedom, FieldOfView View, int[] Window)
{
    /// <summary>A new body's wavenumber over its host's: one slower and one faster, since a fit seldom crosses over.</summary>
    private static readonly double[] Contrasts = [1.4, 0.75];

    public double Wavenumber => Problem.Wavenumber(Window[^1]);

    /// <summary>A material of each kind that stands out from a medium.</summary>
    public IEnumerable<Material> Against(Medium host) =>
        Freedom.Kinds.SelectMany(model =>
            model.IsPenetrable
                ? Contrasts.Select(contrast => Like(model, host with { Wavenumber = contrast * host.Wavenumber }))
                : [new Material(model, model.Starts(Wavenumber)[0])]
        );

    public Material Like(Model model, Medium medium) => new(model, model.Matching(medium, Wavenumber));

    /// <summary>The start that fits best as it stands, if any can be solved.</summary>
    public IEnumerable<Hypothesis> Best(IEnumerable<Hypothesis> starts) =>
        Problem
            .FitAll([.. Window.TakeLast(2)], [.. starts], Effort.Exploring with { Iterations = 0, SeeksStructure = false })
            .OrderBy(fit => fit.MeanSquareResidual)
            .Take(1)
            .Select(fit => fit.Hypothesis);
}

/// <summary>A way to change a fitted scene. Each gives starts; the acceptance test judges what they become.</summary>
internal interface IProposal
{
    /// <summary>Every proposal. A new one is a new class and a line here.</summary>
    static IProposal[] All =>
        [
            new AddBody(),
            new RemoveBody(),
            new SplitBody(),
            new CutBody(),
            new MergeBodies(),
            new NestBody(),
            new UnnestBody(),
            new EncloseBody(),
            new ChangeMaterial(),
            new SimplifyModel(),
            new FreeGains(),
            new TieGains(),
            new RoundBodies(),
        ];

    /// <summary>Whether it claims less than the fit it starts from, and so is worth trying on one that explains the data.</summary>
    bool Simplifies => false;

    IEnumerable<Hypothesis> From(Stage stage, Fit fit);
}
