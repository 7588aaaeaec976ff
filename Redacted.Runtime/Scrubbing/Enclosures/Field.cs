namespace Redacted.Scrubbing.Enclosures;

enum FieldKind
{
    /// <summary>Between double quotes, as in JSON, logfmt and access logs.</summary>
    String,

    /// <summary>An attribute's value, or an element's text.</summary>
    Markup,

    /// <summary>A value without quotes in a line of logfmt.</summary>
    Word,

    /// <summary>A cell of a <see cref="Table"/>.</summary>
    Cell,

    /// <summary>Escaped text whose true end is not known, so that a secret may go on after it.</summary>
    Open,
}

/// <summary>A stretch of text that a format encloses, without its quotes or tags, and the way it is escaped.</summary>
readonly record struct Field(int Start, int End, FieldKind Kind, Encoded Encoding = Encoded.Plain)
{
    public ReadOnlySpan<char> In(ReadOnlySpan<char> text) => text[Start..End];
}
