#if NET
using Name = System.ReadOnlySpan<char>;
#else
using Name = string;
#endif

namespace Redacted.Names;

/// <summary>
/// Names that usually hold a secret, matched by whole words and without allocating.
/// docs/reference/rules.md repeats the lists, and a test keeps it so.
/// </summary>
static class CommonNames
{
    /// <summary>A space stands where a name may, but need not, break into words.</summary>
    public static readonly string[] Phrases =
    [
        "password",
        "passwords",
        "passwd",
        "pwd",
        "pass phrase",
        "pass code",
        "pin",
        "otp",
        "totp",
        "one time code",
        "verification code",
        "security code",
        "security answer",
        "recovery code",
        "recovery codes",
        "backup code",
        "backup codes",
        "recovery phrase",
        "seed phrase",
        "secret",
        "secrets",
        "client secret",
        "token",
        "access token",
        "refresh token",
        "auth token",
        "id token",
        "api token",
        "session token",
        "jwt",
        "client assertion",
        "code verifier",
        "api key",
        "api keys",
        "access key",
        "account key",
        "secret key",
        "private key",
        "signing key",
        "encryption key",
        "subscription key",
        "shared key",
        "preshared key",
        "master key",
        "decryption key",
        "session key",
        "hmac key",
        "license key",
        "recovery key",
        "shared access signature",
        "credential",
        "credentials",
        "authorization",
        "cookie",
        "cookies",
        "connection string",
        "connection strings",
        "card number",
        "credit card",
        "card security number",
        "card verification value",
        "cvv",
        "cvc",
        "ssn",
        "social security number",
        "iban",
    ];

    /// <summary>
    /// Next after the phrase, or last in the name, these say that the member is about a secret and is not one.
    /// </summary>
    public static readonly string[] Descriptions =
    [
        "count",
        "length",
        "size",
        "type",
        "kind",
        "name",
        "id",
        "index",
        "url",
        "uri",
        "endpoint",
        "path",
        "file",
        "expiry",
        "expiration",
        "expires",
        "expired",
        "at",
        "lifetime",
        "ttl",
        "timeout",
        "policy",
        "enabled",
        "required",
        "limit",
        "usage",
        "mode",
        "source",
        "service",
        "provider",
        "store",
        "hasher",
        "validator",
        "handler",
        "factory",
        "options",
        "prefix",
        "scheme",
        "format",
        "algorithm",
        "version",
        "status",
        "error",
        "scope",
        "scopes",
        "audience",
        "issuer",
        "selector",
        "strategy",
        "manager",
        "resolver",
        "callback",
        "arn",
        "ref",
        "reference",
        "seconds",
        "time",
        "date",
        "duration",
        "interval",
        "location",
        "domain",
        "types",
        "algorithms",
        "description",
        "check",
        "method",
        "username",
        "database",
        "namespace",
        "currency",
        "resource",
        "process",
        "spec",
        "list",
        "review",
        "projection",
        "bucket",
        "watcher",
        "lock",
        "principal",
        "parameters",
        "builder",
        "score",
        "rate",
        "response code",
        "without",
    ];

    /// <summary>Kinds of token that are no secret.</summary>
    public static readonly string[] HarmlessTokens =
    [
        "cancellation",
        "stopping",
        "syntax",
        "metadata",
        "change",
        "concurrency",
        "page",
        "paging",
        "pagination",
        "continuation",
        "next",
        "resume",
        "sync",
        "skip",
        "delta",
        "idempotency",
        "public key",
    ];

    /// <summary>Before a phrase, these say that the secret is not there.</summary>
    public static readonly string[] Negations = ["without"];

    const int LongestKind = 16;

    static readonly ILookup<int, string> PhrasesByInitials = Phrases.ToLookup(phrase => Initials(phrase, 0));

    static readonly string[][] Candidates =
    [
        .. Enumerable.Range(0, 1024).Select(initials => PhrasesByInitials[initials].ToArray()),
    ];

    public static bool IsMatch(Name name) => EndOfMatch(name) > 0;

    /// <returns>Where the last phrase in the name ends, or 0 when it has none.</returns>
    public static int EndOfMatch(Name name)
    {
        var found = 0;
        for (var start = NextWord(name, 0); start + 1 < name.Length; start = NextWord(name, WordEnd(name, start)))
        {
            foreach (var phrase in Candidates[Initials(name, start)])
            {
                var end = MatchEnd(name, start, phrase);
                if (end > found && !IsDescribed(name, end) && !IsQualified(name, start, phrase))
                {
                    found = end;
                }
            }
        }

        return found;
    }

    // The low five bits of a letter are the same in both cases.
    static int Initials(Name name, int start) => ((name[start] & 31) << 5) | (name[start + 1] & 31);

    static bool IsQualified(Name name, int start, string phrase) =>
        Follows(name, start, Negations) || (phrase == "token" && Follows(name, start, HarmlessTokens));

    static bool Follows(Name name, int token, string[] kinds)
    {
        // Only the last few letters before the word can hold its kind, which keeps a long name from taking long.
        for (var start = Math.Max(0, token - LongestKind); start < token; start++)
        {
            if (start > 0 && char.IsLetter(name[start - 1]) && !IsBreak(name, start))
            {
                continue;
            }

            foreach (var kind in kinds)
            {
                var end = MatchEnd(name, start, kind);
                if (end >= 0 && NextWord(name, end) == token)
                {
                    return true;
                }
            }
        }

        return false;
    }

    static bool IsDescribed(Name name, int end)
    {
        var next = NextWord(name, end);
        var last = next;
        for (var word = next; word < name.Length; word = NextWord(name, WordEnd(name, word)))
        {
            last = word;
        }

        return IsAnyOf(name, next, Descriptions) || IsAnyOf(name, last, Descriptions);
    }

    static bool IsAnyOf(Name name, int start, string[] words)
    {
        foreach (var word in words)
        {
            if (MatchEnd(name, start, word) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    static int MatchEnd(Name name, int at, string phrase)
    {
        foreach (var letter in phrase)
        {
            if (letter == ' ')
            {
                at = NextWord(name, at);
            }
            else if (at < name.Length && (name[at] | 0x20) == letter)
            {
                at++;
            }
            else
            {
                return -1;
            }
        }

        return IsBreak(name, at) ? at : -1;
    }

    static int NextWord(Name name, int at)
    {
        while (at < name.Length && !char.IsLetter(name[at]))
        {
            at++;
        }

        return at;
    }

    static int WordEnd(Name name, int start)
    {
        var at = start + 1;
        while (!IsBreak(name, at))
        {
            at++;
        }

        return at;
    }

    // Breaks fall as in "api_key", "apiKey" and "APIKey".
    static bool IsBreak(Name name, int at) =>
        at >= name.Length
        || !char.IsLetter(name[at])
        || (
            char.IsUpper(name[at])
            && (!char.IsUpper(name[at - 1]) || (at + 1 < name.Length && char.IsLower(name[at + 1])))
        );
}
