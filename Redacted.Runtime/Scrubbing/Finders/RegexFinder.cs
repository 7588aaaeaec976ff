using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Finders;

/// <summary>A user's rule.</summary>
sealed class RegexFinder(ScrubRule rule, Regex regex) : IFinder
{
    readonly int group = Math.Max(0, regex.GroupNumberFromName("secret"));

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            for (
                var match = regex.IsMatch(text) ? regex.Match(text.ToString()) : null;
                match?.Success == true;
                match = match.NextMatch()
            )
            {
                foreach (Capture secret in match.Groups[group].Captures)
                {
                    findings.Add(rule, secret.Index, secret.Index + secret.Length);
                }

                // The engine's own limit starts again with each match.
                if (Stopwatch.GetElapsedTime(started) > regex.MatchTimeout)
                {
                    throw new RegexMatchTimeoutException();
                }
            }
        }
        catch (RegexMatchTimeoutException)
        {
            findings.Add(new Match(rule, 0, text.Length, Secret.DefaultMask));
        }
    }
}
