namespace Redacted;

/// <summary>Makes secrets, and reports what is done with them.</summary>
public static class Secret
{
    internal const string DefaultMask = "***";

    [ThreadStatic]
    static bool isInListener;

    /// <summary>
    /// Raised on the caller's thread before each access to a value. A listener that throws stops the access.
    /// </summary>
    public static event EventHandler<SecretRevealedEventArgs>? Revealed;

    /// <summary>
    /// Raised on the printing thread when a secret with <see cref="OnPrint.Warn"/> is turned into text.
    /// </summary>
    public static event EventHandler<SecretPrintedEventArgs>? Printed;

    /// <summary>Wraps a value.</summary>
    /// <param name="value">The value. It may be null, and is not copied.</param>
    /// <param name="mask">The text that stands for it. The default is <c>***</c>.</param>
    /// <param name="onPrint">What happens when it is turned into text.</param>
    public static Secret<T> Of<T>(T value, string? mask = null, OnPrint onPrint = OnPrint.Mask) =>
        onPrint is >= OnPrint.Mask and <= OnPrint.Throw
            ? new(value, mask ?? DefaultMask, onPrint)
            : throw new ArgumentOutOfRangeException(nameof(onPrint), "Use Mask, Warn or Throw.");

    internal static void ReportAccess(Type valueType, string mask, string? reason, string member, string file, int line)
    {
        if (Revealed is { } listeners)
        {
            Raise(listeners, new(valueType, mask, reason, member, file, line));
        }
    }

    internal static void ReportPrint(Type valueType, string mask)
    {
        if (Printed is { } listeners)
        {
            Raise(listeners, new(valueType, mask));
        }
    }

    // A listener may log, and the log's sink may have a secret of its own. Reporting that too would never end.
    static void Raise<TArguments>(EventHandler<TArguments> listeners, TArguments arguments)
    {
        if (isInListener)
        {
            return;
        }

        isInListener = true;
        try
        {
            listeners(null, arguments);
        }
        finally
        {
            isInListener = false;
        }
    }
}
