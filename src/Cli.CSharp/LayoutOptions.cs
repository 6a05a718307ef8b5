using System.CommandLine;

namespace Echoform;

/// <summary>The measurements to make, on the command line: a ring at some wavenumbers, or the rows of a file.</summary>
internal sealed class LayoutOptions(Command command)
{
    private readonly Option<string> wavenumbers = command.AddOption<string>(
            "--k",
            "The wavenumbers: first:step:last, such as 1:0.5:40, or a list such as 1,2,5."
        ),
        like = command.AddOption<string>("--like", "Predict the rows of this file instead, in the same order.");
    private readonly Settings<Layout> ring = new Settings<Layout>(command, layout => layout.Validate())
        .Add<int>("--directions", "The number of plane waves. [default: 10 k]", (layout, count) => layout with { Directions = count })
        .Add<int>("--receivers", "The number of receivers. [default: 10 k]", (layout, count) => layout with { Receivers = count })
        .Add<double>("--radius", "The radius of the receivers' ring, or inf for the far field. [default: 10]", (layout, radius) =>
            layout with
            {
                Radius = radius,
            }
        )
        .Add<string>("--aperture", "full, backscatter or forward. [default: full]", (layout, name) =>
            layout with
            {
                Aperture = Parsing.Choice<Aperture>(name),
            }
        )
        .Add<double>("--aperture-angle", "The whole opening, in radians. [default: pi/4]", (layout, angle) =>
            layout with
            {
                ApertureAngle = angle,
            }
        );

    /// <summary>Null if a file sets the layout.</summary>
    public Layout? Ring(ParseResult parsed) => parsed.IsGiven(like) ? null : ring.Read(parsed, new());

    public MeasurementSet Rows(ParseResult parsed, ReadOptions reading, Terminal terminal)
    {
        MeasurementSet At(Layout layout, string range) =>
            InvalidInputException.Blame(wavenumbers.Name, () => layout.At(Parsing.Range(range)));
        return (parsed.GetValue(wavenumbers), parsed.GetValue(like)) switch
        {
            ({ } range, null) => At(ring.Read(parsed, new()), range),
            (null, { } file) when ring.FirstGiven(parsed) is null => MeasurementFile
                .ReadContents([file], reading, terminal.Warn, asLayout: true)
                .Rows,
            (null, { }) => throw new InvalidInputException(
                $"{ring.FirstGiven(parsed)} has no effect with --like, whose file sets the layout. Leave it out."
            ),
            _ => throw new InvalidInputException("Give either --k, such as --k 1:0.5:10, or --like FILE."),
        };
    }
}
