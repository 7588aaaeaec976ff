using System.Text.RegularExpressions;
using Redacted.Scrubbing;
using Redacted.Scrubbing.Finders;

namespace Redacted;

/// <summary>One kind of secret that a <see cref="Scrubber"/> looks for.</summary>
public sealed class ScrubRule
{
    internal const string DefaultMask = "***";

    ScrubRule(string name, Severity severity, string finds, string replacement = DefaultMask)
    {
        Name = name;
        Severity = severity;
        Finds = finds;
        Replacement = replacement;
        QuotedReplacement = $"\"{replacement}\"";
    }

    /// <summary>JSON Web Tokens, signed or encrypted.</summary>
    public static ScrubRule Jwt { get; } = new("jwt", Severity.High, "JSON Web Tokens, signed or encrypted");

    /// <summary>The credential after <c>Bearer</c>.</summary>
    public static ScrubRule Bearer { get; } = new("bearer", Severity.High, "the credential after Bearer");

    /// <summary>The credential after <c>Basic</c>.</summary>
    public static ScrubRule Basic { get; } = new("basic", Severity.High, "the credential after Basic");

    /// <summary>AWS access key ids and Bedrock keys.</summary>
    public static ScrubRule AwsKey { get; } = new("aws-key", Severity.High, "AWS access key ids and Bedrock keys");

    /// <summary>Entra client secrets, Azure DevOps tokens and Azure's marked keys.</summary>
    public static ScrubRule AzureKey { get; } =
        new("azure-key", Severity.High, "Entra client secrets, Azure DevOps tokens and Azure's marked keys");

    /// <summary>GitHub tokens.</summary>
    public static ScrubRule GitHubToken { get; } = new("github-token", Severity.High, "GitHub tokens");

    /// <summary>GitLab tokens.</summary>
    public static ScrubRule GitLabToken { get; } = new("gitlab-token", Severity.High, "GitLab tokens");

    /// <summary>API keys for nuget.org.</summary>
    public static ScrubRule NuGetKey { get; } = new("nuget-key", Severity.High, "API keys for nuget.org");

    /// <summary>npm tokens.</summary>
    public static ScrubRule NpmToken { get; } = new("npm-token", Severity.High, "npm tokens");

    /// <summary>OpenAI keys, and others of their format.</summary>
    public static ScrubRule OpenAIKey { get; } =
        new("openai-key", Severity.High, "OpenAI keys, and others of their format");

    /// <summary>Anthropic keys.</summary>
    public static ScrubRule AnthropicKey { get; } = new("anthropic-key", Severity.High, "Anthropic keys");

    /// <summary>Stripe secret, restricted and webhook keys.</summary>
    public static ScrubRule StripeKey { get; } =
        new("stripe-key", Severity.High, "Stripe secret, restricted and webhook keys");

    /// <summary>Slack tokens and webhook paths.</summary>
    public static ScrubRule SlackToken { get; } = new("slack-token", Severity.High, "Slack tokens and webhook paths");

    /// <summary>Google API keys, OAuth client secrets and access tokens.</summary>
    public static ScrubRule GoogleKey { get; } =
        new("google-key", Severity.High, "Google API keys, OAuth client secrets and access tokens");

    /// <summary>The keys of other vendors, by their prefix or marker.</summary>
    public static ScrubRule VendorKey { get; } =
        new("vendor-key", Severity.High, "the keys of other vendors, by their prefix or marker");

    /// <summary>The secret path of a webhook or a bot.</summary>
    public static ScrubRule Webhook { get; } = new("webhook", Severity.High, "the secret path of a webhook or a bot");

    /// <summary>Password hashes that name their algorithm.</summary>
    public static ScrubRule PasswordHash { get; } =
        new("password-hash", Severity.High, "password hashes that name their algorithm");

    /// <summary>PEM private keys, the whole block.</summary>
    public static ScrubRule PrivateKey { get; } =
        new("private-key", Severity.Critical, "PEM private keys, the whole block");

