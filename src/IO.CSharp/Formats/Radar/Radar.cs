namespace Echoform;

/// <summary>What the radar formats share: metres, the speed of light, and a choice of channel.</summary>
internal static class Radar
{
    /// <summary>The chosen channel, counted from 0.</summary>
    public static int Channel(ReadOptions options, int count, string form)
    {
        if (options.Channel is null && count > 1)
        {
            throw new InvalidInputException($"This is {form} with {count} channels. Choose one, from 1 to {count}.")
            {
                Remedy = Remedy.Of(ReadSetting.Channel.Set(1)),
            };
        }

        InvalidInputException.Require(
            (options.Channel ?? 1) <= count,
            ReadSetting.Channel.Name,
            options.Channel ?? 1,
            $"at most the file's {count}"
        );
        return (options.Channel ?? 1) - 1;
    }

    public static FileContents Transform(Traces traces, ReadOptions options, Polarisation polarisation, Origin origin) =>
        traces.Transform(
            options.BackgroundSpeed ?? Unit.LightSpeed,
            new()
            {
                Polarisation = polarisation,
                Units = Unit.Display(Unit.Metre, Unit.Metre),
                Origin = origin with { Speed = (options.BackgroundSpeed ?? Unit.LightSpeed, options.BackgroundSpeed is null) },
            }
        ) with
        {
            IsOnLine = origin.Lengths.Length > 0,
            HasChannels = true,
        };
}
