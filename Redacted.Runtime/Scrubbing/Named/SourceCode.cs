using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// Recognises code that a stack trace, a diff or a compiler quotes, where a name is followed by an expression or a
/// type. A password can look like almost anything, so each form here has something that only code has.
/// </summary>
static partial class SourceCode
{
    const int Reach = 256;
    const RegexOptions Options = RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;

    // Words with their humps and underscores. A number stands only at the end of one, as in "sha256" and "b64encode".
    const string Identifier =
        "(?> [$_]{0,2} [A-Za-z] [A-Za-z_]{0,48} (?: (?:1|2|4|5|8|16|32|64|256|512) [A-Za-z_]{0,24} )? )";

    /// <param name="text">The whole text.</param>
    /// <param name="name">The place of the name.</param>
    /// <param name="value">The index of a value that has no quotes.</param>
    public static bool StandsAt(ReadOnlySpan<char> text, Range name, int value)
    {
        var rest = text[value..text.UpTo(value + Reach).LineEnd(value)];
        if (IsCall(rest) || Expression().IsMatch(rest))
        {
            return true;
        }

        var before = text.LineBefore(name.Start.Value, Reach);
        var isAssignment = text[name.End..value].Trim() is "=";
        if (!isAssignment)
        {
            var isDocumented = before.EndsWith(":param ") || before.EndsWith(":type ");
            return isDocumented || Type().IsMatch(rest);
        }

        if (Flag().IsMatch(rest))
        {
            return before.Contains("const ", StringComparison.Ordinal);
        }

        var word = rest[..LengthOf(Variable(), rest)];
        if (word.IsEmpty || word.ContainsAny(Characters.Digit))
        {
            return false;
        }

        // As in "connect(password=password)", also with one argument on each line, and in PHP's "$a.Key = $b;".
        var isInCall = rest.At(word.Length) is ',' or ')' && before.Contains('(');
        var endsLineOfCall = rest[word.Length..] is [','] or [',', '\e', ..];
        var passesItself = word.SequenceEqual(text[name]) && (isInCall || endsLineOfCall);
        var isScript = word[0] == '$' && text[value - 1] == ' ' && rest.At(word.Length) == ';';
        return passesItself
            || isScript
            || Declaration().IsMatch(before)
            || FollowsFrame(text, name.Start.Value - before.Length);
    }

    public static bool IsComparison(ReadOnlySpan<char> text) => Comparison().IsMatch(text);

    // A literal in a call may be the secret, as in SecretStr('x'), unless it says where to get one.
    static bool IsCall(ReadOnlySpan<char> rest)
    {
        var callee = rest[..LengthOf(Callee(), rest)];
        if (callee.IsEmpty || Randomness.Irregularities(callee) > 3)
        {
            return false;
        }

        var fetches = callee[^1] == '[' || Fetching().IsMatch(callee);
        foreach (var literal in Literal().EnumerateMatches(rest))
        {
            var content = rest.Slice(literal.Index + 1, literal.Length - 2);
            var isKey =
                content.ContainsAny(' ', ':')
                || Names.CommonNames.IsMatch(content)
                || content is "r" or "rb"
                || content.Contains('.');
            if (!fetches || !isKey || Randomness.IsPassword(content) || Randomness.IsRandom(content))
            {
                return false;
            }
        }

        return true;
    }

    // Python prints a frame's code under its place.
    static bool FollowsFrame(ReadOnlySpan<char> text, int line)
    {
        var end = text[..line].EndsWith("\r\n") ? line - 2 : line - 1;
        return end > 0 && Frame().IsMatch(text.LineBefore(end, Reach));
    }

    static int LengthOf(Regex pattern, ReadOnlySpan<char> text)
    {
        foreach (var match in pattern.EnumerateMatches(text))
        {
            return match.Length;
        }

        return 0;
    }

    // A callee has a dot, an underscore or a hump, or no arguments. "Summer(2026)" has none of those.
    [GeneratedRegex(
        $$"""
            ^ (?: (?:await|new|yield) [ ] )?
            (?: {{Identifier}} (?: (?: \??\. | :: | -> ) {{Identifier}} )+ (?: <\w+> )? [(\[]
              | (?= [A-Za-z] [a-z]+ (?: _ | [A-Z] ) [a-z]{2} | _ [a-z]{2} | \$_ [A-Z]{3} ) {{Identifier}} [(\[] (?! \d )
              | (?: str | input | getpass | getenv | env | kwargs | config ) [(\[]
              | {{Identifier}} \( (?= \) ) )
            """,
        Options
    )]
    private static partial Regex Callee();

    [GeneratedRegex(@"get|env|read|open|load|fetch|input|prompt|\.pop|config", RegexOptions.IgnoreCase | Options)]
    private static partial Regex Fetching();

    [GeneratedRegex("""  "[^"]+" | '[^']+'  """, Options)]
    private static partial Regex Literal();

    // A member of a well-known owner, a static member or a variable's in PowerShell, a set of flags, a function,
    // a comparison, a shift, or a minified "true".
    [GeneratedRegex(
        """
            ^ (?: (?: \$?this | self | cls | args | opts | options | config | cfg | conf | settings | req | request | ctx
                    | context | params | user | data | os | process | form | model | dto | props | response | res )
                  (?: (?: \??\. | -> ) [A-Za-z_]+ )+ (?: $ | [\s,;)}\]] )
                | function [ ]? \( [\w, ]* \) [ ]? \{
                | \[ [A-Za-z.]+ \] :: | \$ [A-Za-z]+ (?: \. [A-Za-z]+ )+ (?: $ | [\s,;)] ) | \( [A-Z_]+ [ ] \| [ ] [A-Z]
                | =+ [ ]? [a-z]+ [.(] | 1 [ ] << [ ] \d | ![01] [,;)}] )
            """,
        Options
    )]
    private static partial Regex Expression();

    [GeneratedRegex(
        """
            ^ (?: (?: &?str | [Ss]tring | bytes | bool | boolean | int | number | SecretStr | SecureString ) \??
                  (?: [,;)] | [ ] (?: = [ ] (?: None | null ) | \| ) | $ )
                | (?: Optional | Option | Union | List | Vec | Token! ) [\[<] )
            """,
        Options
    )]
    private static partial Regex Type();

    [GeneratedRegex($@"^ {Identifier} (?: \. {Identifier} )* (?= $ | [\s,;)] )", Options)]
    private static partial Regex Variable();

    [GeneratedRegex(@"\b (?: (?: var | let | const | val | [Ss]tring ) [ ] | (?: self | this ) \. ) $", Options)]
    private static partial Regex Declaration();

    [GeneratedRegex($@"^ {Identifier} [ ] [=!]= [ ] (?: \d | null | nullptr ) $", Options)]
    private static partial Regex Comparison();

    [GeneratedRegex("^0x [0-9A-Fa-f]{1,8} ;", Options)]
    private static partial Regex Flag();

    [GeneratedRegex("""File [ ] "[^"]+", [ ] line [ ] \d+""", Options)]
    private static partial Regex Frame();
}
