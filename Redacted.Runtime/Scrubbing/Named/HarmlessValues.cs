using System.Buffers;
using System.Text.RegularExpressions;
using Redacted.Names;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Named;

/// <summary>What follows a sensitive name in ordinary logs without being a secret.</summary>
static partial class HarmlessValues
{
    /// <summary>A longer value is judged by its start.</summary>
    public const int Longest = 256;

    const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;

    static readonly SearchValues<char> WordLetters = SearchValues.Create(
        Characters.Capitals + Characters.SmallLetters + "_-. "
    );

    public static bool Includes(SensitiveName name, ReadOnlySpan<char> value)
    {
        // A value that is read from outside its field still has its escapes, and a long one may be cut within one.
        value = value.UpTo(Longest);
        var lastEscape = value.LastIndexOf('\\');
        var whole = lastEscape > Longest - 2 * @"\u0000".Length ? value[..lastEscape] : value;
        if (lastEscape < 0 || !Decoding.HasOnlyValidBackslashes(whole) || PathOfFile().IsMatch(value))
        {
            return IncludesPlain(name, value);
        }

        Span<char> plain = stackalloc char[Longest];
        return IncludesPlain(name, plain[..Decoding.Decode(whole, Encoded.Backslashes, plain)]);
    }

    static bool IncludesPlain(SensitiveName name, ReadOnlySpan<char> value)
    {
        if (IsNeverSecret(value) || IsPlaceholder(name, value))
        {
            return true;
        }

        return name.Certainty switch
        {
            Certainty.Added => false,
            Certainty.Certain => IsAboutSecret(name, value),
            Certainty.Likely => IsAboutSecret(name, value) || IsOrdinary(name, value),
            Certainty.IfEncoded => !Randomness.IsEncodedKey(value),
            _ => !Randomness.IsRandom(value)
                || value.ContainsAny('(', '<', '{')
                || PathOfFile().IsMatch(value)
                || FileName().IsMatch(value),
        };
    }

    /// <summary>Whether an object's text starts here, whose own members say what in it is secret.</summary>
    public static bool StartsObject(SensitiveName name, ReadOnlySpan<char> rest) =>
        (name.EndsWith("token") && ObjectText().IsMatch(rest)) || ObjectWithPlainStart().IsMatch(rest);

    /// <summary>Whether a tool says here what the value is like, in place of the value.</summary>
    public static bool StartsDescription(ReadOnlySpan<char> rest) => Description().IsMatch(rest);

    public static bool IsWord(ReadOnlySpan<char> value) =>
        Word().IsMatch(value) && Randomness.Irregularities(value) == 0;

    static bool IsNeverSecret(ReadOnlySpan<char> value) =>
        Literal().IsMatch(value) || OwnMask().IsMatch(value.UpTo(24)) || OtherMask().IsMatch(value);

    // "@Password", "$PASSWORD" and "{Password}" could be passwords, unless what they hold is the name of one.
    static bool IsPlaceholder(SensitiveName name, ReadOnlySpan<char> value)
    {
        if (Parameter().IsMatch(value) || Instruction().IsMatch(value) || IsSameMemberOfOther(name, value))
        {
            return true;
        }

        if (!Variable().IsMatch(value))
        {
            return false;
        }

        var inner = value.Trim("@:$%{}<>[]#_");
        return (CommonNames.IsMatch(inner) || inner.Is(name.Text)) && Randomness.Irregularities(inner) == 0;
    }

    // As in the SQL "s.Token = t.Token", or the code "Password = user.Password".
    static bool IsSameMemberOfOther(SensitiveName name, ReadOnlySpan<char> value)
    {
        var dot = value.IndexOf('.');
        var hasOwner = dot > 0 && !value[..dot].ContainsAnyExcept(Characters.SmallLetter);
        return hasOwner && char.IsUpper(name.Text[0]) && value[(dot + 1)..].SequenceEqual(name.Text);
    }

