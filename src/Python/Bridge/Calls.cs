using System.Text.Json.Nodes;

namespace Echoform.Bridge;

/// <summary>The library for the Python package: one crossing for each call, with JSON for the options and addresses for the arrays.</summary>
public static class Calls
{
    /// <summary>The name of this build.</summary>
    public static string Build => BuildInfo.Name;

    /// <summary>Runs <c>simulate</c>, <c>jacobian</c>, <c>invert</c> or <c>plan</c>.</summary>
    public static Reply Run(string name, string arguments, CancellationToken cancellation)
    {
        try
        {
            using var inputs = new Inputs();
            var request = Request.Parse(arguments);
            var (answer, values) = name switch
            {
                "simulate" => Simulate(request, cancellation),
                "jacobian" => Differentiate(request, cancellation),
                "invert" => (Invert(request, cancellation), []),
                _ => (Plan(request, cancellation), []),
            };
            var warnings = new JsonArray([.. request.Warnings.Select(warning => (JsonNode)Request.Reword(warning))]);
            return new(new JsonObject { ["answer"] = answer, ["warnings"] = warnings }.ToJsonString(), values);
        }
        catch (Exception failure) when (failure is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            return new(
                new JsonObject
                {
                    [failure is InvalidInputException ? "error" : "diskError"] = Request.Reword(failure.Message),
                }.ToJsonString(),
                []
            );
        }
    }

    private static (JsonNode?, double[]) Simulate(Request request, CancellationToken cancellation)
    {
        var (scene, layout) = (request.TrueScene(), request.Rows());
        var data = request.Changes is { } changes
            ? new ForwardMap(scene, layout, request.Modes, request.Simulation).Predict(changes.Read(), cancellation)
            : Simulator.Predict(scene, layout, request.Simulation, null, cancellation);
        var (values, place) = (new double[2 * data.Count], 0);
        foreach (var row in request.Noise is { } noise and not 0 ? data.WithNoise(noise, request.Seed) : data)
        {
            (values[place++], values[place++]) = (row.Value.Real, row.Value.Imaginary);
        }

        return (null, values);
    }

    private static (JsonNode?, double[]) Differentiate(Request request, CancellationToken cancellation)
    {
        var map = new ForwardMap(request.TrueScene(), request.Rows(), request.Modes, request.Simulation);
        var names = map.Parameters.Names;
        var jacobian = map.Differentiate(request.Changes?.Read() ?? new double[names.Count], cancellation);
        InvalidInputException.Require(
            2L * jacobian.Rows * names.Count <= Array.MaxLength,
            "The Jacobian",
            "above 16 GiB",
            "smaller: take fewer frequencies at a time"
        );
        var (values, place) = (new double[2 * jacobian.Rows * names.Count], 0);
        for (int row = 0; row < jacobian.Rows; row++)
        {
            for (int column = 0; column < names.Count; column++)
            {
                var slope = jacobian[row, column];
                (values[place++], values[place++]) = (slope.Real, slope.Imaginary);
            }
        }

        return (new JsonArray([.. names.Select(name => (JsonNode)name)]), values);
    }

    private static JsonNode Invert(Request request, CancellationToken cancellation)
    {
        var options = request.Inversion();
        var (data, info) = (
            request.Data(options.Background!),
            new RunInfo { BackgroundSpeed = request.BackgroundSpeed, Reword = Request.Reword }
        );
        var result = request.Output is { } folder
            ? new InversionJob(folder)
            {
                Replace = request.Force,
                Resume = request.Resume,
                Warn = request.Warnings.Add,
            }.Run(data, options, info, null, cancellation)
            : Inverter.Reconstruct(data, options, null, cancellation);
        request.Warnings.AddRange(result.IsUsable ? [] : [result.Warnings[0]]);
        return ResultSummary.Whole(result, info);
    }

    private static JsonObject Plan(Request request, CancellationToken cancellation)
    {
        var (scene, layout) = (request.TrueScene(), request.Rows());
        var forecast = Planner.Plan(scene, layout, request.Plan, cancellation);
        request.Warnings.AddRange(forecast.Warnings);
        return PlanJob.Summary(forecast, PlanJob.InfoFor(forecast, new() { Reword = Request.Reword }));
    }
}
