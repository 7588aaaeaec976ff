using System.Buffers;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// A JSON object or array under a sensitive name. It is masked whole, or else searched like any text.
/// </summary>
static class JsonContainer
{
    const int Short = 2048;
    const int FewBrackets = 32;

    static readonly SearchValues<char> ValueStarts = SearchValues.Create(Characters.Digits + "\"");
    static readonly WordList ValueNames = new("value values key raw data text parameter content code");

    public static bool HoldsSecret(SensitiveName name, ReadOnlySpan<char> json)
    {
        // What is spared is read again for each name inside it, so that must be short or flat.
        if (json.Length > Short && json.Count('{') + json.Count('[') > FewBrackets)
        {
            return true;
        }

        // An object named "authorization" or "serviceAccountToken" mostly describes one.
        var describes =
            json[0] == '{' && (name.EndsWith("authorization") || name.EndsWith("token") || name.EndsWith("key"));
        var needsTellingValue = describes || (!name.IsCertain && !name.IsChosen);
        var member = ReadOnlySpan<char>.Empty;
        for (var at = json.Next(ValueStarts, 0); at < json.Length; )
        {
            var isString = json[at] == '"';
            var end = isString ? QuotedString.End(json, at + 1) : json.Skip(Characters.Digit, at);
            var item = json[(isString ? at + 1 : at)..end];
            var next = Math.Min(json.Length, end + 1);
            if (json.At(json.Skip(Characters.Blanks, next)) == ':')
            {
                member = item;
            }
            else if (needsTellingValue ? IsTelling(name, member, item) : !IsHarmless(name, member, item, isString))
            {
                return true;
            }

            at = json.Next(ValueStarts, next);
        }

        return false;
    }

    static bool IsHarmless(SensitiveName name, ReadOnlySpan<char> member, ReadOnlySpan<char> value, bool isString)
    {
        // Among several secrets, "EventStore" is the name of one, and "id" is a fact.
        var isFact = TextNames.IsFact(member) && (!name.IsPlural || Words.WithoutLast(member).IsEmpty);

        // Small numbers may be the digits or the bytes of a secret.
        var isJudged = isString || !name.IsCertain;
        return isFact || (isJudged && HarmlessValues.Includes(name, value));
    }

    static bool IsTelling(SensitiveName name, ReadOnlySpan<char> member, ReadOnlySpan<char> value)
    {
        if (HarmlessValues.Includes(name, value) || TextNames.IsFact(member))
        {
            return false;
        }

        return member.IsEmpty || ValueNames.Contains(member) || Randomness.IsToken(value);
    }
}
