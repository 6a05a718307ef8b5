namespace Echoform;

/// <summary>A batch's table: a row for each scan, and three columns for each claim. A value stands there only if it is established.</summary>
internal static class ScanTable
{
    public const string Name = Comparison.ScansName;

    public static string StateOf(BatchScan scan) =>
        scan.State != ScanState.Finished ? $"{scan.State}".ToLowerInvariant()
        : scan.IsUsable ? "usable"
        : "unusable";

    public static void Publish(OutputFolder output, BatchScan[] scans)
    {
        static IEnumerable<StoredClaim> ClaimsOf(BatchScan scan) =>
            scan.Answer?.Claims?.Where(claim => claim.Name is not ("exists" or "model")) ?? [];
        string[] keys = [.. scans.SelectMany(ClaimsOf).OrderBy(claim => claim.Body).Select(claim => claim.Key).Distinct()];
        IEnumerable<object?> Row(BatchScan scan)
        {
            var (answer, claims) = (scan.Answer, ClaimsOf(scan).ToDictionary(claim => claim.Key));
            return
            [
                scan.Path,
                StateOf(scan),
                scan.Message ?? answer?.Text("cause"),
                answer is null ? null : string.Join(' ', answer.Bodies.Select(body => body.Model)),
                answer?.Number("relativeResidual"),
                answer?.Number("solveSeconds"),
                answer?.Build,
                answer?.Number("metresPerUnit"),
                Path.GetFileName(scan.Folder),
                .. keys.Select(claims.GetValueOrDefault)
                    .SelectMany(claim => new object?[] { claim is { IsEstablished: true } ? claim.Value : null, claim?.Low, claim?.High }),
            ];
        }

        string[] header =
        [
            "scan",
            "state",
            "cause",
            "models",
            "relative_residual",
            "seconds",
            "build",
            "metres_per_unit",
            "folder",
            .. keys.SelectMany(key => new[] { key, $"{key}_low", $"{key}_high" }),
        ];
        output.Publish(staging => OutputFile.WriteTable(Path.Combine(staging, Name), header, scans.Select(Row)));
    }
}
