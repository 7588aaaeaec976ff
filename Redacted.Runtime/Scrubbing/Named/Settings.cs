using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// The secrets in a program's configuration, by the names that the scrubber goes by in text.
/// <code>
/// Smtp:Password         plum-tree-42                    the value
/// Jwt:Issuer            https://id.example              nothing
/// ConnectionStrings:Db  Host=db;Password=plum-tree-42   the password
/// </code>
/// </summary>
sealed class Settings(SensitiveNames names)
{
    readonly Search parts = new([ScrubRule.NamedValue, ScrubRule.UrlPassword], names);

    public IEnumerable<string> SecretsIn(string key, string value)
    {
        // The index of an item says nothing, so "ApiKeys:0" goes by the name of its list.
        var path = Array.FindAll(key.Split(':'), part => part.AsSpan().ContainsAnyExcept(Characters.Digit));
        var hasParts = value.AsSpan().TrimEnd('=').Contains('=') || value.Contains("://", StringComparison.Ordinal);
        var isSecret = !IsConnectionString(path) && IsSecret(path, value);
        return [.. names.IsAdded(key) || isSecret ? [value] : (string[])[], .. hasParts ? PartsOf(value) : []];
    }

    // Its other parts, such as a host's name, are what a log is read for.
    bool IsConnectionString(string[] path) =>
        path is [.. var sections, var last]
        && (NamesConnection(last) || (sections.Any(NamesConnection) && names.InText(last) < Certainty.Certain));

    static bool NamesConnection(string name) =>
        Words.EndsWith(name, "connection string") || Words.EndsWith(name, "connection strings");

    bool IsSecret(string[] path, string value)
    {
        if (path is not [.. var sections, var last] || names.Excludes(last))
        {
            return false;
        }

        // "Stripe:Key" says more than "Key" does.
        var name = sections.Length > 0 && last.AsSpan().Is("key") ? $"{sections[^1]}:{last}" : last;
        var certainty = names.InText(name);
        foreach (var section in sections)
        {
            var inherited = Sections.CertaintyOfChild(new SensitiveName(section, names.InText(section)), last, names);
            certainty = inherited > certainty ? inherited : certainty;
        }

        return certainty > Certainty.InUrl && !HarmlessValues.Includes(new SensitiveName(last, certainty), value);
    }

    // A driver may print a password as it was written, or as it has read it.
    IEnumerable<string> PartsOf(string value)
    {
        foreach (var match in parts.Run(value) ?? [])
        {
            var written = value[match.Start..match.End];
            yield return written;
            yield return value.AsSpan().At(match.End) switch
            {
                ('"' or '\'' or '}') and var quote => written.Replace($"{quote}{quote}", $"{quote}"),
                _ => Decoding.Decode(written, Encoded.Percent),
            };
        }
    }
}
