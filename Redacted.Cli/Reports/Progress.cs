using System.Diagnostics;

namespace Redacted.Cli.Reports;

/// <summary>One line on a terminal's standard error, once a scan has run for a while.</summary>
sealed class Progress(int files) : IDisposable
{
    static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    long lastShown = Stopwatch.GetTimestamp();
    int width;
    int file;
    Stream? current;

    public void Start(Stream raw)
    {
        current = raw;
        file++;
    }

    public void Show()
    {
        if (Console.IsErrorRedirected || Stopwatch.GetElapsedTime(lastShown) < Interval)
        {
            return;
        }

        var text =
            $"Scanning file {file} of {files}"
            + (current is { CanSeek: true, Length: > 0 } ? $": {current.Position * 100 / current.Length}%" : "");
        Console.Error.Write($"\r{text.PadRight(width)}");
        width = Math.Max(width, text.Length);
        lastShown = Stopwatch.GetTimestamp();
    }

    public void Clear()
    {
        if (width > 0)
        {
            Console.Error.Write($"\r{new string(' ', width)}\r");
            width = 0;
        }
    }

    public void Dispose() => Clear();
}
