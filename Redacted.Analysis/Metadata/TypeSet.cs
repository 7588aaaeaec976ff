namespace Redacted.Analysis.Metadata;

/// <summary>
/// Some types of libraries, by their full names. A test finds each of them in the real assemblies.
/// <code>
/// new TypeSet("System.IO: Stream TextWriter", "System.Text: StringBuilder")
/// </code>
/// A nested type has the full name of its outer type before the colon.
/// </summary>
sealed class TypeSet(params string[] groups)
{
    public HashSet<string> FullNames => field ??= [.. groups.SelectMany(Expand)];

    HashSet<string> ShortNames => field ??= [.. groups.SelectMany(group => group.Split(' ').Skip(1))];

    // Asking for the short name first spares most types the making of their full name.
    public bool Contains(TypeReference? type) =>
        type is not null && ShortNames.Contains(type.Name) && FullNames.Contains(FullNameOf(type));

    /// <summary>Whether the type is one of these, or derives from one.</summary>
    public bool Covers(TypeReference? type, Universe universe) =>
        Contains(type) || (universe.Resolve(type) is { } known && universe.Hierarchy.AncestorsOf(known).Any(Contains));

    public static string FullNameOf(TypeReference type) =>
        $"{(type.IsNested ? type.DeclaringType.FullName : type.Namespace)}.{type.Name}";

    static IEnumerable<string> Expand(string group)
    {
        var words = group.Split(' ');
        var container = words[0].TrimEnd(':');
        return words.Skip(1).Select(name => $"{container}.{name}");
    }
}
