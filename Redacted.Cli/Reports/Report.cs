using System.Buffers;

namespace Redacted.Cli.Reports;

/// <summary>A finding, by line and by column in UTF-16 characters, both from 1.</summary>
readonly record struct Place(string File, long Line, long Column, ScrubRule Rule);

/// <summary>The output of a scan. It is written as findings come, so that any number of them fits in memory.</summary>
abstract class Report
{
    public long Found { get; private set; }

    public int Scanned { get; set; }

    public List<(string File, string Cause)> Failures { get; } = [];

    public bool HasPending => Pending.WrittenCount > 0;

    protected ArrayBufferWriter<byte> Pending { get; } = new();

    public virtual void Begin() { }

    public void Add(Place place)
    {
        Found++;
        Write(place);
    }

    public void Fail(string path, string cause)
    {
        Failures.Add((Errors.Printable(path), Errors.Printable(cause)));
        Errors.Report($"{path}: {cause}");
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
