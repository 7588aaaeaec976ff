using System.Diagnostics.CodeAnalysis;
using Redacted.Scrubbing;

namespace Redacted;

/// <summary>Finds secrets in free text, and replaces them. It is safe to use from many threads.</summary>
public sealed class Scrubber
{
    readonly Action<Finding>? onFinding;

    /// <summary>A scrubber with rules of your choice.</summary>
    /// <param name="rules">Such as <c>[.. ScrubRule.Defaults, myRule]</c>.</param>
    /// <param name="onFinding">Called for each secret that is replaced, on the scrubbing thread.</param>
    public Scrubber(IEnumerable<ScrubRule> rules, Action<Finding>? onFinding = null)
        : this(
            new Search([.. rules ?? throw new ArgumentNullException(nameof(rules))], SensitiveNames.Common),
            onFinding
        ) { }

    Scrubber(Search search, Action<Finding>? onFinding)
    {
        Search = search;
        this.onFinding = onFinding;
    }

    /// <summary>The scrubber with <see cref="ScrubRule.Defaults"/>.</summary>
    public static Scrubber Default { get; } = new(ScrubRule.Defaults);

    /// <summary>It has no rules, so it finds only what is known by its value.</summary>
    internal static Scrubber KnownValuesOnly { get; } = new([]);

    internal Search Search { get; }

    /// <summary>The text with each secret replaced. A text without any comes back as the same string.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Scrub(string? text) => Scrub(text, reports: true);

    /// <summary>The secrets in the text, in order and without overlap.</summary>
    public IReadOnlyList<Finding> Find(string? text) =>
        Search.Run(text)?.ConvertAll(match => match.Finding) ?? (IReadOnlyList<Finding>)[];

    [return: NotNullIfNotNull(nameof(text))]
    internal string? Scrub(string? text, bool reports)
    {
        if (Search.Run(text) is not { } matches)
        {
            return text;
        }

        if (reports)
        {
            Report(matches);
        }

        return TextView.Replacing(text, matches).Text;
    }

    internal Scrubber With(SensitiveNames names) => new(Search.With(names), onFinding);

    internal void Report(List<Match> matches)
    {
        if (onFinding is not null)
        {
            matches.ForEach(match => onFinding(match.Finding));
        }
    }
}
