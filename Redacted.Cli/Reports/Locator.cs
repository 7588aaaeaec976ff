using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Reports;

/// <summary>
/// Counts lines and columns through one input, and reports its secrets by them. As for grep, only LF ends a line.
/// </summary>
sealed class Locator(string path, Excerpts excerpts, Report report, Progress progress) : ITextListener, IDisposable
{
    const int LongestLead = 100;

    long line = 1;
    long column = 1;
    bool hasBegun;
    string lead = "";

    // A secret is reported once its end is known.
    Place? open;

    string File => field ??= Errors.Printable(path);

    public void Found(Match match, Window window)
    {
        Close();
        var name = match.Name is null ? null : Errors.Printable(match.Name);
        open = new Place(
            File,
            match.Rule,
            name,
            new Position(line, column),
            End: default,
            lead,
            excerpts.Of(match, window)
        );
    }

    public void Text(ReadOnlySpan<char> text, bool isSecret)
    {
        text = !hasBegun && text is ['\uFEFF', ..] ? text[1..] : text;
        if (text.IsEmpty)
        {
            return;
        }

        hasBegun = true;
        var lineStart = text.LastIndexOf('\n') + 1;
        if (!isSecret)
        {
            Close();
            var joined = string.Concat(
                text.ContainsAny('\r', '\n') ? "" : lead,
                text.LineBefore(text.Length, LongestLead)
            );
            lead = joined[Math.Max(0, joined.Length - LongestLead)..];
        }

        line += text.Count('\n');
        column = (lineStart > 0 ? 1 : column) + text.Length - lineStart - text[lineStart..].Count('\0');
    }

    public void Pause()
    {
        if (report.HasPending)
        {
            progress.Clear();
            report.Flush();
        }

        progress.Show();
    }

    public void Dispose() => Close();

    void Close()
    {
        if (open is { } place)
        {
            open = null;
            report.Add(place with { End = new Position(line, column) });
        }
    }
}
