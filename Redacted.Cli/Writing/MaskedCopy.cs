using System.Buffers;
using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Writing;

/// <summary>Writes an input again, byte for byte, but for masks in place of its secrets.</summary>
sealed class MaskedCopy(Codec codec, Action<ReadOnlySpan<byte>> write) : ITextListener
{
    const int MostPending = 1 << 20;

    readonly ArrayBufferWriter<byte> pending = new();
    long masks;

    /// <returns>The number of masks.</returns>
    public static long Write(SecretReader reader, string path, Input input, Action<ReadOnlySpan<byte>> write)
    {
        var codec = Codec.For(input.Buffered);
        var copy = new MaskedCopy(codec, write);
        reader.Read(path, input, codec, copy);

        // Half of a UTF-16 character may be left.
        write(input.Buffered);
        return copy.masks;
    }

    public void Found(Match match, Window window)
    {
        masks++;
        codec.Encode(match.Replacement, pending);
    }

    public void Text(ReadOnlySpan<char> text, bool isSecret)
    {
        codec.Encode(isSecret ? [] : text, pending);
        if (pending.WrittenCount > MostPending)
        {
            Pause();
        }
    }

    public void Pause()
    {
        write(pending.WrittenSpan);
        pending.ResetWrittenCount();
    }
}
