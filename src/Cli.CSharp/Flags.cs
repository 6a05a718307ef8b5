namespace Echoform;

/// <summary>The flag of each of the library's settings. The libraries name no flag, so all that they say passes through here.</summary>
internal static class Flags
{
    private static readonly Dictionary<Setting, string> BySetting = new()
    {
        [Setting.Model] = "--model",
        [Setting.Method] = "--method",
        [Setting.Bodies] = "--bodies",
        [Setting.Walls] = "--walls",
        [Setting.Calibration] = "--calibrate",
        [Setting.MinimumWavenumber] = "--k-min",
        [Setting.MaximumWavenumber] = "--k-max",
        [Setting.InitialShape] = "--initial",
        [Setting.InitialScene] = "--initial",
        [Setting.Constraints] = "--constrain",
        [Setting.Noise] = "--noise",
        [Setting.Region] = "--region",
        [Setting.TimeLimit] = "--time-limit",
        [Setting.Speed] = "--background-speed",
        [Setting.LossTangent] = "--background-loss",
        [Setting.Polarisation] = "--polarisation",
        [Setting.Known] = "--known",
        [Setting.Conjugate] = "--conjugate",
        [Setting.KeepTimeFactor] = "--no-conjugate",
        [Setting.SubtractIncidentField] = "--total-field",
        [Setting.BackgroundSpeed] = "--background-speed",
        [Setting.AnglesInDegrees] = "--degrees",
        [Setting.Reference] = "--reference",
        [Setting.Folder] = "-o",
        [Setting.Resume] = "--resume",
        [Setting.Replace] = "--force",
        [ReadSetting.PhasesInDegrees] = "--phase-unit",
        [ReadSetting.Columns] = "--columns",
        [ReadSetting.Antennas] = "--antennas",
        [ReadSetting.Frequencies] = "--frequencies",
        [ReadSetting.Arrays] = "--arrays",
        [ReadSetting.Axes] = "--axes",
        [ReadSetting.SamplingRate] = "--sampling-rate",
        [ReadSetting.FirstSample] = "--first-sample",
        [ReadSetting.TimeWindow] = "--time-window",
        [ReadSetting.LineStart] = "--line-start",
        [ReadSetting.LineStep] = "--line-step",
        [ReadSetting.LineOffset] = "--line-offset",
        [ReadSetting.Channel] = "--channel",
    };

    public static string Of(Setting setting) => BySetting[setting];

    /// <summary>A change as it is typed: the flag, and its value unless it is a switch.</summary>
    public static string[] Arguments(SettingChange change) => In($"{change}").Split(' ', 2);

    /// <summary>A message with flags in place of the settings that it names.</summary>
    public static string In(string message)
    {
        foreach (var (setting, flag) in BySetting)
        {
            while (message.IndexOf(setting.Name, StringComparison.Ordinal) is >= 0 and var start)
            {
                var (before, after) = (message[..start], message[(start + setting.Name.Length)..]);
                before = before.EndsWith(SettingChange.Separator, StringComparison.Ordinal)
                    ? $"{before[..^SettingChange.Separator.Length]} "
                    : before;
                message = before + flag + WithValueAsTyped(setting, after);
            }
        }

        return message;
    }

    /// <summary>What follows a setting's name, which may begin with a value as <see cref="SettingChange"/> writes it.</summary>
    private static string WithValueAsTyped(Setting setting, string after)
    {
        const string Assignment = " = ";
        if (!after.StartsWith(Assignment, StringComparison.Ordinal))
        {
            return after;
        }

        string rest = after[Assignment.Length..];
        string word = string.Concat(rest.TakeWhile(letter => char.IsAsciiLetter(letter) || letter == '.')).TrimEnd('.');
        string typed = word.Split('.') switch
        {
            ["true" or "false"] when setting == ReadSetting.PhasesInDegrees => word == "true" ? " degrees" : " radians",
            ["true"] => "",
            [_, var member] => $" {member.ToLowerInvariant()}",
            _ => $" {word}",
        };
        return typed + rest[word.Length..];
    }
}
