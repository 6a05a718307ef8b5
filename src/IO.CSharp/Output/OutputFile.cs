using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Writes files whole or not at all: to a neighbour first, which then takes the name in one step.</summary>
internal static class OutputFile
{
    /// <param name="path">The file, whose folder is made if need be.</param>
    /// <param name="write">Writes the contents.</param>
    /// <param name="durable">Whether to wait for the disk, so that the file survives a power cut as well as a killed process.</param>
    public static void Write(string path, Action<Stream> write, bool durable = true)
    {
        // A link stays a link: it is the file behind it that is replaced.
        string target = new FileInfo(path).LinkTarget is null ? path : Inputs.Resolve(path);

        // Machines of a cluster share folders, and their process numbers may coincide.
        string partial = $"{target}.{Environment.ProcessId}-{Random.Shared.Next()}.partial";
        try
        {
            if (
                Path.GetFullPath(target).StartsWith("/dev/", StringComparison.Ordinal)
                && !Path.GetFullPath(target).StartsWith("/dev/shm/", StringComparison.Ordinal)
            )
            {
                using var device = File.OpenWrite(target);
                write(device);
                return;
            }

            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!);
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                Flush(stream, durable);
            }

            Rename(partial, target);
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            throw Explained(failure, path, partial);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>Adds to the end of a file. Only a format that can tell a torn end may use this.</summary>
    public static void Append(string path, byte[] bytes)
    {
        try
        {
            File.AppendAllBytes(path, bytes);
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            throw Explained(failure, path, path);
        }
    }

    /// <summary>Gives a finished file its name. A link of that name stays one.</summary>
    public static void Move(string from, string to)
    {
        if (new FileInfo(to).LinkTarget is null)
        {
            Rename(from, to);
            return;
        }

        using var finished = File.OpenRead(from);
        Write(to, finished.CopyTo);
    }

    /// <summary>Refuses a place where no file could be written, without making any folder.</summary>
    public static void RequireWritable(string file)
    {
        string? folder = Path.GetDirectoryName(Path.GetFullPath(file));
        while (folder is not null && !Directory.Exists(folder))
        {
            folder = File.Exists(folder)
                ? throw new InvalidInputException($"{folder} is a file, and a folder is needed there.")
                : Path.GetDirectoryName(folder);
        }

        try
        {
            File.Create(Path.Combine(folder ?? "", Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"Nothing can be written in {folder}. Choose another place.", failure);
        }
    }

    /// <summary>Removes what a killed process left of its attempts to write a file.</summary>
    public static void RemoveLeftovers(string path) =>
        Array.ForEach(
            Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, $"{Path.GetFileName(path)}.*-*.partial"),
            File.Delete
        );

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void WriteJson(string path, JsonNode root) =>
        WriteText(path, root.ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n");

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

    /// <summary>The runtime reports a file that outgrows its quota as an argument out of range.</summary>
    public static bool IsOfTheDisk(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    private static IOException Explained(Exception failure, string path, string written) =>
        new(
            $"Could not write {path}: "
                + (
                    failure is ArgumentException
                        ? "The file is too large for the disk or its quota."
                        : failure.Message.Replace(written, path)
                ),
            failure
        );

    /// <summary>On Unix the runtime's own flush drops the error by which a full disk or a network share reports lost data.</summary>
    private static void Flush(FileStream stream, bool durable)
    {
        const int Interrupted = 4,
            Invalid = 22,
            NotSupportedOnMac = 45,
            NotSupported = 95;
        stream.Flush(durable && OperatingSystem.IsWindows());
        if (
            durable
            && !OperatingSystem.IsWindows()
            && Synchronise((int)stream.SafeFileHandle.DangerousGetHandle()) != 0
            && Marshal.GetLastPInvokeError() is not (Interrupted or Invalid or NotSupportedOnMac or NotSupported)
        )
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }
    }

    /// <summary>On Windows a virus scanner or an indexer may hold either file for a moment.</summary>
    private static void Rename(string from, string to)
    {
        for (int wait = 10; ; wait *= 2)
        {
            try
            {
                File.Move(from, to, overwrite: true);
                return;
            }
            catch (Exception failure)
                when (failure is IOException or UnauthorizedAccessException && OperatingSystem.IsWindows() && wait < 1000)
            {
                Thread.Sleep(wait);
            }
        }
    }

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Synchronise(int descriptor);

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
