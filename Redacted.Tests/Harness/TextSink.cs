using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace Redacted.Tests.Harness;

/// <summary>A Serilog sink that keeps its events, and what a real formatter makes of them.</summary>
sealed class TextSink(ITextFormatter formatter) : ILogEventSink
{
    readonly System.Text.StringBuilder text = new();

    public List<LogEvent> Events { get; } = [];

    public void Emit(LogEvent logEvent)
    {
        Events.Add(logEvent);
        using var writer = new StringWriter(text);
        formatter.Format(logEvent, writer);
    }

    public override string ToString() => text.ToString().Trim();
}
