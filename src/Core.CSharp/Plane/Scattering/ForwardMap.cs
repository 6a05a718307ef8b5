namespace Echoform;

/// <summary>
/// The measurements as a function of a scene's parameters, in coordinates that stay those of that scene however far it is moved. A sampler
/// or an optimiser of your own needs that: <see cref="Simulator.Differentiate(Scene, MeasurementSet, int, SimulationOptions, CancellationToken)"/>
/// moves each wall along its own normals.
/// </summary>
/// <param name="scene">The scene at which all changes are 0.</param>
/// <param name="layout">The measurements to predict.</param>
/// <param name="modes">The highest Fourier mode of each free wall's moves.</param>
/// <param name="options">The accuracy.</param>
public sealed class ForwardMap(Scene scene, MeasurementSet layout, int modes, SimulationOptions? options = null)
{
    /// <summary>The coordinates' names, and the scene at any of them.</summary>
    public SceneParameters Parameters { get; } = Simulator.ParametersOf(scene, layout, modes);

    /// <summary>The measurements after a change to each parameter. Throws if that makes walls cross, or a value impossible.</summary>
    public MeasurementSet Predict(IReadOnlyList<double> changes, CancellationToken cancellation = default) =>
        Simulator.Predict(Moved(changes), layout, options, null, cancellation);

    /// <summary>The derivative of each row of <see cref="Predict"/> for each of the changes.</summary>
    public ParameterMatrix<Complex> Differentiate(IReadOnlyList<double> changes, CancellationToken cancellation = default) =>
        Simulator.Differentiate(Moved(changes), Parameters, layout, options, cancellation);

    private Scene Moved(IReadOnlyList<double> changes) =>
        changes.Count == Parameters.Names.Count && changes.All(change => change == 0) ? Parameters.Scene : Parameters.Move(changes);
}
