using System.Buffers;

namespace Redacted.Cli.Reports;

/// <summary>A line, and a column in UTF-16 characters, both from 1.</summary>
readonly record struct Position(long Line, long Column);

/// <summary>A finding.</summary>
/// <param name="File">The path, made safe to print.</param>
/// <param name="Rule">The rule that found it.</param>
/// <param name="Name">What it was found under, if anything, made safe to print.</param>
/// <param name="Start">The place of its first character.</param>
/// <param name="End">The place after its last character.</param>
/// <param name="Lead">The end of what stands before it on its line, without any secret.</param>
/// <param name="Excerpt">Its line, masked.</param>
readonly record struct Place(
    string File,
    ScrubRule Rule,
    string? Name,
    Position Start,
    Position End,
    string Lead,
    Excerpt Excerpt
);

/// <summary>The output of a scan. It is written as findings come, so that any number of them fits in memory.</summary>
abstract class Report
{
    public Outcome Outcome { get; } = new(namesSkipped: true);

    public Baseline? Baseline { get; set; }

    /// <summary>The severity of the worst finding that was reported.</summary>
    public Severity? Highest { get; private set; }

    public bool HasPending => Pending.WrittenCount > 0;

    protected ArrayBufferWriter<byte> Pending { get; } = new();

    public virtual void Begin() { }

    public void Add(Place found)
    {
        if ((Baseline is null ? found : Baseline.Judge(found)) is not { } place)
        {
            Outcome.Known++;
            return;
        }

        Outcome.Found++;
        Highest = Highest > place.Rule.Severity ? Highest : place.Rule.Severity;
        Write(place);
        if (Pending.WrittenCount > 1 << 20)
        {
            Flush();
        }
    }

    public void End()
    {
        WriteSummary();
        Flush();
    }

    public void Flush()
    {
        Output.Write(Pending.WrittenSpan);
        Pending.ResetWrittenCount();
    }

    protected static string NameOf(Severity severity) => severity.ToString().ToLowerInvariant();

    protected static string NameText(Place place) =>
        place.Rule == ScrubRule.KnownValue ? $"from {place.Name}" : $"under {place.Name}";

    protected abstract void Write(Place place);

    protected abstract void WriteSummary();
}
