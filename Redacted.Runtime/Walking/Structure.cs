namespace Redacted.Walking;

/// <summary>What a rule of the host's has made of an object: named values that are written as its members.</summary>
sealed class Structure(string? tag) : List<KeyValuePair<string, object?>>
{
    public string? Tag => tag;
}
