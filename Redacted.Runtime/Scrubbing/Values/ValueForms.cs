using System.Text;

namespace Redacted.Scrubbing.Values;

/// <summary>The ways to write a known value that the search does not undo by decoding a field.</summary>
static class ValueForms
{
    const int BytesInGroup = 3;
    const int BitsInCharacter = 6;

    // A line of a longer value, such as a key file, is masked by itself unless it is as short as "type": "user".
    const int ShortestLine = 20;

    public static IEnumerable<SoughtValue> Of(string value, string? label) =>
        [
            .. Spellings(value).Distinct().Select(text => Sought(text, ValueKind.Known, label)),
            .. InBase64(value).Distinct().Select(text => Sought(text, ValueKind.KnownInBase64, label)),
        ];

    static SoughtValue Sought(string text, ValueKind kind, string? label) =>
        new(text, kind, ScrubRule.KnownValue, label);

    static IEnumerable<string> Spellings(string value)
    {
        // Escapes that may stand in a text with no quotes around it.
        var escaped = value.Replace(@"\", @"\\").Replace("\n", @"\n").Replace("\r", @"\r").Replace("\t", @"\t");

        // A form writes a space as "+", and the decoder of a URL takes every "+" for one. A GUID that was parsed
        // prints in one way, however it was written.
        return
        [
            value,
            value.Replace(' ', '+'),
            value.Replace('+', ' '),
            value.Replace("'", "''"),
            string.Concat(value.Select(AsLatin1)),
            Guid.TryParse(value, out var guid) ? guid.ToString() : value,
            escaped,
            escaped.Replace("/", @"\/"),
            .. value.Split('\n', StringSplitOptions.TrimEntries).Where(IsTellingLine),
        ];
    }

    static char AsLatin1(char letter) =>
        letter is >= '\u0080' and <= '\u00FF' ? (char)(Characters.RawBytes + letter) : letter;

    static bool IsTellingLine(string line) => line.Length >= ShortestLine && line is not ['-', '-', '-', ..];

    // Base64 spells three bytes at a time, so a value has three spellings, by the number of bytes before it.
    static IEnumerable<string> InBase64(string value)
    {
        var bytes = Encoding.UTF8.GetBytes(value);
        for (var before = 0; before < BytesInGroup; before++)
        {
            var first = ((before * 8) + BitsInCharacter - 1) / BitsInCharacter;
            var end = (before + bytes.Length) * 8 / BitsInCharacter;
            var text = Convert.ToBase64String([.. new byte[before], .. bytes])[first..end];
            yield return text;
            yield return text.Replace('+', '-').Replace('/', '_');
            yield return text.Replace('+', ' ');
        }
    }
}
