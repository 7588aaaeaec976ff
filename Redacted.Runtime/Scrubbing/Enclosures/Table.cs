namespace Redacted.Scrubbing.Enclosures;

/// <summary>The layout of CSV, TSV or other delimited text, as <see cref="Tables"/> has told it.</summary>
/// <param name="Delimiter">What parts the cells.</param>
/// <param name="Width">The number of cells in a row.</param>
/// <param name="Header">The names of the columns, or none.</param>
/// <param name="IsDeclared">Whether a file's name says that it is a table, so that a row may also be short.</param>
sealed record Table(char Delimiter, int Width, string[] Header, bool IsDeclared)
{
    /// <summary>
    /// Whether a row's delimiters can be trusted. In a row that is too wide, one of them may be part of a password.
    /// </summary>
    public bool Fits(ReadOnlySpan<char> text, Row row)
    {
        var hasWidth = row.Width == Width || (IsDeclared && row.Width < Width);
        return hasWidth && row.Width > 1 && !IsJson(text[row.Start..row.End]);
    }

    /// <summary>Lines of JSON often have the same number of commas.</summary>
    public static bool IsJson(ReadOnlySpan<char> row) => row.TrimStart() is ['{' or '[', '"' or '{' or ' ', ..];
}
