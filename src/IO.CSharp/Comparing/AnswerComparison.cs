namespace Echoform;

/// <summary>Two answers, body for body and claim for claim. Bodies have the first one's numbers.</summary>
internal sealed class AnswerComparison
{
    /// <summary>Two walls that differ by this area error cannot both be established outlines of one body.</summary>
    private const double OtherWall = 0.25;

    /// <summary>A residual has no stated error. It is given this share of itself, and no less than a last fit's grid leaves.</summary>
    private const double ResidualShare = 0.05,
        LeastResidual = 1e-3;

    private const int WallPoints = 512;

    private static readonly string[] Surroundings = ["background", "ground", "antennas"];

    private readonly Ledger ledger;
    private readonly StoredAnswer first,
        second;

    /// <summary>For each of the first's bodies, the second's that stands for it, if one does.</summary>
    private readonly int?[] matches;

    /// <summary>A result states a number in several places. It is listed once.</summary>
    private readonly HashSet<(string Name, string First, string Second)> listed = [];

    public AnswerComparison(Ledger ledger, StoredAnswer first, StoredAnswer second)
    {
        (this.ledger, this.first, this.second) = (ledger, first, second);
        static (Complex Centre, double Radius) Circle(StoredBody body) =>
            (Moments.Of(body.Wall).Centroid, Math.Sqrt(body.Wall.Area / Math.PI));
        var (own, others) = (Array.ConvertAll(first.Bodies, Circle), Array.ConvertAll(second.Bodies, Circle));
        var pairs =
            from body in own.Index()
            from other in others.Index()
            let distance = (body.Item.Centre - other.Item.Centre).Magnitude
            where distance < body.Item.Radius + other.Item.Radius
            orderby distance + Math.Abs(body.Item.Radius - other.Item.Radius)
            select (Body: body.Index, Other: other.Index);
        matches = new int?[own.Length];
        foreach (var (body, other) in pairs.Where(pair => matches[pair.Body] is null && !matches.Contains(pair.Other)))
        {
            matches[body] = other;
        }
    }

    /// <summary>Refuses answers in different units. δ is a rate per second where a speed is stated, and else in the units of k.</summary>
    public AnswerComparison InOneUnit()
    {
        bool hasRates = first.Bodies.Any(body => body.Values.ContainsKey("delta"));
        foreach (
            var (key, standard) in new (string, double?)[]
            {
                ("metresPerUnit", null),
                ("unitOfLength", null),
                ("backgroundSpeed", hasRates ? 1 : null),
            }
        )
        {
            var (own, other) = (first.Number(key) ?? standard, second.Number(key) ?? standard);
            if (Math.Abs(own / other - 1 ?? 0) > 0.1)
            {
                throw new InvalidInputException(
                    FormattableString.Invariant($"The results are in different units: {key} is {own} and {other}. Invert both in one unit.")
                );
            }
        }

        return this;
    }

    /// <summary>Refuses answers to two different questions. Those of one file never are, however much they differ.</summary>
    public AnswerComparison OfOneScene()
    {
        static Curve[] Known(StoredAnswer answer) =>
            [.. answer.Bodies.Where((_, body) => answer.KnowsOutline(body)).Select(body => body.Wall)];
        bool isOneFile = first.Text("inputSha256") is { } hash && hash == second.Text("inputSha256");
        return
            !isOneFile
            && (Known(first), Known(second)) is ([_, ..] walls, [_, ..] others)
            && walls.All(wall => others.All(other => other.AreaError(wall) > OtherWall))
            ? throw new InvalidInputException(
                "The results are of different scenes, or in different units: their inputs differ, and no outline of one is like any of the other. "
                    + "Compare two runs on one scene."
            )
            : this;
    }

