namespace Echoform;

/// <summary>A file being read. Every error and warning that passes through here names it.</summary>
internal sealed class InputFile
{
    /// <summary>Deflate shrinks by 1032 to 1 at best, so a file that claims to hold more than this many times its size is false.</summary>
    private const double MostExpansion = 1100;

    private const int HeadLength = 1 << 17;

    private readonly Action<string>? warn;
    private readonly byte[]? contents;
    private double claimed;

    private InputFile(string path, Action<string>? warn)
    {
        (Path, this.warn) = (path, warn);
        if (!File.Exists(path))
        {
            throw new InvalidInputException(Directory.Exists(path) ? "This is a folder, not a file." : "There is no such file.");
        }

        Inputs.Note(path);
        using var stream = Open();
        Length = stream.CanSeek ? stream.Length : throw new InvalidInputException("This is a pipe or a device. Save it to a file first.");
        InvalidInputException.Require(
            Length <= Limits.FileBytes,
            "The file's size",
            $"{Length / 1e9:0.#} GB",
            $"at most {Limits.FileBytes >> 30} GiB"
        );
        Head = Length > 0 ? new byte[Math.Min(Length, HeadLength)] : throw new InvalidInputException("The file is empty.");
        stream.ReadExactly(Head);
    }

    private InputFile(InputFile origin, byte[] contents) =>
        (Path, warn, this.contents, Length, Head) = (
            origin.Path,
            origin.warn,
            contents,
            contents.Length,
            contents[..Math.Min(contents.Length, HeadLength)]
        );

    private InputFile(Action<string>? warn, string name) => (Path, this.warn, Head) = (name, warn, []);

    public string Path { get; }

    public Action<string>? Listener => warn;

    public long Length { get; }

    /// <summary>The first bytes, by which the format is recognised.</summary>
    public byte[] Head { get; }

    public static T Read<T>(string path, Action<string>? warn, Func<InputFile, T> read) =>
        Named(path, () => read(new InputFile(path, warn)));

    /// <summary>For a folder or several files, which have a name for messages and no bytes of their own.</summary>
    public static T ReadMany<T>(string name, Action<string>? warn, Func<InputFile, T> read) =>
        Named(name, () => read(new InputFile(warn, name)));

    private static T Named<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is InvalidInputException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            string cause = failure is EndOfStreamException or InvalidDataException
                ? "The file is truncated or damaged. Copy or save it again."
                : failure.Message;
            throw new InvalidInputException($"{path}: {cause}", failure);
        }
    }

    /// <summary>Something that was unpacked from this file, under its name.</summary>
    public InputFile Holding(byte[] bytes) => new(this, bytes);

    public Stream Open(int bufferSize = 1 << 16) =>
        contents is null
            ? new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize)
            : new MemoryStream(contents, writable: false);

    public void Warn(string message) => warn?.Invoke($"{Path}: {message}");

    /// <summary>Checks the size that an array claims, before any memory is set aside for it.</summary>
    public int Claim(double elements, int storedBytesEach, string name)
    {
        claimed += elements * storedBytesEach;
        if (elements > 2.0 * Limits.Measurements || claimed > MostExpansion * Length)
        {
            throw new InvalidInputException(
                $"'{name}' claims {elements:0.###e0} values (about {elements * 8 / 1e9:0.###} GB) in a file of {Length} bytes. "
                    + $"The limit is {Limits.Measurements:0e0} measurements, and no more than the file can hold."
            );
        }

        Limits.RequireMemory(2 * claimed + 16 * elements, $"'{name}'");
        return (int)elements;
    }
}
