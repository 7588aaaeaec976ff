using System.Text.RegularExpressions;
using Redacted.Scrubbing;
using Redacted.Scrubbing.Finders;

namespace Redacted;

/// <summary>One kind of secret that a <see cref="Scrubber"/> looks for.</summary>
public sealed class ScrubRule
{
    ScrubRule(string name, Severity severity, IFinder? finder, string replacement = Secret.DefaultMask) =>
        (Name, Severity, Finder, Replacement) = (name, severity, finder!, replacement);

    /// <summary>JSON Web Tokens, signed or encrypted.</summary>
    public static ScrubRule Jwt { get; } = new("jwt", Severity.High, TokenFinder.Instance);

    /// <summary>The credential after <c>Bearer</c>.</summary>
    public static ScrubRule Bearer { get; } = new("bearer", Severity.High, TokenFinder.Instance);

    /// <summary>The credential after <c>Basic</c>.</summary>
    public static ScrubRule Basic { get; } = new("basic", Severity.High, TokenFinder.Instance);

    /// <summary>AWS access key ids.</summary>
    public static ScrubRule AwsKey { get; } = new("aws-key", Severity.High, TokenFinder.Instance);

    /// <summary>GitHub tokens.</summary>
    public static ScrubRule GitHubToken { get; } = new("github-token", Severity.High, TokenFinder.Instance);

    /// <summary>Stripe secret, restricted and webhook keys.</summary>
    public static ScrubRule StripeKey { get; } = new("stripe-key", Severity.High, TokenFinder.Instance);

    /// <summary>Slack tokens and webhook paths.</summary>
    public static ScrubRule SlackToken { get; } = new("slack-token", Severity.High, TokenFinder.Instance);

    /// <summary>Google API keys, OAuth client secrets and access tokens.</summary>
    public static ScrubRule GoogleKey { get; } = new("google-key", Severity.High, TokenFinder.Instance);

    /// <summary>PEM private keys, the whole block.</summary>
    public static ScrubRule PrivateKey { get; } = new("private-key", Severity.Critical, TokenFinder.Instance);

    /// <summary>The password in a URL of any scheme.</summary>
    public static ScrubRule UrlPassword { get; } = new("url-password", Severity.High, CredentialFinder.Instance);

    /// <summary>The value of a sensitive name in a connection string, query string, header, JSON, XML or <c>name=value</c> text.</summary>
    public static ScrubRule NamedValue { get; } = new("named-value", Severity.High, CredentialFinder.Instance);

    /// <summary>E-mail addresses.</summary>
    public static ScrubRule Email { get; } = new("email", Severity.Medium, EmailFinder.Instance);

    /// <summary>Payment card numbers, plain or grouped.</summary>
    public static ScrubRule CardNumber { get; } = new("card-number", Severity.High, NumberFinder.Instance);

    /// <summary>US Social Security numbers, with their hyphens.</summary>
    public static ScrubRule UsSsn { get; } = new("us-ssn", Severity.High, NumberFinder.Instance);

    /// <summary>Korean resident registration numbers, with their hyphen.</summary>
    public static ScrubRule KoreanRrn { get; } = new("korean-rrn", Severity.High, NumberFinder.Instance);

    /// <summary>International bank account numbers, plain or grouped.</summary>
    public static ScrubRule Iban { get; } = new("iban", Severity.Medium, NumberFinder.Instance);

    /// <summary>Long strings that look random. It also hits hashes and ids, so it is not among the <see cref="Defaults"/>.</summary>
    public static ScrubRule HighEntropy { get; } = new("high-entropy", Severity.Low, new EntropyFinder());

    /// <summary>The rules of <see cref="Scrubber.Default"/>.</summary>
    public static IReadOnlyList<ScrubRule> Defaults { get; } =
    [
        Jwt,
        Bearer,
        Basic,
        AwsKey,
        GitHubToken,
        StripeKey,
        SlackToken,
        GoogleKey,
        PrivateKey,
        UrlPassword,
        NamedValue,
        Email,
        CardNumber,
        UsSsn,
        KoreanRrn,
        Iban,
    ];

    /// <summary>The name that findings carry.</summary>
    public string Name { get; }

    /// <summary>The severity that findings carry.</summary>
    public Severity Severity { get; }

    /// <summary>The text that takes a secret's place.</summary>
    public string Replacement { get; }

    internal IFinder Finder { get; private set; }

    /// <summary>A rule of your own. It runs without backtracking where the pattern allows, and always under a time limit.</summary>
    /// <param name="name">The name that its findings carry.</param>
    /// <param name="pattern">A .NET regular expression. If it has a group named <c>secret</c>, only that group is replaced.</param>
    /// <param name="replacement">Plain text: <c>$1</c> is not expanded.</param>
    /// <param name="severity">The severity that its findings carry.</param>
    /// <param name="timeout">The limit for one text, one second by default. When it runs out, the whole text is masked.</param>
    /// <exception cref="RegexParseException">The pattern is not valid.</exception>
    public static ScrubRule FromRegex(
        string name,
        string pattern,
        string replacement = "***",
        Severity severity = Severity.High,
        TimeSpan? timeout = null
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentException.ThrowIfNullOrEmpty(pattern);
        ArgumentNullException.ThrowIfNull(replacement);
        var rule = new ScrubRule(name, severity, null, replacement);
        rule.Finder = new RegexFinder(rule, BoundedRegex.Create(pattern, RegexOptions.None, timeout));
        return rule;
    }

    /// <summary>The rule's name.</summary>
    public override string ToString() => Name;
}
