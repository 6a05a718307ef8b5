using System.IO.Hashing;
using System.Reflection;

namespace Echoform;

/// <summary>Which Echoform this is.</summary>
public static class BuildInfo
{
    private static readonly string[] Stamp = typeof(BuildInfo)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion.Split('+');

    /// <summary>The release, such as <c>0.4.0</c>.</summary>
    public static string Version => Stamp[0];

    /// <summary>
    /// The version, the commit and a hash of the compiled code, such as <c>0.4.0+a6ac02d.5f2a9c1b</c>. So an edit that has not been
    /// committed makes another build too.
    /// </summary>
    public static string Name { get; } = $"{Version}+{(Stamp is [_, { Length: >= 7 } commit] ? commit[..7] : "unknown")}.{Code:x8}";

    /// <summary>The compiler derives a module's identifier from its contents.</summary>
    private static uint Code =>
        Crc32.HashToUInt32([.. new[] { typeof(Scene), typeof(BuildInfo) }.SelectMany(type => type.Module.ModuleVersionId.ToByteArray())]);
}
