namespace Echoform;

/// <summary>What is established and what is open, in the user's units. The same in the report and on the terminal.</summary>
internal sealed class ClaimText(InversionResult result, RunInfo info)
{
    /// <summary>A Fourier impedance has too many values for a line. They are all in result.json.</summary>
    private const int MostValues = 6;

    /// <summary>The count, and a row for each body and each material of the surroundings of which anything is established.</summary>
    public (string Name, string Text)[] Established => Rows(Shown.Where(claim => claim.IsEstablished));

    /// <summary>The same for what is open, by reason, the gravest first.</summary>
    public IEnumerable<(string Reason, (string Name, string Text)[] Rows)> Open =>
        Shown
            .Where(claim => !claim.IsEstablished)
            .OrderBy(claim => claim.Cause)
            .GroupBy(claim => claim.Reason!.Text)
            .Select(group => (Html.Capitalised(info.Reword(group.Key)), Rows(group)));

    /// <summary>Both lists, as HTML.</summary>
    public string Section
    {
        get
        {
            static string Table(string id, (string Name, string Text)[] rows) =>
                Html.Table(id, rows.Select(row => (row.Name, (string?)row.Text)));
            string established = Established is [_, ..] rows ? $"<h2>Established, with 95% intervals</h2>{Table("established", rows)}" : "",
                open = string.Concat(
                    Open.Select((own, index) => $"<h2>Open</h2>{Table($"open-{index}", own.Rows)}{Html.Note(own.Reason)}")
                );
            return $"""<div id="claims">{established}{open}{Html.Note(Units.Length.Length > 0 ? "" : "Lengths are in the data's own unit. ")}</div>""";
        }
    }

    private DisplayUnits Units => result.Recording.Units;

    private IEnumerable<Claim> Shown =>
        result.Claims.Where(claim =>
            Says(claim) && (claim.Body is not { } body || result.Bodies[body].Claims["exists"].IsEstablished || claim.Name == "exists")
        );

    /// <summary>False for what others say again, such as a disk's area, and for a polygon's corners, which have a table of their own.</summary>
    public bool Says(Claim claim) =>
        claim.Body is not { } index
        || (result.Bodies[index] is var body)
            && claim.Estimate.Topic switch
            {
                Topic.Material => body
                    .Material.Model.Describe(body.Material.Parameters)
                    .Take(MostValues)
                    .Any(own => own.Name == claim.Name),
                _ when claim.Name == "area" => body.Kind is not ("disk" or "ellipse" or "rectangle"),
                _ => claim.Name is not ("centreX" or "centreY")
                    && !(body.Kind == "polygon" && char.IsDigit(claim.Name[^1]) && (claim.IsEstablished || claim.Name != "x1")),
            };

    public static string Words(Claim claim) =>
        claim.Name switch
        {
            "centroidX" => "x",
            "centroidY" => "y",
            "extentX" => "extent in x",
            "extentY" => "extent in y",
            "cover" => "depth of cover",
            "meanThickness" => "wall thickness",
            var name => ValueText.Words(name.Split('.')[^1]),
        };

    private static string Bodies(int[] bodies) =>
        bodies.Length > 2 && bodies.Max() - bodies.Min() == bodies.Length - 1
            ? $"bodies {bodies.Min()} to {bodies.Max()}"
            : $"bodies {string.Join(", ", bodies.Order())}";

    /// <summary>Bodies of which the same is said share a row.</summary>
    private (string Name, string Text)[] Rows(IEnumerable<Claim> claims) =>
        [
            .. claims
                .GroupBy(claim => claim.Body is { } body ? $"body {body}" : claim.Name.Split('.')[0])
                .GroupBy(group => (Text: Of([.. group]), Owner: group.First().Body is not null ? "" : group.Key))
                .Select(alike =>
                    (alike.Count() == 1 ? alike.First().Key : Bodies([.. alike.Select(group => group.First().Body!.Value)]), alike.Key.Text)
                ),
        ];

