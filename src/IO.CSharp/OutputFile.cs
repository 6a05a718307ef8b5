using System.Globalization;
using System.Text;

namespace Echoform;

/// <summary>Writes files whole or not at all: to a neighbour first, which then takes the name in one step.</summary>
internal static class OutputFile
{
    /// <param name="path">The file, whose folder is made if need be.</param>
    /// <param name="write">Writes the contents.</param>
    /// <param name="durable">Whether to wait for the disk, so that the file survives a power cut as well as a killed process.</param>
    public static void Write(string path, Action<Stream> write, bool durable = true)
    {
        // Machines of a cluster share folders, and their process numbers may coincide.
        string partial = $"{path}.{Environment.ProcessId}-{Random.Shared.Next()}.partial";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(durable);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The runtime reports a file that outgrows its quota as an argument out of range.
            string cause =
                failure is ArgumentException ? "The file is too large for the disk or its quota." : failure.Message.Replace(partial, path);
            throw new IOException($"Could not write {path}: {cause}", failure);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>Removes what a killed process left of its attempts to write these files.</summary>
    public static void RemoveLeftovers(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            Array.ForEach(
                Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, $"{Path.GetFileName(path)}.*-*.partial"),
                File.Delete
            );
        }
    }

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>A plain CSV. A cell is a number, a text, or null for nothing.</summary>
    public static void WriteTable(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) => Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
            writer.WriteLine(string.Join(',', header.Select(Cell)));
            foreach (var row in rows)
            {
                writer.WriteLine(string.Join(',', row.Select(Cell)));
            }
        });

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            double number => double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : "",
            string text => Text(text),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A spreadsheet would run a text that starts like a formula, so that one gets a leading apostrophe.</summary>
    private static string Text(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
