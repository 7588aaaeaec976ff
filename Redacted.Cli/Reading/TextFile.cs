using System.Text;

namespace Redacted.Cli.Reading;

/// <summary>A document that is read whole, in any form of Unicode.</summary>
/// <param name="Text">Its text, with U+FFFD for each byte that could not be decoded.</param>
/// <param name="EncodingFault">What to tell the user if there is such a byte.</param>
sealed record TextFile(string Text, string? EncodingFault)
{
    public static TextFile Read(string path, int mostMegabytes)
    {
        var bytes = ReadBytes(path, mostMegabytes);
        var encoding = EncodingOf(bytes);
        var text = encoding.GetString(bytes).TrimStart('\uFEFF');
        var damage = encoding.GetBytes(encoding.GetString(bytes)).AsSpan().SequenceEqual(bytes)
            ? -1
            : text.IndexOf('\uFFFD');
        if (damage < 0)
        {
            return new TextFile(text, null);
        }

        var line = text.AsSpan(0, damage).Count('\n') + 1;
        return new TextFile(
            text,
            $"its encoding is not {encoding.WebName.ToUpperInvariant()} at line {line}, but perhaps a code page such "
                + "as Windows-1252. Save it as UTF-8"
        );
    }

    // A document starts with ASCII, so its zero bytes tell the encoding even without a byte order mark.
    static Encoding EncodingOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

    static byte[] ReadBytes(string path, int mostMegabytes)
    {
        using var raw = Input.OpenRaw(path);
        using var bytes = new MemoryStream();
        var block = new byte[64 * 1024];
        for (var count = raw.Read(block); count > 0; count = raw.Read(block))
        {
            bytes.Write(block, 0, count);
            if (bytes.Length > mostMegabytes * 1024L * 1024)
            {
                throw new InvalidDataException($"this is larger than {mostMegabytes} MB, the limit for such a file");
            }
        }

        return bytes.ToArray();
    }
}
