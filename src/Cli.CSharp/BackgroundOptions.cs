using System.CommandLine;

namespace Echoform;

/// <summary>The kind of wave and the medium around the bodies, on the command line.</summary>
internal sealed class BackgroundOptions(Command command)
{
    private readonly Option<string> known = command.AddOption<string>(
        "--known",
        "A scene file whose \"background\" is the medium around the bodies, given or to be fitted."
    );

    private readonly Settings<Background> settings = new Settings<Background>(command, background => background.Validate())
        .Add<string>("--polarisation", "The waves are electromagnetic: tm or te. [default: what the file implies]", (background, name) =>
            background with
            {
                Polarisation = Parsing.Choice(name, ("tm", Polarisation.TM), ("te", Polarisation.TE)),
            }
        )
        .Add<double>("--background-loss", "The background's loss tangent. [default: 0]", (background, tangent) =>
            background with
            {
                LossTangent = tangent,
            }
        )
        .Add<double>("--background-density", "In kg/m^3. With it, a solid's Young's modulus is given.", (background, density) =>
            background with
            {
                Density = density,
            }
        );

    /// <summary>The options' word on the background, over that of the known scene, and that over another scene's.</summary>
    public Background Read(ParseResult parsed, double? speed, Background? standard = null)
    {
        standard ??= new();
        var given = parsed.GetValue(known) is { } path
            ? InvalidInputException.Blame(known.Name, () => SceneFile.ReadKnown(path, speed)).Or(standard.Polarisation).OrUnitsOf(standard)
            : standard;
        return settings.Read(parsed, given with { Speed = speed ?? given.Speed });
    }
}
