namespace Echoform;

/// <summary>The surroundings and the antennas in words, the same in the report and on the terminal.</summary>
internal static class RigText
{
    /// <summary>A part for the background's material, the ground, each known body and the antennas, as far as there are any.</summary>
    public static IEnumerable<(string Title, string Kind, (string Name, string Text)[] Rows)> Of(InversionResult result, RunInfo info)
    {
        var (background, units) = (result.Scene.Background, result.Recording.Units);
        foreach (var (name, material, count) in background.Fillings.Select(own => (own.Owner, own.Material, own.Count)))
        {
            var errors = MaterialValue.Errors(result.Uncertainty.OfFillings[name]);
            var rows = ValueText
                .Values(material, errors, result.ClaimsOf(name), info)
                .Select(row =>
                    (
                        row.Name,
                        errors.GetValueOrDefault(row.Name) > 0
                            ? row.Text
                            : FormattableString.Invariant(
                                $"{info.InUserUnits(material.Values)[row.Name]:G5}{ValueText.UnitOf(row.Name)} (given)"
                            )
                    )
                );
            (string, string, (string, string)[]) Known(int index) =>
                (
                    $"body {result.Scene.Count + index}",
                    $"{material.Model}, known{(index == background.HostBody ? "; the search was inside it" : "")}",
                    [.. rows.Where(_ => count > 0)]
                );
            yield return name switch
            {
                "background" => (name, $"{material.Model}", [.. rows]),
                "ground" => (
                    name,
                    $"{material.Model}, below y = {units.Lengths($"{background.Ground!.Level * units.LengthScale:G4}")}",
                    [.. rows]
                ),
                _ => Known(int.Parse(name["known".Length..], System.Globalization.CultureInfo.InvariantCulture)),
            };
        }

        if (!background.Antennas.AreIdeal)
        {
            yield return (
                "antennas",
                background.Antennas.ArePoints ? "points, whose waves spread in three dimensions" : "line sources",
                [.. OfAntennas(result, info).Select(row => (row.Name, ValueText.Marked(row.Text, result.IsUsable)))]
            );
        }
    }

    private static IEnumerable<(string Name, string Text)> OfAntennas(InversionResult result, RunInfo info)
    {
        var (background, errors, units) = (result.Scene.Background, result.AntennaErrors, result.Recording.Units);
        var (antennas, scale) = (background.Antennas, units.LengthScale);
        string Value(string name, double value, double factor) =>
            errors.TryGetValue(name, out double error)
                ? ValueText.WithError(factor * value, factor * error)
                : FormattableString.Invariant($"{factor * value:G3}");
        if (antennas.PhaseCentre != 0)
        {
            yield return (
                "phase centre",
                $"{units.Lengths($"{Value("phaseCentre", antennas.PhaseCentre, scale)}")} behind the stated places"
            );
        }

        if (antennas.HasBeam || errors.ContainsKey("aperture"))
        {
            string Width(FrequencyStep step) =>
                FormattableString.Invariant(
                    $"{antennas.BeamWidth(background.At(step.Wavenumber).Outside.Wavenumber.Real):0}° at {units.Of(step.Wavenumber)}"
                );
            yield return ("beam width", string.Join(", ", new[] { result.History[0], result.History[^1] }.Select(Width).Distinct()));
            yield return ("directivity", Value("directivity", antennas.Directivity, 1));
            yield return ("aperture", units.Lengths($"{Value("aperture", antennas.Aperture, scale)}"));
        }

        if (antennas.Moves.Length > 0)
        {
            yield return (
                "positions",
                $"off by {units.Lengths($"{scale * antennas.Scatter:G2}")} along each axis, and by at most "
                    + $"{units.Lengths($"{scale * antennas.Moves.Max(move => move.Magnitude):G2}")}; see {info.AntennasName}"
            );
        }
    }
}
