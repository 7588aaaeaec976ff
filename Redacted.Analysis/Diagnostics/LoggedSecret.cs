namespace Redacted.Analysis.Diagnostics;

/// <summary>A secret that reaches a log call, as a message or the report tells of it.</summary>
/// <param name="Member">The marked member, as C# spells it.</param>
/// <param name="Sink">The method that logs.</param>
/// <param name="Chain">The way from one to the other.</param>
/// <param name="Method">The user's method in which the secret sets out.</param>
/// <param name="Location">The line there.</param>
sealed record LoggedSecret(
    string Member,
    MethodReference Sink,
    string Chain,
    MethodDefinition Method,
    SequencePoint? Location
)
{
    /// <summary>The way without the locals, for the report.</summary>
    public string Route { get; init; } = Chain;
}
