using System.IO.Hashing;

namespace Redacted.Cli.Reading;

/// <summary>
/// The content of a zip's entry. The library stops at the length that the index claims and checks nothing, so a damaged
/// entry would read as a shorter, clean one.
/// </summary>
sealed class CheckedEntry(Stream content, uint checksum) : ForwardStream
{
    readonly Crc32 crc = new();

    public override int Read(Span<byte> buffer)
    {
        var count = content.Read(buffer);
        crc.Append(buffer[..count]);
        var isDamaged = count == 0 && !buffer.IsEmpty && crc.GetCurrentHashAsUInt32() != checksum;
        return isDamaged ? throw new InvalidDataException("it is damaged: its checksum is wrong") : count;
    }

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        base.Dispose(disposing);
    }
}
