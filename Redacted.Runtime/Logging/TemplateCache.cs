using System.Runtime.CompilerServices;

namespace Redacted.Logging;

/// <summary>
/// Remembers parsed templates by the identity of their text, without a lock. It holds at most 1,024 of at most 8 KB
/// each, however many and however long a program's templates are.
/// </summary>
sealed class TemplateCache(TemplateContext context)
{
    const int Slots = 1024;
    const int MostBytesEach = 8 * 1024;

    // The text is held twice: whole, and in its parts.
    const int BytesForACharacter = 2 * sizeof(char);
    const int BytesForAPart = 160;

    readonly Template?[] slots = new Template[Slots];

    public Template Parse(string text)
    {
        var slot = RuntimeHelpers.GetHashCode(text) & (Slots - 1);
        var template = slots[slot];
        if (ReferenceEquals(template?.Text, text))
        {
            return template;
        }

        template = new Template(text);
        if ((text.Length * (long)BytesForACharacter) + (template.Parts.Length * BytesForAPart) <= MostBytesEach)
        {
            template.IsRemembered = true;
            slots[slot] = template;
        }

        return template;
    }

    /// <summary>
    /// The placeholders whose values could run together with what surrounds them. It is null when the text may hold a
    /// secret or make one of any value, or is too long to be worth examining.
    /// </summary>
    public Joint[]? JointsOf(Template template)
    {
        // A value that has become known since may stand in the template's own words.
        var version = KnownSecrets.Version;
        var examined = template.Examined;
        if (template.IsRemembered && examined?.Version != version)
        {
            examined = new Examination(version, context.JointsOf(template));
            template.Examined = examined;
        }

        return examined?.Joints;
    }

    /// <returns>Null for a text that is too long to remember.</returns>
    public Template? TryParse(string text) => text.Length <= MostBytesEach / BytesForACharacter ? Parse(text) : null;
}