    public void Record()
    {
        ledger.Time(first.Number("solveSeconds"), second.Number("solveSeconds"));
        ledger.Overlays.Add(new(ledger.Case, [.. first.Bodies.Select(body => body.Wall)], [.. second.Bodies.Select(body => body.Wall)]));
        Fact("usable", first.IsUsable is { } isUsable ? Word(isUsable) : null, second.IsUsable is { } also ? Word(also) : null);
        Fact("count", $"{first.Bodies.Length}", $"{second.Bodies.Length}");
        Fact("calibration", first.Text("calibration"), second.Text("calibration"));
        Fact("rejected", $"{first.Number("rejected") ?? 0}", $"{second.Number("rejected") ?? 0}");
        Fact("polarisation", first.Text("polarisation") ?? "none", second.Text("polarisation") ?? "none");
        Fact("cause", first.Text("cause"), second.Text("cause"));
        foreach (string key in Surroundings.Append("conjugated").Where(key => first.Has(key) || second.Has(key)))
        {
            Fact(key, Word(first.Has(key)), Word(second.Has(key)));
        }

        if ((first.Number("relativeResidual"), second.Number("relativeResidual")) is ({ } residual, { } otherResidual))
        {
            ledger.Number("relativeResidual", residual, otherResidual, Math.Max(ResidualShare * residual, LeastResidual));
        }

        foreach (var (index, body) in first.Bodies.Index())
        {
            if (matches[index] is { } match)
            {
                Bodies(index, body, second.Bodies[match]);
            }
            else
            {
                Fact($"{index}.exists", "yes", "no");
            }
        }

        foreach (int other in Enumerable.Range(0, second.Bodies.Length).Where(other => !matches.Contains(other)))
        {
            Fact($"the second's body {other}", "not there", second.Bodies[other].Model);
        }

        int Largest(StoredAnswer answer) => answer.Bodies.Index().MaxBy(body => body.Item.Wall.Area).Index;
        if (matches[Largest(first)] == Largest(second))
        {
            Fact($"{Largest(first)}.model", first.Text("model"), second.Text("model"));
            Values($"{Largest(first)}", first.ValuesOf(null), second.ValuesOf(null));
        }

        Array.ForEach(Surroundings, part => Values(part, first.ValuesOf(part), second.ValuesOf(part)));
        Claims();
    }

    private static string Word(bool isSo) => isSo ? "yes" : "no";

    private static string State(StoredClaim? claim) =>
        claim is null ? "not stated"
        : claim.IsEstablished ? "established"
        : "open";

    /// <summary>What only one of them states is left out: its release did not know it.</summary>
    private void Fact(string name, string? own, string? other)
    {
        if (own is not null && other is not null && listed.Add((name, own, other)))
        {
            ledger.Fact(name, own, other);
        }
    }

    /// <summary>The stricter of the two errors counts, or a fault that inflates them would hide itself.</summary>
    private void Number(string name, StoredValue own, StoredValue other, double size)
    {
        double value = name.EndsWith(".angle", StringComparison.Ordinal)
            ? own.Value + Math.IEEERemainder(other.Value - own.Value, Math.PI)
            : other.Value;
        if (listed.Add((name, Ledger.Text(own.Value), Ledger.Text(value))))
        {
            ledger.Number(name, own.Value, value, double.MinNumber(own.Error, other.Error), size);
        }
    }

    /// <summary>As the interval that each gives, if the value is known to a tenth. A larger error may be only a prior's.</summary>
    private void Errors(string name, StoredValue own, StoredValue other)
    {
        double least = Math.Min(own.Error, other.Error);
        if (least < 0.1 * Math.Abs(own.Value) && listed.Add((name, Ledger.Text(own.Error), Ledger.Text(other.Error))))
        {
            ledger.Number(name, own.Error, other.Error, least / Interval.Errors, Math.Abs(own.Value));
        }
    }

    private void Values(string owner, Dictionary<string, StoredValue> own, Dictionary<string, StoredValue> others, int? body = null)
    {
        foreach (var (name, value) in own)
        {
            if (others.TryGetValue(NameInSecond(body, name), out var other))
            {
                Number($"{owner}.{name}", value, other, SizeOf(body, name));
                Errors($"{owner}.{name}, its error", value, other);
            }
        }
    }

