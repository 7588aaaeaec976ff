using System.IO.Compression;

namespace Redacted.Cli.Reading;

/// <summary>A file or standard input, unpacked if need be, whose next bytes can be looked at before they are taken.</summary>
sealed class Input(Stream source) : Stream
{
    public const string Standard = "-";

    const int MostLayers = 4;

    static readonly (string Name, byte[] Start)[] Unsupported =
    [
        ("zip", [0x50, 0x4B, 3, 4]),
        ("xz", [0xFD, 0x37, 0x7A, 0x58]),
        ("zstd", [0x28, 0xB5, 0x2F, 0xFD]),
        ("7z", [0x37, 0x7A, 0xBC, 0xAF]),
        ("bzip2", "BZh91AY&"u8.ToArray()),
        ("lz4", [4, 0x22, 0x4D, 0x18]),
    ];

    readonly byte[] buffer = new byte[256 * 1024];
    int start;
    int end;

    public ReadOnlySpan<byte> Buffered => buffer.AsSpan(start..end);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream OpenRaw(string path) =>
        path == Standard
            ? Console.OpenStandardInput()
            : new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );

    /// <summary>Goes by the content, since rotated logs have any name.</summary>
    public static Input Unpack(Stream raw)
    {
        for (
            var (input, layer) = (new Input(raw), 0);
            layer < MostLayers;
            (input, layer) = (new Input(new GZipStream(input, CompressionMode.Decompress)), layer + 1)
        )
        {
            // Behind "tail -f", a short first line must not wait for a second.
            while (input.Buffered.Length < 8 && !input.Buffered.Contains((byte)'\n') && input.Fill()) { }

            if (Array.Find(Unsupported, format => input.Buffered.StartsWith(format.Start)).Name is { } name)
            {
                throw new InvalidDataException($"this is a {name} archive. Unpack it first: only gzip is read");
            }

            if (input.Buffered is not [0x1F, 0x8B, ..])
            {
                return input;
            }
        }

        throw new InvalidDataException($"this is packed with gzip {MostLayers} times or more. Unpack it first");
    }

    /// <summary>Waits for more bytes.</summary>
    /// <returns>False at the end.</returns>
    public bool Fill()
    {
        Buffered.CopyTo(buffer);
        (start, end) = (0, end - start);
        try
        {
            var count = source.Read(buffer.AsSpan(end));
            end += count;
            return count > 0;
        }
        catch (InvalidDataException) when (source is GZipStream)
        {
            throw new InvalidDataException("the gzip data is damaged or cut short");
        }
    }

    public void Take(int count) => start += count;

    public override int Read(byte[] buffer, int offset, int count)
    {
        count = Buffered.IsEmpty && !Fill() ? 0 : Math.Min(count, Buffered.Length);
        Buffered[..count].CopyTo(buffer.AsSpan(offset));
        Take(count);
        return count;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
