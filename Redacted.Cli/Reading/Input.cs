using System.IO.Compression;

namespace Redacted.Cli.Reading;

/// <summary>
/// A file or standard input, unpacked if need be, whose next bytes can be looked at before they are taken.
/// </summary>
sealed class Input(Stream source, Input? packed = null) : Stream
{
    public const string Standard = "-";

    const int MostLayers = 4;

    readonly byte[] buffer = new byte[256 * 1024];
    int start;
    int end;
    bool wasReadToEnd;

    public ReadOnlySpan<byte> Buffered => buffer.AsSpan(start..end);

    public bool IsUnpacked => packed is not null;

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
        var input = new Input(raw);
        for (var layer = 0; layer < MostLayers; layer++)
        {
            input.FillStart();
            if (input.Buffered is not [0x1F, 0x8B, ..])
            {
                return input;
            }

            input = new Input(new GZipStream(input, CompressionMode.Decompress), packed: input);
        }

        throw new InvalidDataException($"this is packed with gzip {MostLayers} times or more. Unpack it first");
    }

    /// <summary>Waits for more bytes.</summary>
    /// <returns>False at the end.</returns>
    public bool Fill()
    {
        Buffered.CopyTo(buffer);
        (start, end) = (0, end - start);
        var count = ReadSource();
        end += count;

        // Between two parts of a gzip file, the unpacker stops in silence at anything that is no gzip.
        if (count == 0 && packed is { wasReadToEnd: false })
        {
            throw new InvalidDataException("other data follows the gzip data. Part the two, and read each by itself");
        }

        return count > 0;
    }

    public void Take(int count) => start += count;

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (Buffered.IsEmpty)
        {
            Fill();
        }

        count = Math.Min(count, Buffered.Length);
        Buffered[..count].CopyTo(buffer.AsSpan(offset));
        Take(count);
        wasReadToEnd = count == 0;
        return count;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    int ReadSource()
    {
        try
        {
            return source.Read(buffer.AsSpan(end));
        }
        catch (InvalidDataException) when (IsUnpacked)
        {
            throw new InvalidDataException("the gzip data is damaged or cut short");
        }
    }

    // Behind "tail -f", a short first line must not wait for a second.
    void FillStart()
    {
        var hasMore = true;
        while (hasMore && Buffered.Length < 8 && !Buffered.Contains((byte)'\n'))
        {
            hasMore = Fill();
        }
    }
}
