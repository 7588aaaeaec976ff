using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Reports;

/// <summary>Counts lines and columns through one input, and reports its secrets by them. A line ends with LF, CRLF or CR.</summary>
sealed class Locator(string path, Report report, Progress progress) : ITextListener
{
    long line = 1;
    long column = 1;
    char? last;

    string Name => field ??= Errors.Printable(path);

    public void Found(Match match) => report.Add(new Place(Name, line, column, match.Rule));

    public void Text(ReadOnlySpan<char> text, bool isSecret)
    {
        text = last is null && text is ['\uFEFF', ..] ? text[1..] : text;
        if (text.IsEmpty)
        {
            return;
        }

        line += text.Count('\n') - (last == '\r' && text.TrimStart('\0') is ['\n', ..] ? 1 : 0);
        for (var at = 0; (at = text.Next('\r', at)) >= 0; at++)
        {
            line += text[(at + 1)..].TrimStart('\0') is ['\n', ..] ? 0 : 1;
        }

        var lineStart = text.LineStart(text.Length);
        column = (lineStart > 0 ? 1 : column) + text.Length - lineStart - text[lineStart..].Count('\0');
        last = text.TrimEnd('\0') is [.., var final] ? final : last;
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
}
