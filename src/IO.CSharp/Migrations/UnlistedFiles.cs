using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Releases up to 0.3 wrote no manifest, so their files are told from the user's by how they begin.</summary>
internal static partial class UnlistedFiles
{
    private const string DemoData = "demo-measurements.h5";

    /// <summary>A run wrote all its files within this time of its result. One that is newer has been edited.</summary>
    private static readonly TimeSpan Writing = TimeSpan.FromMinutes(2);

    private static readonly Dictionary<string, string> Beginnings = new()
    {
        ["uncertainty"] = "x,y,standard_error\n",
        ["history"] = "k,model,relative_residual,iterations,stop,length,area_error",
        ["calibration"] = "k,role,antenna,angle,x,y,re,im,magnitude,phase\n",
        ["rejected"] = "k,source,receiver,incident_angle,source_x,source_y,receiver_angle,receiver_x,receiver_y,re,im,reason\n",
        ["antennas"] = "role,antenna,stated_x,stated_y,x,y,standard_error_x,standard_error_y,aim\n",
        ["spectrum"] = "body,k,frequency,index_re,index_im,",
        ["map"] = "x,y,index_re,index_im,",
        ["image"] = "x,y,back_propagation,factorisation\n",
        ["checks"] = "group,check,quantity,value,least,most,passed\n",
        ["field"] = "x,y,re,im\n",
        ["walls"] = "  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1009\n  9\n$INSUNITS\n",
    };

    /// <summary>Those of some files that a release wrote. It wrote no table without a figure.</summary>
    public static Manifest Among(string folder, IEnumerable<string> names, string command)
    {
        string[] alike = [.. names.Where(name => BeginsAsWritten(Path.Combine(folder, name)))];
        return Listing(folder, command, alike.Where(_ => alike.Any(name => Path.GetExtension(name) == ".svg")));
    }

    /// <summary>What invert, demo, image or the library wrote.</summary>
    public static Manifest OfResults(string folder)
    {
        string path = Path.Combine(folder, ResultFolder.ResultName);
        string result =
            Head(path, 1 << 24) is var text && text.Contains("\n  \"echoformVersion\": \"", StringComparison.Ordinal) ? text : "";
        bool isDemo = result.Contains("\"command\": \"echoform demo\"", StringComparison.Ordinal);
        bool IsWritten(string name) =>
            name switch
            {
                ResultFolder.ResultName => result.Length > 0,
                DemoData => isDemo,
                _ when name.StartsWith("boundary", StringComparison.Ordinal) => result.Length > 0
                    && (name == ResultFolder.BoundaryName || result.Contains($"\"{name}\"", StringComparison.Ordinal))
                    && Head(Path.Combine(folder, name), 1 << 20) is ['x', ',', 'y', '\n', .. var rows]
                    && rows.Count('\n') is >= 512 and var count
                    && int.IsPow2(count),
                _ => BeginsAsWritten(Path.Combine(folder, name)),
            };
        var latest = result.Length > 0 ? File.GetLastWriteTimeUtc(path) + Writing : DateTime.MaxValue;
        string[] names =
        [
            .. new DirectoryInfo(folder)
                .EnumerateFiles()
                .Where(file => Results().IsMatch(file.Name) && file.LastWriteTimeUtc <= latest && IsWritten(file.Name))
                .Select(file => file.Name),
        ];

        // Figures alone may be the user's own, made with the library.
        bool isInversion = names.Contains(ResultFolder.ResultName) || names.Contains("report.html");
        return Listing(
            folder,
            isDemo ? "demo"
                : isInversion ? "invert"
                : "image",
            names.Where(_ => isInversion || names.Contains("image.csv"))
        );
    }

    /// <summary>A checkpoint grows, so no manifest can hold its hash. A power cut may leave one empty.</summary>
    public static bool IsCheckpoint(string path) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null, Length: 0 }
        || Ascii.Equals(CheckpointFile.Signature, Head(path, CheckpointFile.Signature.Length));

    private static Manifest Listing(string folder, string command, IEnumerable<string> names) =>
        new(
            command,
            Manifest.Presumed,
            names
                .Select(name => (Name: name, Hash: Manifest.Hash(Path.Combine(folder, name))))
                .Where(file => file.Hash is not null)
                .ToDictionary(file => file.Name, file => file.Hash!)
        );

    private static bool BeginsAsWritten(string path)
    {
        const int PanelWidth = 840,
            PanelHeight = 660;
        string head = Head(path, 1000);
        int Number(int place) => BinaryPrimitives.ReadInt32BigEndian(Encoding.Latin1.GetBytes(head[place..]));
        return Path.GetExtension(path) switch
        {
            ".png" => head.Length > 41 && head[37..41] == "sBIT" && Number(16) % PanelWidth == 0 && Number(20) % PanelHeight == 0,
            ".svg" => Drawn().IsMatch(head),
            ".html" => head.Contains("<title>Echoform result", StringComparison.Ordinal),
            _ => head.StartsWith(
                Beginnings.GetValueOrDefault(Path.GetFileName(path).Split('.', '-')[0], Beginnings["field"]),
                StringComparison.Ordinal
            ),
        };
    }

    private static string Head(string path, int length)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return "";
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] bytes = new byte[Math.Min(length, stream.Length)];
        return Encoding.Latin1.GetString(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }

    [GeneratedRegex(
        @"^(?:result\.json|report\.html|walls\.dxf|demo-measurements\.h5"
            + @"|(?:(?:boundary|uncertainty)(?:-[0-9]+)?|history|calibration|rejected|antennas|spectrum|map|image)\.csv"
            + @"|(?:shape|antennas|history|fit|gains|map|image|radargram|spectrum)\.(?:png|svg))$"
    )]
    private static partial Regex Results();

    [GeneratedRegex(
        """^<\?xml version="1.0" encoding="utf-8" \?>\n<svg [^>]*xlink" (width="\d+" height="\d+")>\n\t<rect fill="white" \1/>"""
    )]
    private static partial Regex Drawn();
}
