using System.IO.Compression;

namespace Redacted.Cli.Reading;

/// <summary>
/// A file or standard input, unpacked if need be, whose next bytes can be looked at before they are taken.
/// </summary>
sealed class Input(Stream source, bool isLive, Input? packed = null) : ForwardStream
{
    public const string Standard = "-";

    const int MostLayers = 4;
    const int TarHeader = 512;

    readonly byte[] buffer = new byte[256 * 1024];
    int start;
    int end;
    bool wasReadToEnd;

    public ReadOnlySpan<byte> Buffered => buffer.AsSpan(start..end);

    public bool IsUnpacked => packed is not null;

    /// <summary>Whether the next bytes may take any time to come, as behind <c>tail -f</c>.</summary>
    public bool IsLive => isLive;

    /// <summary>Is told the number of bytes that each read gives.</summary>
    public Action<int>? OnRead { get; set; }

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
    public static Input Unpack(Stream raw) => Unpack(raw, isLive: !raw.CanSeek);

    public static Input Unpack(Stream raw, bool isLive)
    {
        var input = new Input(raw, isLive);
        for (var layer = 0; layer < MostLayers; layer++)
        {
            input.FillStart();
            if (input.Buffered is not [0x1F, 0x8B, ..])
            {
                return input;
            }

            input = new Input(new GZipStream(input, CompressionMode.Decompress), isLive, packed: input);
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
        OnRead?.Invoke(count);

        // Between two parts of a gzip file, the unpacker stops in silence at anything that is no gzip.
        if (count == 0 && packed is { wasReadToEnd: false })
        {
            throw new InvalidDataException("other data follows the gzip data. Part the two, and read each by itself");
        }

        return count > 0;
    }

    public void Take(int count) => start += count;

    public override int Read(Span<byte> buffer)
    {
        if (Buffered.IsEmpty)
        {
            Fill();
        }

        var count = Math.Min(buffer.Length, Buffered.Length);
        Buffered[..count].CopyTo(buffer);
        Take(count);
        wasReadToEnd = count == 0;
        return count;
    }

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
        while (hasMore && Buffered.Length < TarHeader && !(isLive && Buffered.Contains((byte)'\n')))
        {
            hasMore = Fill();
        }
    }
}
