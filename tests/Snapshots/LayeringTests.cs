using System.Text.RegularExpressions;

namespace Echoform;

public sealed partial class LayeringTests
{
    private static readonly string[] Layers =
    [
        "LinearAlgebra",
        "Optimisation",
        "SpecialFunctions",
        "Geometry",
        "Quadrature",
        "LayerPotentials",
        "Materials",
        "Scenes",
        "Measurements",
        "Scattering",
        "Observation",
        "Inversion/Fitting",
        "Inversion/Search",
        "Inversion/Assessment",
        "Inversion/Paper",
    ];

    /// <summary>
    /// Optimisation stands second, so it may use linear algebra alone; nothing may use the paper's method, which stands last.
    /// </summary>
    [Fact]
    public void NoFolderOfTheCoreUsesATypeOfALaterOne()
    {
        string core = Path.Combine(Repository.Root, "src", "Core.CSharp");
        string[] code = Array.ConvertAll(Layers, layer =>
            Words()
                .Replace(
                    string.Concat(
                        Directory.GetFiles(Path.Combine(core, layer), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
                    ),
                    ""
                )
        );
        var uses =
            from upper in Enumerable.Range(0, Layers.Length)
            from type in Declaration().Matches(code[upper]).Select(match => match.Groups[1].Value)
            from lower in Enumerable.Range(0, upper)
            where
                Regex.IsMatch(code[lower], $@"(?<![.\w]){type}(\.[A-Z]| [a-z]|\[\]|>)|new {type}\b")
                && !Regex.IsMatch(code[lower], $@"\S+ {type}( \{{ get| =>|[,)])")
            select $"{Layers[lower]} uses {type}";
        Assert.Contains("PaperOptimiser", Declaration().Matches(code[^1]).Select(match => match.Groups[1].Value));
        Assert.Empty(uses);
        Assert.DoesNotMatch(@"\b(Console|File|Directory)\.", string.Concat(code));
        Assert.Empty(Directory.GetDirectories(core).Select(Path.GetFileName).Except([.. Layers, "Inversion", "bin", "obj"]));
    }

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Words();

    [GeneratedRegex(@"^(?:public|internal) .*?(?:class|struct|record|enum|interface) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
