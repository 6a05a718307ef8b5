using System.IO.Compression;
using System.IO.Hashing;

namespace Echoform;

/// <summary>The container of .npz and .xlsx files, with limits on what it may claim to hold.</summary>
internal static class Zip
{
    private const int MostEntries = 10_000;

    public static bool Recognises(InputFile file) => file.Head.AsSpan().StartsWith("PK\u0003\u0004"u8);

    public static T Read<T>(InputFile file, Func<ZipArchive, T> read)
    {
        using var zip = new ZipArchive(file.Open());
        InvalidInputException.Require(
            zip.Entries.Count <= MostEntries,
            "The number of files in the archive",
            zip.Entries.Count,
            $"at most {MostEntries}"
        );
        return read(zip);
    }

    /// <summary>
    /// An entry that tests its CRC-32 when its last byte is read. The runtime does not, and a flipped bit would pass for data.
    /// </summary>
    internal sealed class CheckedStream(ZipArchiveEntry entry) : Stream
    {
        private readonly Stream inner = entry.Open();
        private readonly Crc32 checksum = new();
        private long taken;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => entry.Length;

        public override long Position
        {
            get => taken;
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            count = inner.Read(buffer, offset, count);
            checksum.Append(buffer.AsSpan(offset, count));

            return (taken += count) >= entry.Length && checksum.GetCurrentHashAsUInt32() != entry.Crc32
                ? throw new InvalidDataException()
                : count;
        }

        public override void Flush() => inner.Flush();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
