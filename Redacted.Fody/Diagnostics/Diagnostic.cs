namespace Redacted.Fody.Diagnostics;

sealed record Diagnostic(string Id, bool IsError, string Message, SequencePoint? Location = null)
{
    /// <summary>The id leads the text, because Fody cannot attach a code to a message.</summary>
    public override string ToString() => $"{Id}: {Message}";
}

/// <summary>An error after which there is no point in going on.</summary>
sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.ToString())
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
