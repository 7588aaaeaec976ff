using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Finders;

/// <summary>A user's rule.</summary>
sealed class RegexFinder(ScrubRule rule, Regex regex, bool masksOnTimeout) : IFinder
{
    readonly int group = Math.Max(0, regex.GroupNumberFromName("secret"));

    // A pattern that names the carriage return wants to see it.
    readonly bool readsAnyLineEnd = !regex.ToString().Contains(@"\r") && !regex.ToString().Contains('\r');

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            var lines = readsAnyLineEnd && text.Contains('\r') ? new UnixLines(text) : null;
            var searched = lines is null ? text : lines.Text;
            if (!regex.IsMatch(searched))
            {
                return;
            }

            for (var match = regex.Match(lines?.Text ?? text.ToString()); match.Success; match = match.NextMatch())
            {
                foreach (Capture secret in match.Groups[group].Captures)
                {
                    var end = secret.Index + secret.Length;
                    findings.Add(rule, lines?.ToSource(secret.Index) ?? secret.Index, lines?.ToSource(end) ?? end);
                }

                // The engine's own limit starts again with each match.
                if (Stopwatch.GetElapsedTime(started) > regex.MatchTimeout)
                {
                    throw new RegexMatchTimeoutException();
                }
            }
        }
        catch (RegexMatchTimeoutException) when (masksOnTimeout)
        {
            findings.Add(new Match(rule, 0, text.Length, ScrubRule.DefaultMask));
        }
    }
}
