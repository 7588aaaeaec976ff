using System.Globalization;
using System.Text.RegularExpressions;

namespace Redacted.Logging;

/// <summary>A placeholder such as <c>{@User,-10:l}</c>, and which one it is in its template.</summary>
sealed record Hole(int Index, string Name, char Prefix, int Alignment, string? Format)
{
    /// <returns>The index of the property that fills it, or -1.</returns>
    public int IndexIn(ReadOnlySpan<Property> properties)
    {
        if (properties is [{ Name: null }, ..])
        {
            var isNumber = int.TryParse(Name, CultureInfo.InvariantCulture, out var position);
            return isNumber && position < properties.Length ? position : -1;
        }

        // NLog calls the second {A} of a template A_1.
        if (Index < properties.Length && (IsNamed(properties[Index]) || IsRepeatedAs(properties[Index])))
        {
            return Index;
        }

        for (var i = 0; i < properties.Length; i++)
        {
            if (IsNamed(properties[i]))
            {
                return i;
            }
        }

        return -1;
    }

    public bool IsNamed(string? name) => name.AsSpan().TrimStart("@$").Equals(Name, StringComparison.OrdinalIgnoreCase);

    public string Pad(string value) => Alignment < 0 ? value.PadRight(-Alignment) : value.PadLeft(Alignment);

    bool IsNamed(Property property) => IsNamed(property.Name);

    bool IsRepeatedAs(Property property) => property.Name?.StartsWith(Name + "_", StringComparison.Ordinal) == true;
}

/// <summary>Literal text without its escapes, or a placeholder with its source.</summary>
readonly record struct Part(string Text, Hole? Hole);

/// <summary>A placeholder that touches its neighbour.</summary>
/// <param name="Hole">The placeholder.</param>
/// <param name="IsBeforeValue">Whether it is only that a space and another placeholder follow it.</param>
readonly record struct Joint(Hole Hole, bool IsBeforeValue);

/// <summary>The joints of a template, as of one version of <see cref="KnownSecrets"/>.</summary>
sealed record Examination(int Version, Joint[]? Joints);

/// <summary>A message template, for hosts that keep their own parser to themselves.</summary>
sealed partial class Template
{
    public Template(string text)
    {
        Text = text;
        var parts = new List<Part>();
        var at = 0;
        foreach (var match in Syntax().Matches(text).Where(match => match.Groups["name"].Success))
        {
            AddLiteral(parts, text[at..match.Index]);
            parts.Add(new Part(match.Value, HoleOf(match, HoleCount)));
            HoleCount++;
            at = match.Index + match.Length;
        }

        AddLiteral(parts, text[at..]);
        Parts = [.. parts];
        var names = parts.Where(part => part.Hole is not null).Select(part => part.Hole!.Name).ToArray();
        var hasOtherBraces = parts.Exists(part => part.Hole is null && part.Text.AsSpan().ContainsAny('{', '}'));
        PlainNames = !hasOtherBraces && Array.TrueForAll(names, Identifier().IsMatch) ? names : null;
    }

    public string Text { get; }

    public Part[] Parts { get; }

    public int HoleCount { get; }

    /// <summary>The names of its placeholders, if they are so plain that every host reads them as we do.</summary>
    public string[]? PlainNames { get; }

    public bool IsRemembered { get; set; }

    public Examination? Examined { get; set; }

    /// <summary>Whether its placeholders are these pairs, in order, and so a host reads it as we do.</summary>
    public bool HasHolesFor(ReadOnlySpan<Property> pairs)
    {
        foreach (var (_, hole) in Parts)
        {
            if (hole is not null && !hole.IsNamed(pairs[hole.Index].Name))
            {
                return false;
            }
        }

        return true;
    }

    public static string Escape(string literal) => literal.Replace("{", "{{").Replace("}", "}}");

    static Hole HoleOf(Match match, int index)
    {
        var alignment = match.Groups["align"];
        var format = match.Groups["format"];
        return new Hole(
            index,
            match.Groups["name"].Value,
            match.Value[1],
            alignment.Success ? int.Parse(alignment.ValueSpan, CultureInfo.InvariantCulture) : 0,
            format.Success ? format.Value : null
        );
    }

    static void AddLiteral(List<Part> parts, string literal)
    {
        if (literal.Length > 0)
        {
            parts.Add(new Part(literal.Replace("{{", "{").Replace("}}", "}"), null));
        }
    }

    [GeneratedRegex(@"\{\{|\}\}|\{[@$]?(?<name>[^{},:""]+)(?:,\s*(?<align>-?[0-9]{1,4}))?(?::(?<format>[^{}]*))?\}")]
    private static partial Regex Syntax();

    [GeneratedRegex(@"^[A-Za-z]\w*\z")]
    private static partial Regex Identifier();
}
