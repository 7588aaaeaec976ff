using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Redacted.Shapes;

namespace Redacted.Copying;

/// <summary>
/// Replaces the values of named members in a serializer's text, and leaves every other character as it is. It works on
/// tokens, since this assembly can depend on no JSON library, and one would lay the text out anew.
/// </summary>
static class JsonMembers
{
    /// <summary>A string, a bracket, or a number or word. A string that a colon follows is a name.</summary>
    static readonly Regex Token = new(
        """(?<string>"(?>[^"\\]+|\\.)*")(?<colon>\s*:)?|[\[\]{}]|[^\s,:"\[\]{}]+""",
        RegexOptions.CultureInvariant
    );

    /// <summary>Naming policies differ in case, underscores and hyphens.</summary>
    public static string Normalize(string name) => name.Replace("_", "").Replace("-", "").ToUpperInvariant();

    /// <summary>The member's own name, and any that an attribute such as <c>[JsonPropertyName]</c> gives it.</summary>
    public static IEnumerable<string> NamesOf(MemberInfo member)
    {
        var naming = member.CustomAttributes.Where(attribute =>
            attribute.AttributeType.Name
                is "JsonPropertyNameAttribute"
                    or "JsonPropertyAttribute"
                    or "DataMemberAttribute"
        );
        var given = naming.SelectMany(attribute =>
            attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.TypedValue))
        );
        return given
            .Select(argument => argument.Value)
            .OfType<string>()
            .Append(Storage.NameOf(member))
            .Select(Normalize);
    }

    /// <param name="text">The serializer's text.</param>
    /// <param name="masks">The masks by the members' names.</param>
    /// <param name="masksInText">The strings that are masks already.</param>
    /// <param name="found">Is told the name of each member that is found, and its value if that is a masked string.</param>
    /// <returns>Null when the text names such a member and is no JSON, so that its value cannot be found.</returns>
    public static string? Mask(
        string text,
        Dictionary<string, string> masks,
        HashSet<string> masksInText,
        Action<string, string?> found
    )
    {
        if (masks.Count == 0)
        {
            return text;
        }

        var result = new StringBuilder();
        var copied = 0;
        var hasNames = false;
        for (var token = Token.Match(text); token.Success; token = token.NextMatch())
        {
            hasNames |= token.Groups["colon"].Success;
            if (
                token.Groups["colon"].Success
                && masks.TryGetValue(Normalize(Unquote(token.Groups["string"].Value)), out var mask)
            )
            {
                var name = Normalize(Unquote(token.Groups["string"].Value));
                var value = token.NextMatch();
                token = EndOfValue(value);
                if (!token.Success)
                {
                    return null;
                }

                var content = value.Groups["string"].Success ? Unquote(value.Groups["string"].Value) : null;
                var isMasked = content is not null && masksInText.Contains(content);
                found(name, isMasked ? null : content);
                if (isMasked)
                {
                    continue;
                }

                result.Append(text, copied, value.Index - copied).Append(Quote(mask));
                copied = token.Index + token.Length;
            }
        }

        return !hasNames && masks.Keys.Any(Normalize(text).Contains)
            ? null
            : result.Append(text, copied, text.Length - copied).ToString();
    }

    public static string Unescape(string json) =>
        Regex.Replace(json, @"\\(?:u[0-9A-Fa-f]{4}|[""\\/bfnrt])", escape => Regex.Unescape(escape.Value));

    static Match EndOfValue(Match token)
    {
        for (var depth = 0; token.Success; token = token.NextMatch())
        {
            depth += token.Value switch
            {
                "{" or "[" => 1,
                "}" or "]" => -1,
                _ => 0,
            };
            if (depth <= 0)
            {
                break;
            }
        }

        return token;
    }

    static string Unquote(string quoted) => Unescape(quoted.Substring(1, quoted.Length - 2));

    static string Quote(string mask) =>
        '"'
        + Regex.Replace(mask, @"[""\\\u0000-\u001f]", letter =>
            @"\u" + ((int)letter.Value[0]).ToString("x4", CultureInfo.InvariantCulture)
        )
        + '"';
}
