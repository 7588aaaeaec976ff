using System.Text.RegularExpressions;
using Redacted.Benchmarks.Logging;

namespace Redacted.Benchmarks.Scrubbing;

/// <summary>
/// The scrubber against a dozen patterns: on real logs line by line, and on the short strings of log events.
/// </summary>
public class ScrubberBenchmarks : TakingTurns
{
    readonly Regex[] patterns = [.. Logs.Patterns.Select(pattern => new Regex(pattern, RegexOptions.Compiled))];

    protected override void AddCases()
    {
        // Shuffled, so that each batch is a sample of all the logs.
        var lines = Logs.Lines();
        new Random(1).Shuffle(lines);
        var requests = Traffic.Make(Traffic.Request);
        AddTexts("a log's line", lines);
        AddTexts(
            "a log's line, with names of one's own",
            lines,
            new LogRedactor(new() { Names = ["*Voucher", "Nickname", "Dob"] }).RedactText
        );
        AddTexts("a nickname", Traffic.Make(Traffic.Nickname));
        AddTexts("a path", [.. requests.Select(request => (string)request[1])]);
        AddTexts("a user agent", [.. requests.Select(request => (string)request[4])]);
    }

    void AddTexts(string name, string[] texts, Func<string, string?>? scrub = null)
    {
        scrub ??= Scrubber.Default.Scrub;
        var theirs = 0;
        var ours = 0;
        Add(
            name,
            () => Logs.Replace(patterns, texts[theirs++ % texts.Length]),
            () => scrub(texts[ours++ % texts.Length])
        );
    }
}
