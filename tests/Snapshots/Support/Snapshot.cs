using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Snapshots whose words must match exactly, and whose numbers within 1% plus 0.002, on any processor.</summary>
public static partial class Snapshot
{
    private const double Share = 0.01,
        Slack = 0.002;

    public static Task Match(string name, string text, [CallerFilePath] string source = "")
    {
        DiffEngine.DiffRunner.Disabled = true;
        return Verifier
            .Verify(Seconds().Replace(text, "$1…"), sourceFile: source)
            .UseDirectory("Verified")
            .UseFileName(name)
            .UseStringComparer((received, verified, _) => Task.FromResult(new CompareResult(Agree(received, verified))));
    }

    public static bool Agree(string received, string verified)
    {
        static string Words(string text) => Regex.Replace(Number().Replace(text, "#"), " +", " ");
        static IEnumerable<double> Numbers(string text) => Number().Matches(text).Select(match => double.Parse(match.Value, null));
        return Words(received) == Words(verified)
            && Numbers(received)
                .Zip(Numbers(verified))
                .All(pair => Math.Abs(pair.First - pair.Second) <= Share * Math.Abs(pair.Second) + Slack);
    }

    [GeneratedRegex(@"(?<![\w.])-?\d+(\.\d+)?([eE][+-]?\d+)?(?!\w)")]
    private static partial Regex Number();

    [GeneratedRegex(@"(solve time +|""solveSeconds"": |""inputSha256"": )[^\s,]+")]
    private static partial Regex Seconds();
}
