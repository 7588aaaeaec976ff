namespace Redacted.Scrubbing;

/// <summary>
/// In a header, a setting, a claim or a tracked change, the value takes its name from a neighbour:
/// <c>{ Key = "Password", Value = … }</c>. The less the neighbour says, the less the value may say for itself. So
/// <c>FieldName</c> names any <c>…Value</c>, and <c>Name</c> names <c>OldValue</c> but not <c>OrderValue</c>. Any
/// other, such as <c>InputName</c>, names only its own <c>InputValue</c>.
/// </summary>
static class Neighbours
{
    static readonly WordList Labels = new("name key type path");

    // Each of these is a place that has a name and holds a value.
    static readonly WordList Slots = new(
        "property prop field column member parameter param argument arg header claim setting variable attribute"
    );

    // Each of these says which of one place's values is meant.
    static readonly WordList Versions = new(
        "old new original current previous prior attempted actual expected rejected invalid default raw string"
    );

    /// <summary>Whether the last word is "value" or "values". Every property of every event is asked this.</summary>
    public static bool IsValue(ReadOnlySpan<char> name) =>
        name is [.., 'u' or 'U', 'e' or 'E'] or [.., 'e' or 'E', 's' or 'S']
        && (Words.EndsWith(name, "value") || Words.EndsWith(name, "values"));

    /// <summary>Whether what the neighbour holds is the name of the value.</summary>
    public static bool GivesName(ReadOnlySpan<char> neighbour, ReadOnlySpan<char> value)
    {
        if (!IsValue(value))
        {
            return false;
        }

        if (IsSlot(neighbour))
        {
            return true;
        }

        if (!Labels.Contains(Words.Last(neighbour)))
        {
            return false;
        }

        // A host may keep the "@" of a placeholder in its property's name.
        var subject = Words.WithoutLast(neighbour).TrimStart("@$");
        var qualifier = Words.WithoutLast(value).TrimStart("@$");
        if (subject.Equals(qualifier, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        return subject.IsEmpty && (Versions.Contains(Words.Last(qualifier)) || Slots.Contains(Words.Last(qualifier)));
    }

    /// <summary>Whether it is a label such as <c>Field</c>, <c>ColumnName</c> or <c>ClaimType</c>.</summary>
    public static bool IsSlot(ReadOnlySpan<char> label)
    {
        var subject = Labels.Contains(Words.Last(label)) ? Words.WithoutLast(label) : label;
        return Slots.Contains(Words.Last(subject));
    }

    /// <summary>The name that a key gives its value, if it gives one.</summary>
    public static string? NameIn(object? key) => key as string ?? (key as Enum)?.ToString();
}
