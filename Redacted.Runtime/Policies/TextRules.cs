using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Redacted.Scrubbing;

namespace Redacted.Policies;

/// <summary>Applies a logger's scrubber. It never throws: a text that cannot be scrubbed is masked.</summary>
/// <param name="Scrubber">Null when the user has switched patterns off.</param>
/// <param name="Mask">What stands for a text that could not be scrubbed.</param>
sealed record TextRules(Scrubber? Scrubber, string Mask)
{
    // A GUID is the longest text of a scalar.
    const int LongestScalar = 36;

    /// <summary>Known values are masked also when patterns are switched off.</summary>
    public Scrubber Scrubber { get; } = Scrubber ?? Scrubber.KnownValuesOnly;

    /// <summary>For a value that is exempt from the patterns.</summary>
    public TextRules KnownValuesOnly => new(null, Mask);

    /// <summary>Whether findings go to the scrubber's callback. A second look at the same text reports none.</summary>
    public bool Reports { get; init; } = true;

    /// <summary>Whether a GUID or a long number is a known value, or holds one.</summary>
    public static bool IsKnownValue(object? value)
    {
        if (KnownSecrets.Values is not { } known)
        {
            return false;
        }

        Span<char> text = stackalloc char[LongestScalar];
        return value is Guid or (int and >= 10_000_000) or long or ulong or uint or decimal
            && ((ISpanFormattable)value).TryFormat(text, out var length, default, CultureInfo.InvariantCulture)
            && known.IsIn(text[..length]);
    }

    /// <summary>The text of a value whose text is all there is to it.</summary>
    public static string? ContentOf(object value) =>
        value switch
        {
            char[] letters => new string(letters),
            Uri uri => uri.OriginalString,
            System.Xml.XmlNode node => node.OuterXml,
            _ => value.ToString(),
        };

    /// <summary>Whether the text holds no secret. Nothing is reported.</summary>
    public bool IsClean(string? text)
    {
        try
        {
            return Scrubber.Search.Run(text) is null;
        }
        catch (Exception)
        {
            return false;
        }
    }

    /// <returns>The same string when it holds no secret.</returns>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Scrub(string? text) => Scrub(text, Reports);

    /// <summary>
    /// Scrubs the part of a text that a host keeps. The whole text is searched, since a secret's start may match no
    /// rule. Cutting after masking would instead let words through that the host cuts off.
    /// </summary>
    public string ScrubStart(string text, int length)
    {
        try
        {
            var matches = Scrubber.Search.Run(text)?.FindAll(match => match.Start < length) ?? [];
            Scrubber.Report(Reports ? matches : []);
            var cut = matches.ConvertAll(match => match with { End = Math.Min(match.End, length) });
            return TextView.Replacing(text.AsSpan(0, length), cut).Text;
        }
        catch (Exception)
        {
            return Mask;
        }
    }

    /// <summary>Scrubs a text whose findings are reported elsewhere.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? ScrubAgain(string? text) => Scrub(text, reports: false);

    [return: NotNullIfNotNull(nameof(text))]
    string? Scrub(string? text, bool reports)
    {
        try
        {
            return Scrubber.Scrub(text, reports);
        }
        catch (Exception)
        {
            return Mask;
        }
    }
}
