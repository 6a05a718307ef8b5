namespace Echoform;

/// <summary>A shape and a material, as an inversion holds them.</summary>
internal sealed record Obstacle(Curve Shape, Material Material)
{
    /// <summary>Its prediction for every measured pair, as accurate as a final fit.</summary>
    public FrequencyData Predict(FrequencyData data)
    {
        var condition = Material.ConditionAt(data.Wavenumber);
        var boundary = new Boundary(Shape, Effort.Finishing.NodesFor(Shape, condition, NodeCount.Round(2 * Shape.Degree + 2)));
        var centre = boundary.Middle();
        var illumination = Illumination.For(data, centre, boundary.RadiusAbout(centre), Effort.Finishing.WaveTolerance);
        return data.WithValuesFrom(illumination.Respond(boundary, condition.Factor(boundary, ZetaRule.Default)).Prediction);
    }

    /// <summary>Data minus prediction.</summary>
    public FrequencyData Residual(FrequencyData data) =>
        data with
        {
            Values = [.. data.Values.Zip(Predict(data).Values, Complex.Subtract)],
        };
}
