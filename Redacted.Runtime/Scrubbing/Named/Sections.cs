using System.Buffers;
using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// Settings under a sensitive section, whether a key spells it out (<c>Secrets:Mail=x</c>), or indentation does, as in
/// YAML and in <c>GetDebugView()</c>.
/// </summary>
static partial class Sections
{
    const int DeepestIndent = 32;
    const int LongestLine = 4096;

    static readonly SearchValues<char> KeyLetters = SearchValues.Create(Characters.LettersAndDigits + "_-.:");
    static readonly WordList Descriptions = new(
        "name file path type provider providername driver enabled version id jti scope scopes"
    );

    /// <returns>The end of the key that goes on after this name and a colon, or <paramref name="end"/>.</returns>
    public static int EndOfKey(ReadOnlySpan<char> text, SensitiveName name, int end)
    {
        if (text.At(end) != ':' || !char.IsAsciiLetterOrDigit(text.At(end + 1)))
        {
            return end;
        }

        var rest = text[(end + 1)..text.UpTo(end + Words.LongestName).Skip(KeyLetters, end + 1)].TrimEnd(".:");
        var keyEnd = end + 1 + rest.Length;
        var isAssigned = StartsAssignment(text[keyEnd..]);
        var isSection = name.IsPlural || name.Text.Is("jwt");
        var isKey = isSection ? IsKeyInSection(name, rest, isAssigned) : IsKeyUnderSecret(name, rest, isAssigned);
        return isKey ? keyEnd : end;
    }

    public static Certainty CertaintyOfChild(SensitiveName section, ReadOnlySpan<char> child, SensitiveNames names)
    {
        if (!section.IsCertain || names.Excludes(child))
        {
            return Certainty.None;
        }

        if (section.IsPlural)
        {
            return Descriptions.Contains(child) ? Certainty.None : Certainty.Certain;
        }

        if (Words.Last(child).Is("key") || child.Is("value") || names.IsMatch(child))
        {
            return child.Contains("public", StringComparison.OrdinalIgnoreCase) ? Certainty.None : Certainty.Certain;
        }

        return TextNames.IsFact(child) ? Certainty.None : Certainty.IfRandom;
    }

    /// <returns>Where a value ends that <c>GetDebugView()</c> has followed with its provider, or -1.</returns>
    public static int EndOfDebugValue(ReadOnlySpan<char> text, int start)
    {
        var line = text[start..text.UpTo(start + LongestLine).LineEnd(start)];
        foreach (var provider in Provider().EnumerateMatches(line))
        {
            return start + provider.Index;
        }

        return -1;
    }

    /// <summary>
    /// Whether this is <c>Key=</c> in <c>GetDebugView()</c>, where a section above says whose key it is.
    /// </summary>
    public static bool IsBareKey(ReadOnlySpan<char> text, Range name) =>
        text[name] is "Key"
        && text.At(name.End.Value) == '='
        && text.LineBefore(name.Start.Value, DeepestIndent).IsWhiteSpace()
        && EndOfDebugValue(text, name.End.Value) >= 0;

    /// <summary>Reads the lines that are indented under a name, if the name ends its line.</summary>
    public static void Read(ReadOnlySpan<char> text, SensitiveName name, Range place, int colon, ref Findings findings)
    {
        var lineEnd = text.UpTo(colon + DeepestIndent).Skip(Characters.Blanks, colon + 1);
        if (!name.IsCertain || text[colon] != ':' || colon != place.End.Value || !text.EndsLineAt(lineEnd))
        {
            return;
        }

        var before = text.LineBefore(place.Start.Value, LongestLine);
        var indent = before.Skip(Characters.Blanks, 0);
        var startsLine = indent == before.Length;
        if (indent > DeepestIndent)
        {
            return;
        }

        var child = text.Skip(Characters.WhiteSpace, lineEnd);
        while (child < text.Length && child - text.LineStart(child) > indent)
        {
            // After other text, a name heads only what is plainly a view of the configuration.
            if (!startsLine && EndOfDebugValue(text, child) < 0)
            {
                return;
            }

            ReadChild(text, name, child, ref findings);
            child = text.Skip(Characters.WhiteSpace, text.LineEnd(child));
        }

        if (child == text.Length && (startsLine || name.IsPlural))
        {
            findings.LeaveOpen(place.Start.Value);
        }
    }

    // An equals sign with nothing after it is the padding of Base64.
    static bool StartsAssignment(ReadOnlySpan<char> text) =>
        text is ['"', ':', ..] or [' ', '=', ' ', ..] or ['=', not ('=' or ' ' or '\r' or '\n' or '"'), ..];

    // A section has no value of its own, so "secrets:db=x" and "ConnectionStrings:Default is missing" have keys.
    static bool IsKeyInSection(SensitiveName section, ReadOnlySpan<char> rest, bool isAssigned) =>
        isAssigned || (AreCapitalisedWords(section, rest) && !Randomness.IsPassword(rest));

    // "Password:Hunter" has a value, so it takes more to make a key: "Password:RequiredLength=8", "Token:Key" or
    // "Token:Signing:Issuer".
    static bool IsKeyUnderSecret(SensitiveName name, ReadOnlySpan<char> rest, bool isAssigned)
    {
        var isPascalCase =
            AreCapitalisedWords(name, rest) && char.IsLower(rest.At(1)) && Randomness.Irregularities(rest) == 0;
        var hasMoreParts = rest.Contains(':') && !Randomness.IsPassword(rest);
        return isPascalCase && (isAssigned || hasMoreParts || rest is "Key" or "Secret");
    }

    // .NET's settings have a capital on both sides of the colon.
    static bool AreCapitalisedWords(SensitiveName name, ReadOnlySpan<char> rest) =>
        char.IsUpper(name.Text[0]) && char.IsUpper(rest[0]) && !Randomness.IsRandom(rest);

    static void ReadChild(ReadOnlySpan<char> text, SensitiveName section, int start, ref Findings findings)
    {
        var isItem = text[start..].StartsWith("- ");
        start += isItem ? 2 : 0;
        var end = text.Skip(KeyLetters, start);
        end -= text.At(end - 1) == ':' && end > start ? 1 : 0;
        var separator = NameReader.SeparatorAfter(text, end);
        if (separator < 0 || end == start)
        {
            // YAML lets a value, or a list of them, stand on the lines below its name.
            var value = text[start..text.LineEnd(start)].TrimEnd();
            if (Randomness.IsPassword(value) || Randomness.IsRandom(value))
            {
                findings.Add(ScrubRule.NamedValue, start, start + value.Length);
            }

            return;
        }

        var child = section.With(CertaintyOfChild(section, text[start..end], findings.Names));
        if (child.Certainty != Certainty.None)
        {
            new NamedValue(text, child, start..end, separator).Read(ref findings);
        }
    }

    [GeneratedRegex(@" \([\w.]{0,100}Provider\b")]
    private static partial Regex Provider();
}
