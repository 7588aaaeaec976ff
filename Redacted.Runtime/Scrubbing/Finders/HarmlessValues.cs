using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Finders;

/// <summary>What follows a sensitive name in ordinary logs without being a secret.</summary>
static partial class HarmlessValues
{
    public const int Longest = 128;

    const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Judges the value that takes the first <paramref name="length"/> characters of <paramref name="rest"/>.</summary>
    public static bool Includes(ReadOnlySpan<char> name, ReadOnlySpan<char> rest, int length, bool isProse) =>
        Literal().IsMatch(rest[..length])
        || (isProse && Status().IsMatch(rest))
        || (name is "PWD" && rest is ['/', ..])
        || (name.EndsWith("token", StringComparison.OrdinalIgnoreCase) && ObjectText().IsMatch(rest));

    /// <summary>Whether this is a mask already, perhaps with a few characters, a fingerprint or more prose after it.</summary>
    public static bool IsMasked(ReadOnlySpan<char> value) => Masked().IsMatch(value[..Math.Min(value.Length, 24)]);

    /// <summary>Whether a name still names a secret when these words follow the sensitive one.</summary>
    public static bool IsPartOfSecretName(ReadOnlySpan<char> rest) => SecretEnding().IsMatch(rest);

    [GeneratedRegex(
        @"^(?:\(?null\)?|<?nil>?|none|true|false|undefined|\{?\}?|\[\]|\(\)|\?|\$\d\d?|@p\d+|@__\w+)$",
        AnyCase
    )]
    private static partial Regex Literal();

    [GeneratedRegex(
        @"^(?:an?|the|no|not|is|was|has|for|of|to|in|yes|ok|cannot|can't|could|unable|failed|failure|error|invalid|incorrect|wrong|missing|required|expired|empty|unknown|denied|"
            + @"success|successful|succeeded|enabled|disabled|timeout|timed|connection|permission|unauthorized|forbidden|(?:password|user|policy|request|retrying|refreshing|using|waiting|skipping|unexpected)(?= \w)|authentication)[.,:;]?(?:$|[\s""])",
        AnyCase
    )]
    private static partial Regex Status();

    // How Java and Android print an object: android.os.BinderProxy@2bd79ce, or Token{a64f992 ...}
    [GeneratedRegex(@"^(?:[a-z]\w*(?:\.[\w$]+)+@[0-9a-f]+\b|[A-Za-z]*Token ?\{)")]
    private static partial Regex ObjectText();

    [GeneratedRegex(@"^\*\*\*(?:\*{0,16}$|#[0-9a-f]{16}$|\w{1,4}$|[,.]? )")]
    private static partial Regex Masked();

    [GeneratedRegex(
        @"^[-_. :]?(?:\d*|hash|value|key|base|digest|confirmation|confirm|old|new|text|string|data|header|(?<=:)\w+)$",
        AnyCase
    )]
    private static partial Regex SecretEnding();
}
