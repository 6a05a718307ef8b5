namespace Echoform;

/// <summary>The unit into which shape files are brought: the data's, or else that of the first file to state one.</summary>
/// <param name="metres">The metres in the data's unit, if that is known.</param>
internal sealed class LengthUnit(double? metres)
{
    private bool meetsData;

    public double? Metres => metres;

    public static LengthUnit Of(MeasurementSet data) => new(data.Recording.Units.Metres) { meetsData = true };

    /// <summary>The metres in the unit to use, given the one that a file states.</summary>
    public double? MetresFor(Unit? stated, InputFile file)
    {
        if (metres is null && meetsData && stated is not null && stated != Unit.Metre)
        {
            file.Warn(
                $"This shape is in {stated.Name}. The data states no unit, and is taken to be in {stated.Name} too. If not, state its unit."
            );
        }

        return metres ??= stated?.Scale;
    }
}
