using System.CommandLine;
using System.CommandLine.Parsing;

namespace Echoform;

/// <summary>The command to try after an answer that is not usable, made from the one that was given.</summary>
internal static class NextCommand
{
    /// <summary>The inversion with the remedy's settings; or, if no option mends it, a picture of the same data.</summary>
    /// <param name="parsed">The inversion's command line.</param>
    /// <param name="paths">Its data.</param>
    /// <param name="folder">Where it wrote.</param>
    /// <param name="result">What it found.</param>
    /// <param name="ofPaper">The options that only the paper's method takes.</param>
    public static string? After(ParseResult parsed, string[] paths, string folder, InversionResult result, IEnumerable<string> ofPaper)
    {
        if (result.Remedy is not { } remedy)
        {
            return null;
        }

        var given = parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit).ToArray();
        bool IsGiven(string name) => Array.Exists(given, option => option.Option.Name == name);
        IEnumerable<string> Kept(Func<string, bool> isKept) =>
            given
                .Where(option => option.Option.Name is not ("--force" or "--resume" or "--output") && isKept(option.Option.Name))
                .SelectMany(option => option.Tokens.Select(token => token.Value).Prepend(option.Option.Name));
        if (remedy.Changes.Count == 0 && !remedy.Resets.Select(Flags.Of).Any(IsGiven))
        {
            var image = parsed.RootCommandResult.Command.Subcommands.OfType<ImageCommand>().Single();
            var shared = Kept(name => image.Options.Any(option => option.Name == name));
            return InversionOutput.CommandLine([image.Name, .. paths, .. shared, "-o", Path.Combine(folder, "image")]);
        }

        string[] replaced = [.. remedy.Resets.Concat(remedy.Changes.Select(change => change.Setting)).Select(Flags.Of)];
        replaced = replaced.Contains(Flags.Of(Setting.Method)) ? [.. replaced, .. ofPaper] : replaced;

        // A switch that was given is turned over, by leaving it out.
        var added = remedy
            .Changes.Select(Flags.Arguments)
            .Where(words => words is not [var name] || !IsGiven(name))
            .SelectMany(words => words);
        string overwriting = result.Cause == Cause.OutOfTime ? "--resume" : "--force";
        return InversionOutput.CommandLine([
            "invert",
            .. paths,
            .. Kept(name => !replaced.Contains(name)),
            .. added,
            "-o",
            folder,
            overwriting,
        ]);
    }
}