    private string Of(Claim[] claims)
    {
        var first = claims[0];
        if (first.Estimate.Topic == Topic.Count)
        {
            return first.IsEstablished ? $"{first.Value}"
                : first.High is null
                    ? first.Low > 0 ? $"at least {first.Low}"
                        : "unknown"
                : $"{first.Low} to {first.High}";
        }

        if (first.Body is not { } body)
        {
            return string.Join("; ", claims.Select(Phrase));
        }

        var all = result.Bodies[body].Claims;
        if (!all["exists"].IsEstablished)
        {
            return $"{(first.Cause >= Cause.FaintBody ? "may not be there; " : "")}the best fit has it at {Units.Of(Probe.At(all["centroidX"].Value, all["centroidY"].Value))}";
        }

        bool IsThere(int other) => result.Bodies[other].Claims["exists"].IsEstablished;
        int? parent = result.Scene.Parents[body];
        string name =
            !first.IsEstablished ? ""
            : !all["model"].IsEstablished ? "a body"
            : all["outline"].IsEstablished && result.Scene.ChildrenOf(body).All(IsThere) && (parent is null || IsThere(parent.Value))
                ? SceneText.OfBody(result.Scene, body, withArticle: true)
            : $"a {SceneText.OfMaterial(result.Scene.All[body].Model, result.Scene.Background)} body";
        var phrases = claims.Where(claim => claim.Name != "exists" && !(claim.IsEstablished && claim.Name == "model")).Select(Phrase);
        return string.Join(
            "; ",
            name.Length == 0
                ? phrases
                : phrases.Prepend(name + (parent is null || IsThere(parent.Value) ? ValueText.Nesting(result, body) : ""))
        );
    }

    private string Phrase(Claim claim)
    {
        if (claim.Estimate.Topic == Topic.Model)
        {
            return "kind of material unknown";
        }

        if (claim is { Name: "x1", Estimate.Topic: Topic.Place })
        {
            return "corners unknown";
        }

        if (claim.Estimate.Topic == Topic.Outline)
        {
            return claim.High is not ({ } most and < 1)
                ? "outline unknown"
                : $"outline to {ValueText.Rounded(100 * most, 100 * most)}% of its area";
        }

        string key = claim.Name.Split('.')[^1];
        bool isPlain =
            claim.Body is { } body
            && result.Bodies[body].Shape.Primitive?.Family.Definition is not null
            && Measure.PowerOf(key) == 1
            && claim.Estimate.Topic == Topic.Size;
        var (factor, unit) = (claim.Estimate.Topic == Topic.Material || isPlain ? -1 : Measure.PowerOf(key)) switch
        {
            0 => (180 / Math.PI, "°"),
            1 => (Units.LengthScale, $" {Units.Length}".TrimEnd()),
            2 => (Units.LengthScale * Units.LengthScale, Units.Length.Length > 0 ? $" {Units.Length}²" : ""),
            _ => (info.UnitOf(key), ValueText.UnitOf(key)),
        };
        string Number(double value) =>
            ValueText.Rounded(factor * value, factor * Math.Min(claim.High - claim.Low ?? double.PositiveInfinity, Math.Abs(value)));
        return Words(claim)
            + (claim.Low, claim.High) switch
            {
                (null or 0, null) => " unknown",
                ({ } low, null) => $" at least {Number(low)}{unit}",
                (null, { } high) => $" at most {Number(high)}{unit}",
                ({ } low, { } high) when low == high => FormattableString.Invariant($" {factor * low:G5}{unit}, as given"),
                ({ } low, { } high) when claim.IsEstablished && low != 0 && Math.Abs(high + low - 2 * claim.Value) < (high - low) / 4 =>
                    $" {ValueText.WithError(factor * claim.Value, factor * Math.Max(high - claim.Value, claim.Value - low))}{unit}",
                ({ } low, { } high) => $" from {Number(low)} to {Number(high)}{unit}",
            };
    }
}
