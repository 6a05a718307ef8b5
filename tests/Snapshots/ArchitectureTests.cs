using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Echoform;

/// <summary>
/// The core's parts are its top folders. A public type stays in the namespace Echoform, so a type's folder is found from the source. The
/// files beside those folders serve every part. Constants are compiled away, and so are not seen.
/// </summary>
public sealed partial class ArchitectureTests
{
    private static readonly string Source = Path.Combine(Repository.Root, "src", "Core.CSharp");

    private static readonly Architecture Core = new ArchLoader().LoadAssembly(typeof(Curve).Assembly).Build();

    /// <summary>Each outermost type's folder, such as "Plane/Paper/", by its full name.</summary>
    private static readonly Dictionary<string, string> Folders = (
        from file in Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(Source, file).Replace('\\', '/')
        where path.Split('/')[0] is not ("bin" or "obj")
        let text = File.ReadAllText(file)
        from declaration in Declaration().Matches(text)
        select ($"{Namespace().Match(text).Groups[1]}.{declaration.Groups[1]}", path[..(path.LastIndexOf('/') + 1)])
    )
        .Distinct()
        .ToDictionary();

    [Theory]
    [InlineData("Numerics")]
    [InlineData("Data", "Numerics")]
    [InlineData("Inference", "Numerics", "Data")]
    [InlineData("Materials", "Numerics", "Data", "Inference")]
    [InlineData("Plane", "Numerics", "Data", "Inference", "Materials")]
    public void APartUsesOnlyThoseBeforeIt(string part, params string[] allowed) =>
        Assert.Empty(
            Uses(type => PartOf(type) == part, used => PartOf(used) is [_, ..] other && other != part && !allowed.Contains(other))
        );

    [Fact]
    public void NothingInThePlaneUsesThePapersMethod()
    {
        static bool IsPapers(IType type) => FolderOf(type) == "Plane/Paper/";
        Assert.Contains(Core.Types, IsPapers);
        Assert.Empty(Uses(type => PartOf(type) == "Plane" && !IsPapers(type), IsPapers));
    }

    [Fact]
    public void TheCoreTouchesNoConsoleAndNoFile() =>
        Assert.Empty(Uses(_ => true, used => Regex.IsMatch(used.FullName, @"^System\.(Console|IO\.(File|Directory)(Info|Stream)?)$")));

    /// <summary>Inversion is the public face, and has no namespace of its own.</summary>
    [Fact]
    public void APublicTypeIsInEchoformAndAnyOtherInItsPartsNamespace() =>
        Assert.Empty(
            from type in typeof(Curve).Assembly.GetTypes()
            where !type.IsNested && type.Namespace?.StartsWith("Echoform", StringComparison.Ordinal) == true
            let part = Folders[type.FullName!.Split('`')[0]].Split('/')[0]
            where type.Namespace != (type.IsPublic || part is "" or "Inversion" ? "Echoform" : $"Echoform.{part}")
            select type.FullName
        );

    private static string[] Uses(Func<IType, bool> isUser, Func<IType, bool> isForbidden) =>
        [
            .. (
                from type in Core.Types.Where(isUser)
                from dependency in type.Dependencies
                where isForbidden(dependency.Target)
                select $"{type.Name} uses {dependency.Target.Name}"
            ).Distinct(),
        ];

    private static string? FolderOf(IType type) => Folders.GetValueOrDefault(type.FullName.Split('+', '`', '[', '&')[0]);

    private static string? PartOf(IType type) => FolderOf(type)?.Split('/')[0];

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|struct|record|enum|interface|delegate .+?) (\w+)(?=[<(;\r\n]| :)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
