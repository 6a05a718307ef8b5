using System.CommandLine;

namespace Echoform;

/// <summary>The kind of wave and the medium around the bodies, on the command line.</summary>
internal sealed class BackgroundOptions(Command command)
{
    private readonly Option<string> known = command.AddOption<string>(
        "--known",
        "A scene file that is part of the rig: a tank or a holder, a liquid, a ground or the antennas."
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
        .Add<double>(
            "--ground",
            "A uniform medium fills y below this level. Its material is fitted unless a scene file gives it.",
            (background, level) => background with { Ground = (background.Ground ?? new()) with { Level = level } }
        )
        .Add<string>(
            "--antenna-aim",
            "The point X,Y that the antennas face, or their direction in degrees. [default: from how they stand]",
            (background, text) => background with { Antennas = Aimed(background.Antennas, text) }
        )
        .Add<double>("--beam-width", "The antennas' full width at half power, in degrees. [default: none]", (background, degrees) =>
            background with
            {
                Antennas = background.Antennas.WithBeamWidth(degrees),
            }
        )
        .Add<string>("--spreading", "line, or point for small antennas in the plane of a long body. [default: line]", (background, name) =>
            background with
            {
                Antennas = background.Antennas with { ArePoints = Parsing.Choice(name, ("line", false), ("point", true)) },
            }
        )
        .Add<double>("--background-density", "In kg/m^3. With it, a solid's Young's modulus is given.", (background, density) =>
            background with
            {
                Density = density,
            }
        );

    /// <summary>The options' word on the background, over that of the known scene, and that over another scene's.</summary>
    public Background Read(
        ParseResult parsed,
        double? speed,
        Background? standard = null,
        LengthUnit? unit = null,
        Action<string>? warn = null
    )
    {
        var given = standard ??= new();
        if (parsed.GetValue(known) is { } path)
        {
            given = InvalidInputException.Blame(known.Name, () => SceneFile.ReadKnown(path, warn, speed, unit ?? new(null))).Over(standard);
        }

        return settings.Read(parsed, given with { Speed = speed ?? given.Speed });
    }

    private static Antennas Aimed(Antennas antennas, string text)
    {
        double[] numbers = OptionText.Numbers(text, ',', "0,0 or -90", text.Contains(',') ? 2 : 1);
        return antennas with
        {
            Focus = numbers is [var x, var y] ? new(x, y) : null,
            Aim = numbers is [var angle] ? double.DegreesToRadians(angle) : null,
        };
    }
}
