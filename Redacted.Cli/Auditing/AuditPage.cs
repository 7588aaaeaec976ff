using System.Text.RegularExpressions;
using Redacted.Audit;

namespace Redacted.Cli.Auditing;

/// <summary>The audit for people, as plain text or Markdown.</summary>
sealed partial class AuditPage(AuditResult result, Outcome files, bool isVerbose)
{
    [GeneratedRegex(@"[\\`*_\[\]<>&|~$]")]
    static partial Regex Markup { get; }

    public static string PathOf(string file)
    {
        var relative = Path.IsPathFullyQualified(file) ? Path.GetRelativePath(".", file) : file;
        return relative.StartsWith("..", StringComparison.Ordinal) ? file : relative;
    }

    public string AsText() =>
        Render(
            title => [title],
            item => [$"  {item.Text}", .. item.Details.Concat(item.Code).Select(line => $"    {line}")]
        );

    public string AsMarkdown() =>
        Render(
            title => [$"## {title}", ""],
            item =>
                [
                    $"- {Escaped(item.Text)}",
                    .. item.Details.Select(line => $"  - {Escaped(line)}"),
                    .. item.Code.SelectMany(line => new[] { "  ```xml", $"  {line}", "  ```" }),
                ]
        );

    static string Escaped(string text) => Markup.Replace(text, @"\$0");

    static string? Spell(SourcePlace? place) =>
        place?.File is { } file ? $"{PathOf(file)}:{place.Line}" : place?.Method;

    static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    string Render(Func<string, string[]> heading, Func<Item, string[]> entry)
    {
        var lines = new List<string>();
        foreach (var (title, items) in Sections())
        {
            lines.AddRange([.. heading(title), .. items.DefaultIfEmpty(new Item("None")).SelectMany(entry), ""]);
        }

        lines.Add(Summary());
        return string.Join(Environment.NewLine, lines.Select(Errors.Visible));
    }

    IEnumerable<(string Title, IEnumerable<Item> Items)> Sections()
    {
        yield return ("Hidden", result.Assemblies.Select(Describe));
        yield return ("Outputs", result.Outputs.Select(Describe));
        yield return ("Gaps", result.Gaps.OrderBy(gap => gap.Kind).Select(Describe));
        yield return ("Candidates", result.Candidates.OrderBy(candidate => candidate.Kind).Select(Describe));

        // A page that is passed on must say that it is incomplete.
        var unread = files
            .Failures.Select(failure => new Item($"{failure.File}: {failure.Cause}"))
            .Concat(result.MissingReferences.Select(name => new Item($"{name}: this reference is missing")))
            .ToList();
        if (unread.Count > 0)
        {
            yield return ("Not read", unread);
        }
    }

    Item Describe(AuditedAssembly assembly) =>
        new($"{assembly.Name}: {(assembly.IsWoven ? $"{assembly.Hidden.Count} hidden" : "not woven")}")
        {
            Details = isVerbose ? [.. assembly.Hidden.Select(hidden => $"{hidden.Name} ({hidden.Why})")] : [],
        };

    Item Describe(LogOutput output)
    {
        var isOneProgram = result.Outputs.TrueForAll(other => other.Program == output.Program);
        var name = isOneProgram ? output.Name : $"{output.Name} in {output.Program}";
        return output.IsCovered
            ? new Item($"{name}: covered by {output.Detail}")
            : new Item($"{name}: not covered") { Details = [output.Detail] };
    }

    static Item Describe(Gap gap) =>
        new(gap.Message) { Details = Spell(gap.Place) is { } place ? [$"at {place}"] : [] };

    Item Describe(Candidate candidate)
    {
        var places = candidate.Places.Select(place => $"at {Spell(place)}").ToArray();
        return new Item($"{candidate.Subject} {candidate.Evidence}")
        {
            Details =
                isVerbose || places.Length == 1
                    ? places
                    : [$"{places[0]}, and {Count(places.Length - 1, "more place")}"],
            Code = [candidate.Rule],
        };
    }

    string Summary() =>
        $"{result.Assemblies.Sum(assembly => assembly.Hidden.Count)} hidden, "
        + $"{result.Outputs.Count(output => output.IsCovered)} of {Count(result.Outputs.Count, "output")} covered, "
        + $"{Count(result.Gaps.Count, "gap")}, {Count(result.Candidates.Count, "candidate")}.";

    sealed record Item(string Text)
    {
        public string[] Details { get; init; } = [];

        /// <summary>What is there to be pasted.</summary>
        public string[] Code { get; init; } = [];
    }
}
