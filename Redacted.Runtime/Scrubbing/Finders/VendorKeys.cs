using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>The formats of keys that vendors issue.</summary>
static class VendorKeys
{
    static readonly SearchValues<char> Dotted = SearchValues.Create(Characters.LettersAndDigits + "-_.");
    static readonly SearchValues<char> Word = SearchValues.Create(Characters.LettersAndDigits + "_");
    static readonly SearchValues<char> Path = SearchValues.Create(Characters.LettersAndDigits + "/");

    static readonly Format[] Formats =
    [
        new(
            ScrubRule.AwsKey,
            ["AKIA", "ASIA", "ABIA", "ACCA"],
            SearchValues.Create(Characters.Capitals + Characters.Digits),
            16,
            IsExact: true
        ),
        new(ScrubRule.GitHubToken, ["ghp_", "gho_", "ghu_", "ghr_"], Characters.Alphanumeric, 36),
        new(ScrubRule.GitHubToken, ["ghs_"], Dotted, 36),
        new(ScrubRule.GitHubToken, ["github_pat_"], Word, 36),
        new(ScrubRule.StripeKey, ["sk_live_", "sk_test_", "sk_org_", "rk_live_", "rk_test_"], Word, 16),
        new(ScrubRule.StripeKey, ["whsec_"], Characters.Base64, 24),
        new(
            ScrubRule.SlackToken,
            [
                "xoxb-",
                "xoxp-",
                "xoxa-",
                "xoxr-",
                "xoxs-",
                "xoxc-",
                "xoxd-",
                "xoxe-",
                "xoxe.xoxb-",
                "xoxe.xoxp-",
                "xapp-",
                "xwfp-",
            ],
            Characters.Base64Url,
            16,
            NeedsDigit: true
        ),
        new(
            ScrubRule.SlackToken,
            ["hooks.slack.com/services/", "hooks.slack.com/workflows/", "hooks.slack.com/triggers/"],
            Path,
            24,
            KeepsPrefix: true
        ),
        new(ScrubRule.GoogleKey, ["AIza"], Characters.Base64Url, 35),
        new(ScrubRule.GoogleKey, ["GOCSPX-"], Characters.Base64Url, 24),
        new(ScrubRule.GoogleKey, ["ya29."], Dotted, 24),
    ];

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        foreach (var format in Formats)
        {
            foreach (var prefix in format.Prefixes)
            {
                if (text[start..].StartsWith(prefix))
                {
                    return Read(text, start, start + prefix.Length, format, ref findings);
                }
            }
        }

        return start;
    }

    static int Read(ReadOnlySpan<char> text, int start, int body, Format format, ref Findings findings)
    {
        var key = text[body..text.Skip(format.Alphabet, body)].TrimEnd('.');
        var end = body + key.Length;
        var fits = format.IsExact
            ? key.Length == format.Length && !char.IsAsciiLetter(text.At(end))
            : key.Length >= format.Length;
        if (fits && (!format.NeedsDigit || key.ContainsAny(Characters.Digit)))
        {
            findings.Add(format.Rule, format.KeepsPrefix ? body : start, end);
        }

        return fits ? end : body;
    }

    /// <summary>Vendors lengthen their keys, so <c>Length</c>, which counts what follows the prefix, is a minimum unless it is exact.</summary>
    sealed record Format(
        ScrubRule Rule,
        string[] Prefixes,
        SearchValues<char> Alphabet,
        int Length,
        bool IsExact = false,
        bool NeedsDigit = false,
        bool KeepsPrefix = false
    );
}
