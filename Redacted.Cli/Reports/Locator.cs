using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Reports;

/// <summary>
/// Counts lines and columns through one input, and reports its secrets by them. A line ends with LF, CRLF or CR.
/// </summary>
sealed class Locator(string path, Report report, Progress progress) : ITextListener, IDisposable
{
    const int LongestLead = 100;

    long line = 1;
    long column = 1;
    char? last;
    string lead = "";

    // A secret is reported once its end is known.
    Place? open;

    string Name => field ??= Errors.Printable(path);

    public void Found(Match match)
    {
        Close();
        open = new Place(Name, match.Rule, new Position(line, column), End: default, lead);
    }

    public void Text(ReadOnlySpan<char> text, bool isSecret)
    {
        text = last is null && text is ['\uFEFF', ..] ? text[1..] : text;
        if (text.IsEmpty)
        {
            return;
        }

        var lineStart = text.LineStart(text.Length);
        if (!isSecret)
        {
            Close();
            var joined = string.Concat(lineStart > 0 ? "" : lead, text.LineBefore(text.Length, LongestLead));
            lead = joined[Math.Max(0, joined.Length - LongestLead)..];
        }

        line += LineEndsIn(text);
        column = (lineStart > 0 ? 1 : column) + text.Length - lineStart - text[lineStart..].Count('\0');
        var visible = text.TrimEnd('\0');
        last = visible.IsEmpty ? last : visible[^1];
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

    int LineEndsIn(ReadOnlySpan<char> text)
    {
        var finishesCrLf = last == '\r' && text.TrimStart('\0') is ['\n', ..];
        var count = text.Count('\n') - (finishesCrLf ? 1 : 0);
        for (var at = text.Next('\r', 0); at < text.Length; at = text.Next('\r', at + 1))
        {
            count += text[(at + 1)..].TrimStart('\0') is ['\n', ..] ? 0 : 1;
        }

        return count;
    }

    void Close()
    {
        if (open is { } place)
        {
            open = null;
            report.Add(place with { End = new Position(line, column) });
        }
    }
}
