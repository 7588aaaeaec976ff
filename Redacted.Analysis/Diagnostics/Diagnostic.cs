namespace Redacted.Analysis.Diagnostics;

sealed record Diagnostic(string Id, bool IsError, string Message, SequencePoint? Location = null)
{
    /// <summary>Whether it is too doubtful for a project that has not installed the weaver.</summary>
    public bool IsForWovenCodeOnly { get; init; }

    /// <summary>For RED011, the flow that it tells of.</summary>
    public LoggedSecret? Secret { get; init; }

    /// <summary>The type to look for in the source files, if it has no code and so no line in the symbols.</summary>
    public TypeDefinition? Subject { get; init; }

    /// <summary>The form for Fody and for exceptions, which have no place for a code.</summary>
    public override string ToString() => $"{Id}: {Message}";
}

/// <summary>An error after which there is no point in going on.</summary>
sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.ToString())
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
