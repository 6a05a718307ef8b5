using System.Reflection;
using System.Reflection.Emit;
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
        "Imaging",
        "Inversion/Fitting",
        "Inversion/Search",
        "Inversion/Assessment",
        "Inversion/Paper",
    ];

    private static readonly Dictionary<short, OpCode> Operations = typeof(OpCodes)
        .GetFields()
        .Select(entry => (OpCode)entry.GetValue(null)!)
        .ToDictionary(operation => operation.Value);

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

        // The text shows constants, which are compiled away. The compiled code shows what var and new() leave unnamed.
        var layerOf = code.SelectMany((text, layer) => Declaration().Matches(text).Select(match => (match.Groups[1].Value, layer)))
            .Distinct()
            .ToDictionary();
        int? LayerOf(Type type) =>
            type.DeclaringType is { } outer && !type.IsGenericParameter ? LayerOf(outer)
            : type.Namespace == "Echoform" && layerOf.TryGetValue(type.Name.Split('`')[0], out int layer) ? layer
            : null;
        uses = uses.Concat(
            from type in typeof(Curve).Assembly.GetTypes()
            from used in Used(type)
            where LayerOf(used) > LayerOf(type)
            select $"{type} uses {used}"
        );
        Assert.Contains(typeof(WallGrid), typeof(LocalFit).GetNestedTypes(BindingFlags.NonPublic).SelectMany(Used));
        Assert.Contains("PaperOptimiser", Declaration().Matches(code[^1]).Select(match => match.Groups[1].Value));
        Assert.Empty(uses);
        Assert.DoesNotMatch(@"\b(Console|File|Directory)\.", string.Concat(code));
        Assert.Empty(Directory.GetDirectories(core).Select(Path.GetFileName).Except([.. Layers, "Inversion", "bin", "obj"]));
    }

    /// <summary>The types whose members a type's methods call, read or write.</summary>
    private static IEnumerable<Type> Used(Type type)
    {
        const BindingFlags All =
            BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        foreach (var method in type.GetMembers(All).OfType<MethodBase>())
        {
            byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
            int place = 0;
            while (place < code.Length)
            {
                var operation = Operations[code[place] == 0xFE ? (short)(0xFE00 | code[place + 1]) : code[place]];
                place += operation.Size;
                if (operation.OperandType is OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType)
                {
                    var member = type.Module.ResolveMember(
                        BitConverter.ToInt32(code, place),
                        type.GetGenericArguments(),
                        method.IsGenericMethod ? method.GetGenericArguments() : null
                    )!;
                    yield return member as Type ?? member.DeclaringType!;
                }

                place += operation.OperandType switch
                {
                    OperandType.InlineNone => 0,
                    OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                    OperandType.InlineVar => 2,
                    OperandType.InlineI8 or OperandType.InlineR => 8,
                    OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, place),
                    _ => 4,
                };
            }
        }
    }

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Words();

    [GeneratedRegex(@"^(?:public|internal) .*?(?:class|struct|record|enum|interface) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