    /// <summary>The password in a URL, or a token as its user.</summary>
    public static ScrubRule UrlPassword { get; } =
        new("url-password", Severity.High, "the password in a URL, or a token as its user");

    /// <summary>The value of a sensitive name or option.</summary>
    public static ScrubRule NamedValue { get; } =
        new("named-value", Severity.High, "the value of a sensitive name or option");

    /// <summary>E-mail addresses.</summary>
    public static ScrubRule Email { get; } = new("email", Severity.Medium, "e-mail addresses");

    /// <summary>Payment card numbers, plain or grouped.</summary>
    public static ScrubRule CardNumber { get; } =
        new("card-number", Severity.High, "payment card numbers, plain or grouped");

    /// <summary>US Social Security numbers, with their hyphens.</summary>
    public static ScrubRule UsSsn { get; } =
        new("us-ssn", Severity.High, "US Social Security numbers, with their hyphens");

    /// <summary>Korean resident registration numbers, with their hyphen.</summary>
    public static ScrubRule KoreanRrn { get; } =
        new("korean-rrn", Severity.High, "Korean resident registration numbers, with their hyphen");

    /// <summary>International bank account numbers, plain or grouped.</summary>
    public static ScrubRule Iban { get; } =
        new("iban", Severity.Medium, "international bank account numbers, plain or grouped");

    /// <summary>
    /// Long strings that look random. It also hits hashes and ids, so it is not among the <see cref="Defaults"/>.
    /// </summary>
    public static ScrubRule HighEntropy { get; } =
        new("high-entropy", Severity.Low, "long strings that look random") { Finder = new EntropyFinder() };

    /// <summary>The rules of <see cref="Scrubber.Default"/>.</summary>
    public static IReadOnlyList<ScrubRule> Defaults { get; } =
    [
        Jwt,
        Bearer,
        Basic,
        AwsKey,
        AzureKey,
        GitHubToken,
        GitLabToken,
        NuGetKey,
        NpmToken,
        OpenAIKey,
        AnthropicKey,
        StripeKey,
        SlackToken,
        GoogleKey,
        VendorKey,
        Webhook,
        PasswordHash,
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

    /// <summary>The values of <see cref="KnownSecrets"/>, which every scrubber finds.</summary>
    internal static ScrubRule KnownValue { get; } =
        new("known-value", Severity.High, "values that you have named as secrets");

    /// <summary>The replacement as a JSON string, which takes the place of a number or an object.</summary>
    internal string QuotedReplacement { get; }

    /// <summary>What the rule finds, in words for a report.</summary>
    internal string Finds { get; }

    /// <summary>The pass of a rule that is not found from a clue.</summary>
    internal IFinder? Finder { get; private set; }

    /// <summary>
    /// A rule of your own. It runs without backtracking where the pattern allows, and always under a time limit.
    /// </summary>
    /// <param name="name">The name that its findings carry.</param>
    /// <param name="pattern">
    /// A .NET regular expression. If it has a group named <c>secret</c>, only that group is replaced.
    /// </param>
    /// <param name="replacement">Plain text: <c>$1</c> is not expanded.</param>
    /// <param name="severity">The severity that its findings carry.</param>
    /// <param name="timeout">
    /// The limit for one text, one second by default. When it runs out, the whole text is masked.
    /// </param>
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
        return Of(
            name,
            BoundedRegex.Create(pattern, RegexOptions.None, timeout),
            replacement,
            severity,
            masksOnTimeout: true
        );
    }

    /// <summary>The rule's name.</summary>
    public override string ToString() => Name;

    /// <summary>A user's rule for whole files, where masking all that it could not search would destroy them.</summary>
    internal static ScrubRule FailingOnTimeout(string name, Regex regex, string replacement, Severity severity) =>
        Of(name, regex, replacement, severity, masksOnTimeout: false);

    static ScrubRule Of(string name, Regex regex, string replacement, Severity severity, bool masksOnTimeout)
    {
        var rule = new ScrubRule(name, severity, "text that matches a pattern of your own", replacement);
        rule.Finder = new RegexFinder(rule, regex, masksOnTimeout);
        return rule;
    }
}