    static bool IsAboutSecret(SensitiveName name, ReadOnlySpan<char> value)
    {
        // As in Debian's package "base-passwd:amd64", and PAM's "passwd:chauthtok".
        var isOfProgram =
            name.EndsWith("passwd") && value is "amd64" or "arm64" or "i386" or "chauthtok" or "chauthtok):";
        var isWorkingFolder =
            name.EndsWith("pwd")
            && (PathOfFile().IsMatch(value) || (name.Text is "PWD" or "OLDPWD" && value is ['/', ..]));
        if (isWorkingFolder || isOfProgram || TypeName().IsMatch(value) || ErrorText.IsValidationMessage(value))
        {
            return true;
        }

        if (name.IsPassword)
        {
            return false;
        }

        // AWS calls the id that makes a request idempotent a client token, and Service Bus that of a delivery a lock
        // token. Neither opens anything.
        var namesId = name.EndsWith("ClientToken") || name.EndsWith("RequestToken") || name.EndsWith("LockToken");
        var isRequestId = namesId && !name.Has("unlock") && Uuid().IsMatch(value);
        var isLogPosition = name.EndsWith("token") && CosmosSession().IsMatch(value);
        var isTunnelId = name.EndsWith("cookies") && IkeCookies().IsMatch(value);
        var isPinOfChip = name.EndsWith("pin") && value.Length <= 2;
        var isCount = name.IsPlural && Quantity().IsMatch(value.TrimEnd(':'));

        // A person may choose a sentence as a secret, and a machine does not.
        var isChosen = name.IsChosen || name.IsHeader || name.Has("phrase");
        return (!isChosen && Prose().IsMatch(value))
            || isCount
            || isTunnelId
            || isRequestId
            || isLogPosition
            || isPinOfChip
            || IsState(name, value)
            || Version().IsMatch(value)
            || PathOfFile().IsMatch(value);
    }

    // Keys are written in hexadecimal too, so such a number is harmless only where its size or its name explains it.
    static bool IsState(SensitiveName name, ReadOnlySpan<char> value) =>
        State().IsMatch(value)
        || FlagsOrErrorCode().IsMatch(value)
        || (name.EndsWith("token") && Handle().IsMatch(value))
        || (name.Has("cookie") && FlowCookie().IsMatch(value));

    static bool IsOrdinary(SensitiveName name, ReadOnlySpan<char> value)
    {
        if (
            IsState(name, value)
            || Quantity().IsMatch(value)
            || Version().IsMatch(value)
            || PathOfFile().IsMatch(value)
        )
        {
            return true;
        }

        // The member of an enum is no secret, but an environment variable or a word in small letters may well be.
        var isEnumMember =
            !value.ContainsAnyExcept(WordLetters)
            && char.IsUpper(value.At(0))
            && Randomness.Irregularities(value) <= 1
            && name.Text.ContainsAny(Characters.SmallLetter);
        return !name.IsChosen && (isEnumMember || Sentence().IsMatch(value));
    }

    [GeneratedRegex(
        @"^(?: \(?null\)? | <?(?:nil|null|none|empty)>? | \((?:none|empty|not[ ]set)\) | true | false | undefined | n/a
        | \{?\}? | \[\] | \(\) | - | =
            | [a-z]+:// )$",
        Options
    )]
    private static partial Regex Literal();

    // Ours may show a few characters or a fingerprint, and more prose may follow it.
    [GeneratedRegex(@"^\*\*\*(?:\*{0,16}$|#[0-9a-f]{16}$|\w{1,4}$|[,.]? )")]
    private static partial Regex OwnMask();

