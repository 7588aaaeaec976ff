using System.Buffers;

namespace Redacted.Cli.Reports;

/// <summary>A line, and a column in UTF-16 characters, both from 1.</summary>
readonly record struct Position(long Line, long Column);

/// <summary>A finding.</summary>
/// <param name="File">The path, made safe to print.</param>
/// <param name="Rule">The rule that found it.</param>
/// <param name="Start">The place of its first character.</param>
/// <param name="End">The place after its last character.</param>
/// <param name="Lead">The end of what stands before it on its line, without any secret.</param>
readonly record struct Place(string File, ScrubRule Rule, Position Start, Position End, string Lead);

/// <summary>The output of a scan. It is written as findings come, so that any number of them fits in memory.</summary>
abstract class Report
{
    public Outcome Outcome { get; } = new();

    public bool HasPending => Pending.WrittenCount > 0;

    protected ArrayBufferWriter<byte> Pending { get; } = new();

    public virtual void Begin() { }

    public void Add(Place place)
    {
        Outcome.Found++;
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

    protected abstract void Write(Place place);

    protected abstract void WriteSummary();
}
