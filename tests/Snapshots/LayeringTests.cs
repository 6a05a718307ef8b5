using System.Text.RegularExpressions;

namespace Echoform;

public sealed partial class LayeringTests
{
    private static readonly string[] Layers =
    [
        "LinearAlgebra",
        "SpecialFunctions",
        "Geometry",
        "Quadrature",
        "LayerPotentials",
        "Measurements",
        "Scattering",
        "Inversion",
    ];

    [Fact]
    public void NoFolderOfTheCoreUsesATypeOfALaterOne()
    {
        string[] code = Array.ConvertAll(Layers, layer =>
            Words()
                .Replace(
                    string.Concat(
                        Directory
                            .GetFiles(Path.Combine(Repository.Root, "src", "Core.CSharp", layer), "*.cs", SearchOption.AllDirectories)
                            .Select(File.ReadAllText)
                    ),
                    ""
                )
        );
        var uses =
            from upper in Enumerable.Range(0, Layers.Length)
            from type in Declaration().Matches(code[upper]).Select(match => match.Groups[1].Value)
            from lower in Enumerable.Range(0, upper)
            where Regex.IsMatch(code[lower], $@"(?<![.\w]){type}(\.[A-Z]| [a-z]|\[\]|>)|new {type}\b")
            select $"{Layers[lower]} uses {type}";
        Assert.Contains("Inverter", Declaration().Matches(code[^1]).Select(match => match.Groups[1].Value));
        Assert.Empty(uses);
        Assert.DoesNotMatch(@"\b(Console|File|Directory)\.", string.Concat(code));
    }

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Words();

    [GeneratedRegex(@"^(?:public|internal) .*?(?:class|struct|record|enum|interface) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