    [GeneratedRegex(
        @"^(?: [*•●☺█]+ | \#{3,} | x{5,32} | \.\.\. | … | (?:<\*>\W?)+
        | (?-i: (?:REDACTED|FILTERED|HIDDEN|MASKED|ANONYMIZED) (?:_[A-Z_]+)? )
        | (?: [\[<({] | %5B | \*+ | _+ | -+ ) (?:value[ ])?
          (?: redacted | filtered | hidden | masked | removed | omitted | scrubbed | sanitized | censored | suppressed
            | sensitive | secure | protected | obfuscated | encrypted | not[ ]shown )
          (?:[ _][a-z _]{1,30})? (?: [\]>)}] | %5D | \*+ | _+ | -+ )
        | \[PII[ ](?:is|of)[ ].* | (?:value[ ])?hidden[ ](?:due|for)[ ][a-z ]+ | redacted ) [.,;]? $",
        Options
    )]
    private static partial Regex OtherMask();

    // Parameters and columns in SQL, and the holes of templates.
    [GeneratedRegex(
        @"^(?: \? | \$\d\d? | [@:]p\d+ | @__\w+ | %s | %\(\w+\)s | \{\d\d?\} | \[\w+\]\.\[\w+\] | \w+\.""\w+""
        | \$\{ [a-z_][\w.]* \} | \$\( [a-z_][\w.]* \) | \$?\{\{ [\w. -]+ \}\} | @Microsoft\.KeyVault\(.* ) [,;)]? $",
        Options
    )]
    private static partial Regex Parameter();

    [GeneratedRegex(
        @"^(?: [@:$] [a-z_]+ | % [a-z_]+ % | \{ @?[a-z_.]+ \} | < [a-z_ -]+ > | \#\{ [a-z_.]+ \}\#? )$",
        Options
    )]
    private static partial Regex Variable();

    // What a manual or a build's default puts in a secret's place, such as "your-api-key" and "<token here>".
    [GeneratedRegex(
        """
            ^(?: [<\[{]? (?: your | insert | enter | replace | put | no ) (?: [ _-] [a-z]+ ){0,5} [ _-]
                 (?: key | token | secret | password | here ) [>\]}]?
               | < (?: [a-z]+ [ _-] ){0,4} (?: key | token | secret | password | value | private | here ) >
               | (?-i: \$ [A-Z]+ (?: _ [A-Z]+ )+ | % [A-Z]+ (?: _ [A-Z]+ )+ % | __ [A-Z]+ (?: _ [A-Z]+ )* __ )
               | \$ \{? env : \w+ \}? | placeholder )$
            """,
        Options
    )]
    private static partial Regex Instruction();

    [GeneratedRegex(
        @"^(?: (?:System|Microsoft|Azure) (?:\.[A-Z][A-Za-z]+)+ (?:`\d.*|\[\])?
        | (?:[A-Za-z]\w*\.)+ [A-Z]\w* (?:Exception|Error) ) [:.,]? $",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TypeName();

    [GeneratedRegex("[0-9a-f]{8} (?:-[0-9a-f]{4}){3} -[0-9a-f]{12}", Options)]
    private static partial Regex Uuid();

    // The session token of Cosmos DB is a partition and a place in its log, such as 0:-1#12345.
    [GeneratedRegex(@"^ \d{1,5} : -?\d{1,5} \# \d+ (?: \# \d+ = -?\d+ )* $", Options)]
    private static partial Regex CosmosSession();

    // The two halves of a VPN tunnel's id, which IKE calls cookies and sends in the clear.
    [GeneratedRegex(@"^ [0-9a-f]{16} [-/] [0-9a-f]{16} \b", Options)]
    private static partial Regex IkeCookies();

    // Answers, log levels, permissions, and the message ids of Windows events.
    [GeneratedRegex(
        @"^(?: yes | no | on | off | enabled | disabled | default | unknown | never | <never> | required | optional
        | auto | valid | invalid | expired | present | missing | success | failure | ok | bearer | trace | debug
        | verbose | information | info | warning | warn | error | critical | fatal | read | write | inherit | same-origin | include | omit
            | -?\d | %%\d+ )$",
        Options
    )]
    private static partial Regex State();

    // One byte, an HRESULT or an NTSTATUS.
    [GeneratedRegex("^0x (?: 0{0,15} [0-9a-f]{1,2} | [8c]0 [0-9a-f]{6} ) $", Options)]
    private static partial Regex FlagsOrErrorCode();

    // An operating system's token is a handle of 32 bits, or an address in a 64-bit process.
    [GeneratedRegex("^0x 0{0,8} (?: [0-9a-f]{1,8} | (?:7f|55|56|60) [0-9a-f]{10} ) $", Options)]
    private static partial Regex Handle();

    // Switches and kernels call an id of 64 bits a cookie. A cookie of HTTP has a name and an equals sign.
    [GeneratedRegex(@"^(?: 0x [0-9a-f]{1,16} | \d{1,20} )$", Options)]
    private static partial Regex FlowCookie();

    // Counts, Unix and Windows times, dates and durations. Four to nine digits could be a code.
    [GeneratedRegex(
        @"^(?: -?\d{1,3} (?:\.\d+)? (?:ms|[smhd%])? | 1\d{9} (?:\.\d+|\d{3}|\d{8})?
        | \d{1,4} [-./:] \d\d? [-./:] \d{1,4} [\d:.TZ+ -]* (?:[AP]M)? ) [.,;]? $",
        Options
    )]
    private static partial Regex Quantity();

    [GeneratedRegex(
        @"^[\[(^~v>= ]{0,3}\d{1,4}\.\d{1,3}\.(?:\d{1,5}|\*)(?:\.\d{1,5})?(?:-[a-z][a-z\d.]{0,24})?[, \d.\])]{0,16}$"
    )]
    private static partial Regex Version();

    [GeneratedRegex(
        @"^(?: /(?:home|root|usr|var|etc|opt|tmp|run|srv|mnt|app|src|Users|secrets|certs) (?:/[\w.@ /-]*)? $
        | [a-z]:\\{1,2}[\w.] | (?:\.{1,2}|~)/[\w./-]+$
            | (?-i: (?: / [a-z][a-z_-]{2,} ){2} (?: / [\w.@+-]* )* | (?: /? [a-z_.-]+ / )+ [\w.-]+ \. [a-z]{2,4} ) $ )",
        Options
    )]
    private static partial Regex PathOfFile();

    [GeneratedRegex(@"\.(?:jpe?g|png|gif|pdf|txt|csv|json|xml|zip|gz|log|html|pem|pfx|docx|xlsx|mp4)$", Options)]
    private static partial Regex FileName();

    [GeneratedRegex(
        @"^(?:[A-Za-z][a-z]{0,15}(?:[A-Z][a-z]{1,15}|[_.-][A-Za-z][a-z]{0,15})*|[A-Z]{2,16}(?:_[A-Z]{1,16})*)$"
    )]
    private static partial Regex Word();

    [GeneratedRegex(@"^[A-Za-z]{1,16}(?:,? [A-Za-z']{1,16}){2}")]
    private static partial Regex Sentence();

    // A phrase of random words has no capital at its start, and no article.
    [GeneratedRegex(@"^[A-Z][a-z]{1,15}(?: [a-z]{1,16}){0,3} (?:is an?|is the|of the|to the|for the) [a-z]")]
    private static partial Regex Prose();

    // What "kubectl describe" prints for a secret, and a column in a migration of EF Core.
    [GeneratedRegex(@"^(?:<set to the key |\d{1,7} bytes\b|table\.Column<)")]
    private static partial Regex Description();

    // android.os.BinderProxy@2bd79ce, or Token{a64f992 ...}
    [GeneratedRegex(@"^(?:[a-z]\w*(?:\.[\w$]+)+@[0-9a-f]+\b|[A-Za-z]*Token ?\{)")]
    private static partial Regex ObjectText();

    // Credential(username=ada, ...), Login { User = ada, ... } or {"email": ...}
    [GeneratedRegex(
        @"^\[? [\w.]{0,80} [ ]? [({\[] [ ]? ""? (?: user\w* | email | id | name | type | kind ) ""? [ ]? [=:]",
        Options
    )]
    private static partial Regex ObjectWithPlainStart();
}