    private void Bodies(int index, StoredBody body, StoredBody other)
    {
        Fact($"{index}.model", body.Model, other.Model);
        Fact($"{index}.kind", body.Kind, other.Kind);

        // Known bodies are numbered after those that were found.
        int? parent =
            body.Parent >= 0 && body.Parent < matches.Length
                ? matches[body.Parent.Value]
                : body.Parent - matches.Length + second.Bodies.Length;
        if (parent != other.Parent)
        {
            Fact($"{index}.parent", $"{body.Parent}", $"the second's {other.Parent}");
        }

        Values($"{index}", body.Values, other.Values, index);
        foreach (string name in body.Model == other.Model && body.Kind == other.Kind ? body.Values.Keys.Except(other.Values.Keys) : [])
        {
            Fact($"{index}.{name}", Ledger.Text(body.Values[name].Value), "not stated");
        }

        var (known, rest) = body.WallErrors.Length >= 3 ? (body, other) : (other, body);
        double[] errors = known.WallErrors.Length >= 3 ? known.WallErrors : new double[WallPoints];
        var points = known.Wall.Points(errors.Length);
        var (gap, shift) = Enumerable
            .Range(0, points.Count)
            .Where(point => point % Math.Max(1, points.Count / WallPoints) == 0)
            .Select(point => (Gap: Math.Abs(rest.Wall.SignedDistance(points[point].AsComplex)), Error: errors[point]))
            .Select(own => (own.Gap, Shift: ledger.Shift(own.Gap, own.Error, SizeOf(index, "x1"))))
            .MaxBy(own => own.Shift);
        ledger.Add($"{index}.wall", "", FormattableString.Invariant($"moved by {gap:G3}"), shift);
    }

    private void Claims()
    {
        if (first.Claims is not { } claims || second.Claims is not { } others)
        {
            ledger.Notes.Add("A result is of a release that made no claims, so only values and walls were compared.");
            return;
        }

        var left = others.ToDictionary(claim => (claim.Body, claim.Name));
        foreach (var claim in claims.Where(claim => claim.Body is not { } body || matches.ElementAtOrDefault(body) is not null))
        {
            left.Remove((claim.Body is { } body ? matches[body] : null, NameInSecond(claim.Body, claim.Name)), out var other);
            if (claim.IsEstablished != (other?.IsEstablished ?? false))
            {
                ledger.Fact($"{claim.Key}, as a claim", State(claim), State(other));
            }

            if (other is not null && claim.Name is not ("exists" or "model" or "count"))
            {
                Intervals(claim, other);
            }
        }

        foreach (var gained in left.Values.Where(claim => claim.IsEstablished && (claim.Body is null || matches.Contains(claim.Body))))
        {
            ledger.Fact(
                $"{(gained.Body is null ? "" : $"{Array.IndexOf(matches, gained.Body)}.")}{gained.Name}, as a claim",
                State(null),
                State(gained)
            );
        }
    }

    /// <summary>The value, and for an established claim also how far its interval reaches.</summary>
    private void Intervals(StoredClaim claim, StoredClaim other)
    {
        double size = SizeOf(claim.Body, claim.Name);
        if (claim.Name != "outline")
        {
            Number(claim.Key, new(claim.Value, claim.Error), new(other.Value, other.Error), size);
        }

        if (claim.IsEstablished && other.IsEstablished)
        {
            static string Text(StoredClaim own) => FormattableString.Invariant($"-{own.Value - own.Low:G3} +{own.High - own.Value:G3}");
            double gap = Math.Max(
                Math.Abs(claim.High - claim.Value - (other.High - other.Value)),
                Math.Abs(claim.Value - claim.Low - (other.Value - other.Low))
            );
            double error = claim.Name == "outline" ? Math.Min(claim.Value, other.Value) : Math.Min(claim.Error, other.Error);
            ledger.Add(
                $"{claim.Key}, its interval",
                Text(claim),
                Text(other),
                ledger.Shift(gap, error, Math.Max(size, Math.Abs(claim.Value)))
            );
        }
    }

    /// <summary>A place or an angle may be 0, and is rounded as the body's size or a radian is.</summary>
    private double SizeOf(int? body, string name) =>
        body is null ? 0
        : new Measure(name, 0, []).IsPlace ? Math.Sqrt(first.Bodies[body.Value].Wall.Area)
        : Measure.PowerOf(name) == 0 ? 1
        : 0;

    /// <summary>Two polygons may start at different corners.</summary>
    private string NameInSecond(int? body, string name)
    {
        string stem = name.TrimEnd("0123456789".ToCharArray());
        if (
            body is null
            || stem is not ("x" or "y" or "angle" or "side")
            || !int.TryParse(name.AsSpan(stem.Length), out int number)
            || (first.Bodies[body.Value].Wall.Corners, second.Bodies[matches[body.Value]!.Value].Wall.Corners)
                is not
                ([var start, ..], [_, ..] corners)
        )
        {
            return name;
        }

        int turn = corners.Index().MinBy(corner => (corner.Item.AsComplex - start.AsComplex).Magnitude).Index;
        return $"{stem}{(number - 1 + turn) % corners.Count + 1}";
    }
}
