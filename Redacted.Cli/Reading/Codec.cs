using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Redacted.Scrubbing;

namespace Redacted.Cli.Reading;

/// <summary>Turns bytes into characters and back without losing any, whether or not they are valid.</summary>
abstract class Codec
{
    public static Codec For(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [0, 0, ..] or [_, 0, 0, 0, ..] => new Bytes(),
            [0xFF, 0xFE, ..] => new Utf16(isBigEndian: false),
            [0xFE, 0xFF, ..] => new Utf16(isBigEndian: true),
            [not 0, 0, not 0, 0, not 0, 0, ..] => new Utf16(isBigEndian: false),
            [0, not 0, 0, not 0, 0, not 0, ..] => new Utf16(isBigEndian: true),
            _ => new Bytes(),
        };

    /// <summary>Whether ASCII that was appended to such a file is read as <see cref="PackedText"/>.</summary>
    public virtual bool PacksAscii => false;

    public abstract (int Read, int Written) Decode(ReadOnlySpan<byte> bytes, Span<char> text, bool isLast);

    public abstract void Encode(ReadOnlySpan<char> text, IBufferWriter<byte> bytes);

    /// <summary>
    /// UTF-8, and every code page that keeps ASCII: a byte that is not UTF-8 becomes a lone surrogate.
    /// </summary>
    sealed class Bytes : Codec
    {
        public override (int Read, int Written) Decode(ReadOnlySpan<byte> bytes, Span<char> text, bool isLast)
        {
            int read = 0,
                written = 0;
            while (true)
            {
                var status = Utf8.ToUtf16(
                    bytes[read..],
                    text[written..],
                    out var taken,
                    out var given,
                    replaceInvalidSequences: false,
                    isLast
                );
                (read, written) = (read + taken, written + given);
                if (status != OperationStatus.InvalidData || written == text.Length)
                {
                    return (read, written);
                }

                text[written++] = (char)(Characters.RawBytes + bytes[read++]);
            }
        }

        public override void Encode(ReadOnlySpan<char> text, IBufferWriter<byte> bytes)
        {
            while (!text.IsEmpty)
            {
                var room = bytes.GetSpan((text.Length * 3) + 1);
                var status = Utf8.FromUtf16(text, room, out var read, out var written, replaceInvalidSequences: false);
                if (status == OperationStatus.InvalidData)
                {
                    room[written++] = (byte)text[read++];
                }

                bytes.Advance(written);
                text = text[read..];
            }
        }
    }

    sealed class Utf16(bool isBigEndian) : Codec
    {
        public override bool PacksAscii => isBigEndian != BitConverter.IsLittleEndian;

        public override (int Read, int Written) Decode(ReadOnlySpan<byte> bytes, Span<char> text, bool isLast)
        {
            var count = Math.Min(bytes.Length / 2, text.Length);
            Copy(MemoryMarshal.Cast<byte, ushort>(bytes)[..count], MemoryMarshal.Cast<char, ushort>(text));
            return (count * 2, count);
        }

        public override void Encode(ReadOnlySpan<char> text, IBufferWriter<byte> bytes)
        {
            Copy(
                MemoryMarshal.Cast<char, ushort>(text),
                MemoryMarshal.Cast<byte, ushort>(bytes.GetSpan(text.Length * 2))
            );
            bytes.Advance(text.Length * 2);
        }

        void Copy(ReadOnlySpan<ushort> from, Span<ushort> to)
        {
            if (isBigEndian == BitConverter.IsLittleEndian)
            {
                BinaryPrimitives.ReverseEndianness(from, to);
            }
            else
            {
                from.CopyTo(to);
            }
        }
    }
}
