using Redacted.Scrubbing;

namespace Redacted.Logging;

/// <summary>Knows the templates whose text neither holds a secret nor makes one of a value, so that checking the values is enough.</summary>
sealed class InertTemplates(Search? search)
{
    readonly RecentStrings inert = new();
    readonly RecentStrings others = new();

    /// <summary>Whether the value could be a secret that only shows as text.</summary>
    public static bool NeedsText(object? value) => value is > 999_999_999_999L;

    public bool Contains(string template)
    {
        if (search is null || inert.Contains(template))
        {
            return true;
        }

        if (search.HasUserRules || others.Contains(template))
        {
            return false;
        }

        var isInert = new Template(template).IsInert(search);
        (isInert ? inert : others).Add(template);
        return isInert;
    }
}
