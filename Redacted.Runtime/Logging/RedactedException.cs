namespace Redacted.Logging;

/// <summary>Stands for an exception that cannot be copied without its secret. It keeps the type's name and the stack trace.</summary>
sealed class RedactedException(Exception original, string message, Exception? inner)
    : Exception($"{original.GetType()}: {message}", inner)
{
    public override string? StackTrace { get; } = StackOf(original);

    public override string ToString() =>
        Message
        + (InnerException is null ? "" : $"{Environment.NewLine} ---> {InnerException}")
        + (StackTrace is null ? "" : Environment.NewLine + StackTrace);

    // From the runtime's own record, since an override of StackTrace can say anything.
    static string? StackOf(Exception original) =>
        new System.Diagnostics.StackTrace(original, fNeedFileInfo: true) is { FrameCount: > 0 } trace
            ? trace.ToString().TrimEnd()
            : null;
}
