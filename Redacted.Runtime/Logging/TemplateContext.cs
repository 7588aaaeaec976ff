using System.Text.RegularExpressions;
using Redacted.Scrubbing;

namespace Redacted.Logging;

/// <summary>
/// Tells when checking an event's values is enough, so that the message need not be scrubbed as well. That is so for
/// <c>"Login {User}"</c>, and never for <c>"pwd={Value}"</c>. For <c>"{Method} {Path}"</c> it depends on the first
/// value, which might be <c>Bearer</c>.
/// </summary>
sealed partial class TemplateContext(Search? search)
{
    const int LongestWord = 16;

    readonly string?[] harmlessWords = new string[256];

    /// <inheritdoc cref="TemplateCache.JointsOf" />
    public Joint[]? JointsOf(Template template)
    {
        if (search is null)
        {
            return [];
        }

        var outline = string.Concat(template.Parts.Select(part => part.Hole is null ? part.Text : "\0"));
        if (search.HasUserRules || template.Text.Contains('\0') || search.CouldFindIn(outline))
        {
            return null;
        }

        var joints = new List<Joint>();
        var at = 0;
        foreach (var (text, hole) in template.Parts)
        {
            if (hole is not null && Touches().IsMatch(outline, at))
            {
                joints.Add(new Joint(hole, IsBeforeValue: false));
            }
            else if (hole is not null && BeforeValue().IsMatch(outline, at))
            {
                joints.Add(new Joint(hole, IsBeforeValue: true));
            }

            at += hole is null ? text.Length : 1;
        }

        return [.. joints];
    }

    /// <summary>Whether the value can neither make a secret of its neighbour, nor be part of one with it.</summary>
    public bool IsHarmless(Joint joint, object? value) =>
        value switch
        {
            string word => joint.IsBeforeValue && IsHarmlessWord(word),
            double or float or Guid or TimeSpan or DateTime or DateTimeOffset => true,
            _ => false,
        };

    bool IsHarmlessWord(string word)
    {
        if (word.Length is 0 or > LongestWord)
        {
            return false;
        }

        // The words are few, such as the methods of HTTP, so their ends tell them apart.
        var slot = ((word[0] * 31) + (word[^1] * 7) + word.Length) & (harmlessWords.Length - 1);
        if (harmlessWords[slot] == word)
        {
            return true;
        }

        if (word.AsSpan().ContainsAnyExcept(Characters.Letter))
        {
            return false;
        }

        // The next value could begin with a credential, with a separator, or with the second word of a name.
        var isHarmless = !search!.CouldFindIn($"{word} \0\n{word} =\0\n{word} key=\0");
        if (isHarmless)
        {
            harmlessWords[slot] = word;
        }

        return isHarmless;
    }

    // A value, here \0, that runs into its neighbours or stands where a name does.
    [GeneratedRegex(@"\G(?:(?<=[^\s""'(\[=])\0|\0(?:[^\s""')\],.;]|\.\S|[\s""'\]]*[=:>]))")]
    private static partial Regex Touches();

    [GeneratedRegex(@"\G\0\s+\0")]
    private static partial Regex BeforeValue();
}
