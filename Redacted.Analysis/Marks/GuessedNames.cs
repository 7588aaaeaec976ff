using System.Text.RegularExpressions;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Marks;

/// <summary>
/// Says which names the weaver takes for a secret's. It asks more than the loggers do, since what it hides spreads.
/// An English compound ends in its head: <c>AdminPassword</c> is a password, and <c>PasswordAttempts</c> are attempts.
/// docs/reference/rules.md repeats the lists, and a test keeps it so.
/// </summary>
sealed class GuessedNames(Universe universe)
{
    /// <summary>As the last word, these name a form or a version of what stands before them.</summary>
    public static readonly HashSet<string> Forms = Words(
        "value hash hashes salt digest sha handle blob bytes chars text string str data content header code number pem json xml base hex raw "
            + "plain plaintext encrypted encoded hashed confirm confirmation repeat new old"
    );

    /// <summary>A compound ends before one of these, as <c>PasswordForAdmin</c> does.</summary>
    public static readonly HashSet<string> Prepositions = Words("for of from to in on by");

    /// <summary>Beside a bare <c>Token</c>, in the name of its type or of another member, these say that it grants access.</summary>
    public static readonly HashSet<string> SignsOfAccess = Words(
        "auth authentication authorization oauth jwt bearer login session credential credentials password secret api "
            + "access refresh expires expiry expiration user username email account client options settings config configuration "
            + "webhook bot url request response connection"
    );

    /// <summary>Most parameters are no members, and a wrong one floods its callees. So only these endings count.</summary>
    public static readonly string[] ParameterEndings =
    [
        "password",
        "passwd",
        "passphrase",
        "pass phrase",
        "secret",
        "secret key",
        "api key",
        "private key",
        "access token",
        "refresh token",
        "id token",
        "auth token",
        "api token",
        "bearer token",
        "session token",
    ];

    /// <summary>A method whose name starts with one of these gives what the rest of its name says.</summary>
    public static readonly HashSet<string> Getters = Words(
        "get create generate acquire fetch read retrieve issue request"
    );

    const string Token = "token";

    static readonly Regex Word = new("[A-Z]+(?![a-z])|[A-Z]?[a-z]+");

    readonly Dictionary<string, List<string>?> heads = [];

    public static bool NamesConnectionString(string name) => NamePattern.Normalize(name).Contains("CONNECTIONSTRING");

    /// <param name="name">The member's name.</param>
    /// <param name="type">The type of its value.</param>
    /// <param name="owner">The type that has it, or null where the name alone has to do.</param>
    public bool IsSecret(string name, TypeReference? type, TypeDefinition? owner) =>
        HeadOf(name) is { } head && Fits(head, type, Split(CompilerNames.ShortName(name)).Count == 1 ? owner : null);

    public bool IsSecretParameter(ParameterDefinition parameter)
    {
        if (HeadOf(parameter.Name) is not { } head || !IsText(parameter.ParameterType))
        {
            return false;
        }

        var spaced = " " + string.Join(" ", head);
        return Array.Exists(ParameterEndings, ending => spaced.EndsWith(" " + ending, StringComparison.Ordinal));
    }

    /// <summary>As <c>GetAccessTokenAsync</c> does.</summary>
    public bool GivesSecret(string method) => HeadOfResult(method) is not null;

    public bool GivesSecret(MethodReference method)
    {
        var result = Generics.ResultOf(method);
        return HeadOfResult(method.Name) is { } head
            && IsText(result)
            && Fits(head, result, universe.Resolve(method.DeclaringType));
    }

    /// <summary>A setting is one when its last part is, and so is each of the <c>ConnectionStrings</c>.</summary>
    public bool IsSecretKey(string key) =>
        HeadOf(key.Substring(key.LastIndexOf(':') + 1)) is not null
        || HeadOf(key) is not null
        || (key.Contains(":") && NamesConnectionString(key.Split(':')[0]));

    /// <summary>Whether the type is text, or a collection of texts.</summary>
    public bool IsText(TypeReference? type) => universe.Kinds.Of(universe.Kinds.InnermostOf(type)) == TypeKind.Text;

    static HashSet<string> Words(string words) => [.. words.Split(' ')];

    static List<string> Split(string name) =>
        [.. Word.Matches(name).Cast<Match>().Select(word => word.Value.ToLowerInvariant())];

    static List<string>? FindHead(string name)
    {
        var words = Split(name);
        var end = words.FindIndex(Math.Min(1, words.Count), Prepositions.Contains);
        for (var count = end < 0 ? words.Count : end; count > 0; count--)
        {
            var head = words.GetRange(0, count);
            var joined = string.Join("_", head);
            if (CommonNames.EndOfMatch(joined) == joined.Length)
            {
                return head;
            }

            if (!Forms.Contains(words[count - 1]))
            {
                break;
            }
        }

        return null;
    }

    /// <returns>The words up to and with the secret's own, or null if the name is no secret's.</returns>
    List<string>? HeadOf(string name)
    {
        // An explicit implementation has its interface's name before its own.
        name = CompilerNames.ShortName(name);
        return CommonNames.IsMatch(name) ? heads.GetOrAdd(name, FindHead) : null;
    }

    List<string>? HeadOfResult(string method)
    {
        var words = CommonNames.IsMatch(method) && !method.Contains("_") ? Split(CompilerNames.ShortName(method)) : [];
        var isGetter = words.Count > 1 && Getters.Contains(words[0]);
        return isGetter ? HeadOf(string.Join("_", words.Skip(1).Where(word => word != "async"))) : null;
    }

    bool Fits(List<string> head, TypeReference? type, TypeDefinition? owner)
    {
        var inner = universe.Kinds.InnermostOf(type);
        var holdsNothing = universe.Kinds.Of(inner) is TypeKind.Verdict or TypeKind.Plumbing;
        if (holdsNothing || KnownTypes.Times.Contains(inner) || universe.Kinds.IsEnum(inner))
        {
            return false;
        }

        // Lexers, leases and checkpoints have tokens too. One that grants access is text, and has company that says so.
        var isAnyToken =
            head[head.Count - 1] == Token && !CommonNames.Phrases.Contains(string.Join(" ", head.Skip(head.Count - 2)));
        if (head.Count == 1 && head[0] == Token)
        {
            return IsText(type) && (owner is null || GrantsAccess(owner));
        }

        return !isAnyToken || IsText(type);
    }

    static bool GrantsAccess(TypeDefinition owner) =>
        owner
            .Properties.Select(property => property.Name)
            .Concat(owner.Fields.Select(field => field.Name))
            .Prepend(owner.Name)
            .SelectMany(Split)
            .Any(SignsOfAccess.Contains);
}
