using Redacted.Scrubbing;

namespace Redacted.Shapes;

/// <summary>A public property or field, as a logger sees it.</summary>
/// <param name="Name">Its name in C#, by which the plan knows it.</param>
/// <param name="Type">Its declared type.</param>
/// <param name="Read">Reads it from its owner.</param>
/// <param name="Hiding">How the plan hides it, if it does.</param>
/// <param name="IsOptedOut">Whether the plan says that its name is no reason to hide it.</param>
/// <param name="IsStored">Whether reading it runs no code of the user's.</param>
sealed record Member(string Name, Type Type, Func<object, object?> Read, Hiding? Hiding, bool IsOptedOut, bool IsStored)
{
    public bool HasCommonName { get; } = SensitiveNames.Common.IsMatch(Name);

    /// <summary>
    /// Its names for serializers, and those of the members that its getter computes it from. Null when they cannot all
    /// be found.
    /// </summary>
    public Lazy<string[]?> OtherNames { get; init; } = new(() => []);

    /// <summary>The name under which a JSON serializer writes it.</summary>
    public string JsonName { get; init; } = Name;

    /// <summary>Whether it is declared as a string, a number or the like.</summary>
    public bool IsLeaf { get; } = Kinds.IsLeaf(Type);

    public bool IsFlag { get; } = Kinds.IsFlag(Type);

    /// <summary>Whether the plan hides it, or it is declared as a secret.</summary>
    public bool IsSecret => Hiding is not null || Type.IsAssignableTo(typeof(ISecret));

    /// <summary>Whether it is a field. Loggers write no fields, but a record's text and a serializer may.</summary>
    public bool IsField { get; init; }

    /// <summary>Whether an attribute such as <c>[JsonIgnore]</c> keeps it from some host.</summary>
    public bool IsIgnoredByAHost { get; init; }

    /// <summary>Whether a serializer may keep it back, by a converter, a condition or a list of members.</summary>
    public bool IsKeptBack { get; init; }

    /// <summary>Its place in a record's text, where a base type's members come first.</summary>
    public int PrintOrder { get; init; }
}
