using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// Snapshots whose words must match exactly, and whose numbers within 1% or one unit of their last digit, on any processor.
/// </summary>
public static partial class Snapshot
{
    private const double Share = 0.01,
        Slack = 1e-6;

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
        static bool AreClose(Match found, Match known)
        {
            double value = double.Parse(known.Value, null),
                exponent = known.Groups[2].Success ? double.Parse(known.Groups[2].Value[1..], null) : 0;
            double lastDigit = known.Groups[1].Success ? Math.Pow(10, exponent + 1 - known.Groups[1].Length) : 0;
            return Math.Abs(double.Parse(found.Value, null) - value) <= Math.Max(Share * Math.Abs(value), 1.01 * lastDigit) + Slack;
        }

        return Words(received) == Words(verified)
            && Number().Matches(received).Zip(Number().Matches(verified)).All(pair => AreClose(pair.First, pair.Second));
    }

    [GeneratedRegex(@"(?<![\w.])-?\d+(\.\d+)?([eE][+-]?\d+)?(?!\w)")]
    private static partial Regex Number();

    [GeneratedRegex(@"(solve time +|""solveSeconds"": |""inputSha256"": |""build"": )[^\s,]+")]
    private static partial Regex Seconds();
}
