namespace Echoform;

/// <summary>Tests the derivatives that an inversion uses, for instance those of a model or a family of your own.</summary>
public static class DerivativeCheck
{
    /// <summary>A free wall is moved in these modes and those below.</summary>
    private const int Modes = 2;

    /// <summary>The differences' step, as a share of a change that alters the field by about itself.</summary>
    private const double Step = 3e-4;

    /// <summary>A parameter whose natural step changes less than this share of the field is judged against that share.</summary>
    private const double Faint = 1e-2;

    /// <summary>
    /// For each parameter of each body, under its name in <see cref="SceneParameters.Names"/>: the relative error of its column of
    /// <c>Simulator.Differentiate</c> against differences of <see cref="Simulator.Predict"/>. Those are central and of fourth order,
    /// and one-sided at a bound. Smooth formulas on smooth walls give less than 1e-6.
    /// </summary>
    /// <param name="scene">Where to differentiate.</param>
    /// <param name="layout">The measurements. A few at one frequency are enough, as each parameter takes four simulations.</param>
    /// <param name="options">The accuracy of both sides. Null asks for 1e-9.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static IReadOnlyDictionary<string, double> Errors(
        Scene scene,
        MeasurementSet layout,
        SimulationOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new() { Tolerance = 1e-9 };
        var derivative = Simulator.Differentiate(scene, layout, Modes, options, cancellation);
        var parameters = derivative.Parameters;
        Complex[] Predict(Scene own) => [.. Simulator.Predict(own, layout, options, null, cancellation).Select(row => row.Value)];
        static double Norm(IEnumerable<Complex> values) => Math.Sqrt(values.Sum(Statistic.Square));
        double field = Norm(Predict(scene));
        double ErrorOf(int column, double value, ParameterRange range)
        {
            Complex[] At(double moved) =>
                Predict(parameters.Move([.. parameters.Names.Select((_, own) => own == column ? moved - value : 0)]));
            var differences = FiniteDifferences.Derivative(At, value, range, Step);
            return Norm(differences.Select((own, row) => derivative[row, column] - own))
                / Math.Max(Norm(differences), Faint * field / range.Rate(value));
        }

        var background = scene.Background.OrUnitsOf(layout.Recording.ImpliedBackground());
        Dictionary<string, double> errors = [];
        foreach (var (index, body) in scene.All.Index())
        {
            var (first, moves) = parameters.ShapeColumns(index).GetOffsetAndLength(parameters.Names.Count);
            var ofMove = ParameterRange.Signed(Math.Min(body.Radius, 1 / layout.Wavenumbers[^1]));
            (double Value, ParameterRange Range)[] unknowns =
            [
                .. Enumerable.Repeat((0.0, ofMove), moves),
                .. body.Material.Parameters.Zip(body.Model.Ranges(body.Material.Parameters, background.At(layout.Wavenumbers[0]))),
            ];
            foreach (var (place, (value, range)) in unknowns.Index())
            {
                errors[parameters.Names[first + place]] = ErrorOf(first + place, value, range);
            }
        }

        return errors;
    }
}
