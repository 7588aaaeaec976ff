namespace Redacted.Audit;

/// <summary>The files of one built program.</summary>
/// <param name="Name">What the page calls it.</param>
/// <param name="Own">The assemblies that were built from its projects.</param>
/// <param name="References">All others that those may need. Of two with one name, the first counts.</param>
public sealed record ProgramFiles(string Name, IReadOnlyList<string> Own, IReadOnlyList<string> References)
{
    /// <summary>The names of the Serilog sinks in its settings files.</summary>
    public IReadOnlyList<string> ConfiguredSinks { get; init; } = [];
}
