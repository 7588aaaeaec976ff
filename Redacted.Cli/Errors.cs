using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Redacted.Cli;

/// <summary>What the tool says on standard error.</summary>
static class Errors
{
    public const int ExitCode = 2;

    const string NoSuchFile = "no such file or folder";

    public static void Note(string message) => Console.Error.WriteLine($"redacted: {Printable(message)}");

    public static int Report(string message)
    {
        Note(message);
        return ExitCode;
    }

    public static int Usage(string message) => Report($"{message} See 'redacted --help'.");

    public static bool IsOfInput(Exception exception) =>
        exception
            is IOException
                or UnauthorizedAccessException
                or InvalidDataException
                or ArgumentException
                or RegexMatchTimeoutException;

    public static string Describe(Exception exception, string path) =>
        exception switch
        {
            FileNotFoundException or DirectoryNotFoundException => NoSuchFile,
            ArgumentException when string.IsNullOrWhiteSpace(path) => NoSuchFile,
            UnauthorizedAccessException => Directory.Exists(path)
                ? "this is a folder, or one that may not be listed"
                : "permission denied",
            RegexMatchTimeoutException => "a pattern of --config ran out of time. Simplify it",
            _ => exception.Message,
        };

    /// <summary>A file's name is not ours: it may hold a secret, or characters that drive a terminal.</summary>
    public static string Printable(string text) => Visible(Scrubber.Default.Scrub(text));

    /// <summary>Spells out the characters that are not seen, or that drive a terminal.</summary>
    public static string Visible(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Escaped(text) : text;

    static string Escaped(string text) =>
        text.EnumerateRunes()
            .Aggregate(new StringBuilder(), (printable, letter) =>
                Rune.GetUnicodeCategory(letter)
                    is UnicodeCategory.Control
                        or UnicodeCategory.Format
                        or UnicodeCategory.LineSeparator
                        or UnicodeCategory.ParagraphSeparator
                    ? printable.Append(CultureInfo.InvariantCulture, $"\\u{letter.Value:x4}")
                    : printable.Append(letter.ToString())
            )
            .ToString();
}
