#if NET
using Name = System.ReadOnlySpan<char>;
#else
using Name = string;
#endif

namespace Redacted.Fody.Names;

/// <summary>
/// Names that usually hold a secret, matched by whole words and without allocating.
/// Redacted.Runtime compiles this same file. docs/rules.md repeats the lists, and a test keeps it so.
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
        "api key",
        "api keys",
        "access key",
        "account key",
        "secret key",
        "private key",
        "signing key",
        "encryption key",
        "subscription key",
        "credential",
        "credentials",
        "authorization",
        "cookie",
        "cookies",
        "connection string",
        "connection strings",
        "card number",
        "credit card",
        "cvv",
        "cvc",
        "ssn",
        "social security number",
        "iban",
    ];

    /// <summary>Next after the phrase, or last in the name, these say that the member is about a secret and is not one.</summary>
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
    ];

    static readonly ILookup<int, string> PhrasesByInitials = Phrases.ToLookup(phrase => Initials(phrase, 0));

    static readonly string[][] Candidates =
    [
        .. Enumerable.Range(0, 1024).Select(initials => PhrasesByInitials[initials].ToArray()),
    ];

    public static bool IsMatch(Name name) => EndOfMatch(name) > 0;

    /// <returns>Where the last phrase in the name ends, or 0 when it has none.</returns>
    public static int EndOfMatch(Name name)
    {
        int previous = -1,
            found = 0;
        for (
            var start = NextWord(name, 0);
            start + 1 < name.Length;
            previous = start, start = NextWord(name, WordEnd(name, start))
        )
        {
            foreach (var phrase in Candidates[Initials(name, start)])
            {
                var end = MatchEnd(name, start, phrase);
                if (
                    end > found
                    && !IsDescribed(name, end)
                    && !(phrase == "token" && previous >= 0 && IsAnyOf(name, previous, HarmlessTokens))
                )
                {
                    found = end;
                }
            }
        }

        return found;
    }

    // The low five bits of a letter are the same in both cases.
    static int Initials(Name name, int start) => ((name[start] & 31) << 5) | (name[start + 1] & 31);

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
            else if (at >= name.Length || (name[at++] | 0x20) != letter)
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
