using System.Text;
using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Reports;

/// <summary>A finding's line with every secret masked, cut to what stands near the finding.</summary>
readonly record struct Excerpt(string Before, string Mask, string After)
{
    /// <summary>The text, made safe to print.</summary>
    public string Text { get; } = Errors.Visible($"{Before}{Mask}{After}".Replace('\t', ' ').Trim());
}

/// <param name="wider">The search with the rules that the user has left out, if there are any.</param>
sealed class Excerpts(Search? wider)
{
    const int Reach = 120;
    const char Ellipsis = '…';

    Window? last;
    List<Match> masks = [];
    int index;

    /// <summary>The matches of a window must come in order.</summary>
    public Excerpt Of(Match match, Window window)
    {
        if (window != last)
        {
            (last, index) = (window, 0);
            masks = wider is null ? window.Matches : window.MatchesWith(wider);
        }

        while (masks[index].End <= match.Start)
        {
            index++;
        }

        return new Excerpt(Before(window.Text.Span), MaskAt(index), After(window.Text.Span));
    }

    // Zero bytes are those of UTF-32.
    static string WithoutZeros(ReadOnlySpan<char> text) => text.ToString().Replace("\0", "").Replace("\uFEFF", "");

    string MaskAt(int at) => WithoutZeros(masks[at].Replacement);

    string Before(ReadOnlySpan<char> text)
    {
        var before = "";
        for (var at = index; before.Length <= Reach; at--)
        {
            var gap = text[(at > 0 ? masks[at - 1].End : 0)..masks[at].Start];
            var shown = gap.LineBefore(gap.Length, Reach + 1);
            before = WithoutZeros(shown) + before;
            if (at == 0 || shown.Length < gap.Length)
            {
                break;
            }

            before = MaskAt(at - 1) + before;
        }

        return before.Length > Reach ? Ellipsis + before[^Reach..] : before;
    }

    string After(ReadOnlySpan<char> text)
    {
        var after = new StringBuilder();
        for (var at = index + 1; after.Length <= Reach; at++)
        {
            var gap = text[masks[at - 1].End..(at < masks.Count ? masks[at].Start : text.Length)];
            var shown = gap[..gap.UpTo(Reach + 1).LineEnd(0)];
            after.Append(WithoutZeros(shown));
            if (at == masks.Count || shown.Length < gap.Length)
            {
                break;
            }

            after.Append(MaskAt(at));
        }

        return after.Length > Reach ? after.ToString(0, Reach) + Ellipsis : after.ToString();
    }
}
