using System.Diagnostics.CodeAnalysis;

namespace Redacted.Walking;

/// <summary>
/// Stands for an exception that cannot be copied without its secret. It keeps the type's name, and prints nothing that
/// the exception's overrides keep back.
/// </summary>
sealed class RedactedException : Exception
{
    readonly string text;

    RedactedException(Type type, string message, Exception? inner, string? stackTrace, string? text)
        : base($"{type}: {message}", inner)
    {
        StackTrace = stackTrace;
        this.text = text ?? UsualText();
    }

    public override string? StackTrace { get; }

    /// <summary>Has the texts of an exception, each redacted by the function.</summary>
    public static RedactedException WithTextsOf(Exception source, Exception? inner, Func<string?, string?> redact) =>
        new(
            source.GetType(),
            redact(source.Message) ?? "",
            inner,
            redact(source.StackTrace),
            redact(source.ToString())
        );

    /// <summary>For an exception whose overrides could say anything, and so are not asked.</summary>
    public static RedactedException WithMessage(Exception original, string message, Exception? inner = null)
    {
        var type = original.GetType();
        var stackTrace = Overrides(type, "get_StackTrace") ? null : RecordedStackOf(original);
        var text = HasOwnToString(type) ? $"{type}: {message}" : null;
        return new RedactedException(type, message, inner, stackTrace, text);
    }

    /// <summary>Whether the type's text may be more, or less, than its messages and stack traces.</summary>
    public static bool HasOwnText(Type type) => HasOwnToString(type) || Overrides(type, "get_StackTrace");

    public override string ToString() => text;

    // Native AOT may not show an override, so the property is not asked.
    static string? RecordedStackOf(Exception original) =>
        new System.Diagnostics.StackTrace(original, fNeedFileInfo: true) is { FrameCount: > 0 } trace
            ? trace.ToString().TrimEnd()
            : null;

    static bool HasOwnToString(Type type) => Overrides(type, nameof(ToString));

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A method that is not found is overridden.")]
    static bool Overrides(Type type, string method)
    {
        var declaringType = type.GetMethod(method, [])?.DeclaringType;
        return declaringType != typeof(Exception) && declaringType != typeof(AggregateException);
    }

    string UsualText() =>
        Message
        + (InnerException is null ? "" : $"{Environment.NewLine} ---> {InnerException}")
        + (StackTrace is null ? "" : Environment.NewLine + StackTrace);
}
