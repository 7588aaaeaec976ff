using System.Buffers;
using System.Text;
using static Redacted.Scrubbing.Characters;
using static Redacted.ScrubRule;

namespace Redacted.Scrubbing.Keys;

/// <summary>The formats of keys, webhooks and password hashes. A row is all that a new one needs.</summary>
static class VendorKeys
{
    static readonly SearchValues<char> CapitalsAndDigits = SearchValues.Create(Capitals + Digits);
    static readonly SearchValues<char> DashedCapitals = SearchValues.Create(Capitals + Digits + "-");
    static readonly SearchValues<char> DashedHex = SearchValues.Create(Digits + "abcdefABCDEF-");
    static readonly SearchValues<char> Word = AlphanumericAnd("_");
    static readonly SearchValues<char> WordBase64 = AlphanumericAnd("_+/=");
    static readonly SearchValues<char> PaddedBase64Url = AlphanumericAnd("-_=");
    static readonly SearchValues<char> EitherBase64 = AlphanumericAnd("-_+/=");
    static readonly SearchValues<char> Dotted = AlphanumericAnd("-_.");
    static readonly SearchValues<char> PaddedDotted = AlphanumericAnd("-_.=");
    static readonly SearchValues<char> DottedAlphanumeric = AlphanumericAnd(".");
    static readonly SearchValues<char> Entra = AlphanumericAnd("-_.~");
    static readonly SearchValues<char> Paths = AlphanumericAnd("-_.+/=@");
    static readonly SearchValues<char> BotToken = AlphanumericAnd("-_:");
    static readonly SearchValues<char> Crypt = AlphanumericAnd("./$=");
    static readonly SearchValues<char> Phc = AlphanumericAnd("-./$=,+:");

    public static readonly KeyFormat[] Formats =
    [
        // Amazon
        new(AwsKey, "AKIA ASIA ABIA ACCA", CapitalsAndDigits, 16, IsExact: true),
        new(AwsKey, "A3T", CapitalsAndDigits, 17, IsExact: true),
        new(AwsKey, "ABSK", Base64, 109),
        new(AwsKey, "bedrock-api-key-", Base64, 28),
        // Microsoft. Azure's keys carry the mark of their service near the end.
        new(AzureKey, "Q~", Entra, 31, Before: 4),
        new(AzureKey, "JQQJ9", Base64, 27, Before: 52),
        new(AzureKey, "+ARm +AEh +ASb AIoT AzCa AZEG", Base64, 6, Before: 33),
        new(AzureKey, "AzSe +ACR", Base64, 6, Before: 42),
        new(AzureKey, "AzFu", PaddedBase64Url, 6, Before: 44),
        new(AzureKey, "+ASt +ABa +AMC ACDb APIM", Base64, 6, Before: 76),
        new(NuGetKey, "oy2 OY2", Alphanumeric, 43, IsExact: true),
        // Source hosts and package registries
        new(GitHubToken, "ghp_ gho_ ghu_ ghr_", Alphanumeric, 36),
        new(GitHubToken, "ghs_", Dotted, 36),
        new(GitHubToken, "github_pat_", Word, 36),
        new(GitHubToken, "secret_scanning_", Word, 39),
        new(GitLabToken, "glpat- gldt- glrt- glrtr- glft- glffct- glimt- glsoat- glcbt- glwt-", Dotted, 20),
        new(GitLabToken, "glptt- glagent- gloas- GR1348941", Dotted, 20),
        new(GitLabToken, "_gitlab_session=", Alphanumeric, 32, KeepsMarker: true),
        new(NpmToken, "npm_", Alphanumeric, 36),
        new(VendorKey, "pypi-AgE", Base64Url, 50),
        new(VendorKey, "rubygems_", Hex, 48),
        new(VendorKey, "CLOJARS_ clojars_", Alphanumeric, 60),
        new(VendorKey, "dckr_pat_ dckr_oat_", Base64Url, 27),
        new(VendorKey, "AKCp", Alphanumeric, 69, IsExact: true), // JFrog
        new(VendorKey, "cmVmd", Alphanumeric, 59, IsExact: true), // JFrog
        new(VendorKey, "ATATT3 ATCTT3", PaddedBase64Url, 100), // Atlassian
        // AI services
        new(OpenAIKey, "sk-proj- sk-svcacct- sk-admin- sk-None-", Base64Url, 40),
        new(OpenAIKey, "sk-", Alphanumeric, 32),
        new(AnthropicKey, "sk-ant-", Base64Url, 32),
        new(VendorKey, "sk-or-v1-", Hex, 64), // OpenRouter
        new(VendorKey, "hf_ api_org_", Alphanumeric, 34), // Hugging Face
        new(VendorKey, "pplx-", Alphanumeric, 48), // Perplexity
        new(VendorKey, "gsk_", Alphanumeric, 52), // Groq
        new(VendorKey, "xai-", Alphanumeric, 80),
        // Payments and shops
        new(StripeKey, "sk_live_ sk_test_ sk_prod_ sk_org_ rk_live_ rk_test_ rk_prod_", Word, 10),
        new(StripeKey, "whsec_", Base64, 24),
        new(VendorKey, "shpat_ shpca_ shppa_ shpss_", Hex, 32), // Shopify
        new(VendorKey, "sq0atp- sq0csp-", Base64Url, 22), // Square
        new(VendorKey, "EAAA", Base64Url, 60, IsExact: true), // Square
        new(VendorKey, "FLWSECK- FLWSECK_TEST-", Base64Url, 12), // Flutterwave
        new(VendorKey, "access-sandbox- access-development- access-production-", DashedHex, 36), // Plaid
        new(VendorKey, "shippo_live_ shippo_test_", Hex, 40),
        new(VendorKey, "duffel_live_ duffel_test_", PaddedBase64Url, 43),
        new(VendorKey, "EZAK EZTK", Alphanumeric, 54, IsExact: true), // EasyPost
        // Messaging
        new(SlackToken, "xoxb- xoxp- xoxa- xoxr- xoxs- xoxo- xoxc- xoxd- xoxe-", Base64Url, 8),
        new(SlackToken, "xoxe.xoxb- xoxe.xoxp- xapp- xwfp-", Base64Url, 10),
        new(VendorKey, "SG.", PaddedDotted, 66), // SendGrid
        new(VendorKey, "xkeysib- xsmtpsib-", Base64Url, 81), // Brevo
        new(VendorKey, "SK", Hex, 32, IsExact: true), // Twilio
        new(VendorKey, "EAAM EAAC EAAG", Alphanumeric, 100), // Facebook
        new(VendorKey, ":AA", Base64Url, 32, Before: 9), // Telegram
        new(VendorKey, ":AA", Base64Url, 32, Before: 10), // Telegram
        // Clouds and hosting
        new(GoogleKey, "AIza", Base64Url, 35),
        new(GoogleKey, "GOCSPX-", Base64Url, 24),
        new(GoogleKey, "ya29.", Dotted, 24),
        new(VendorKey, "LTAI", Alphanumeric, 20, IsExact: true), // Alibaba
        new(VendorKey, "dop_v1_ doo_v1_ dor_v1_", Hex, 64), // DigitalOcean
        new(VendorKey, "v1.0-", DashedHex, 171), // Cloudflare
        new(VendorKey, "fo1_", Base64Url, 43), // Fly.io
        new(VendorKey, "fm1a_ fm1r_ fm2_", Base64, 100), // Fly.io
        new(VendorKey, "HRKU-", Base64Url, 36), // Heroku
        new(VendorKey, "nfp_", Alphanumeric, 36), // Netlify
        new(VendorKey, "tk-us-", Base64Url, 48), // Scalingo
        new(VendorKey, "sha256~", Base64Url, 43), // OpenShift
        new(VendorKey, "AQVN", Base64Url, 35), // Yandex
        new(VendorKey, "tskey-", Base64Url, 24), // Tailscale
        new(VendorKey, "dnkey-", PaddedBase64Url, 79), // Defined Networking
        // Data
        new(VendorKey, "dapi", DashedHex, 32), // Databricks
        new(VendorKey, "4b1d", Alphanumeric, 38, IsExact: true), // ClickHouse
        new(VendorKey, "pscale_tkn_ pscale_pw_ pscale_oauth_", PaddedDotted, 32), // PlanetScale
        new(VendorKey, "sbp_", Hex, 40), // Supabase
        new(VendorKey, "sb_secret_", Base64Url, 31), // Supabase
        new(VendorKey, "pnu_ pnb_", Alphanumeric, 36), // Prefect
        new(VendorKey, "_mmk", Word, 0, Before: 36, IsExact: true), // MaxMind
        // Deployment and secret stores
        new(VendorKey, "API-", CapitalsAndDigits, 26), // Octopus Deploy
        new(VendorKey, "hvs. hvb. hvr.", Base64Url, 24), // HashiCorp Vault
        new(VendorKey, ".atlasv1.", PaddedBase64Url, 60, Before: 14), // Terraform
        new(VendorKey, "pul-", Hex, 40), // Pulumi
        new(VendorKey, "dp.pt. dp.st. dp.sa. dp.ct.", Dotted, 40), // Doppler
        new(VendorKey, "ops_eyJ", EitherBase64, 100), // 1Password
        new(VendorKey, "A3-", DashedCapitals, 36), // 1Password
        new(VendorKey, "AGE-SECRET-KEY-1", CapitalsAndDigits, 58),
        new(VendorKey, "pat. sat.", Dotted, 68, IsExact: true), // Harness
        new(VendorKey, "ico-", Alphanumeric, 32, IsExact: true), // Infracost
        new(VendorKey, "sm_aat_ sm_pat_ sm_sat_", Alphanumeric, 16), // SettleMint
        new(VendorKey, "scauth_ authress_", Paths, 50),
        // Monitoring and code quality
        new(VendorKey, "glc_ eyJrIjoi", Base64, 32), // Grafana
        new(VendorKey, "glsa_", Word, 41), // Grafana
        new(VendorKey, "sntrys_", WordBase64, 60), // Sentry
        new(VendorKey, "sntryu_", Hex, 64), // Sentry
        new(VendorKey, "dt0c01.", Dotted, 89), // Dynatrace
        new(VendorKey, "NRAK- NRII- NRJS-", Base64Url, 19), // New Relic
        new(VendorKey, "squ_ sqp_ sqa_", Alphanumeric, 40), // SonarQube
        new(VendorKey, "sgp_", Word, 40), // Sourcegraph
        // Other services
        new(VendorKey, "p8e-", Base64Url, 32), // Adobe
        new(VendorKey, "pat", DottedAlphanumeric, 79, IsExact: true), // Airtable
        new(VendorKey, "sl.", PaddedDotted, 130), // Dropbox
        new(VendorKey, "figd_", Base64Url, 40), // Figma
        new(VendorKey, "fio-u-", PaddedBase64Url, 64), // Frame.io
        new(VendorKey, "s-s4t2ud- s-s4t2af-", Hex, 64), // 42
        new(VendorKey, "lin_api_", Alphanumeric, 40), // Linear
        new(VendorKey, "ntn_", Alphanumeric, 46), // Notion
        new(VendorKey, "PMAK-", DashedHex, 59), // Postman
        new(VendorKey, "rdme_", Alphanumeric, 70), // ReadMe
        new(VendorKey, "tfp_", PaddedDotted, 59), // Typeform
        // A JSON Web Token that was encoded in Base64 once more
        new(Jwt, "ZXlK", EitherBase64, 40),
        // Paths that work as a password
        new(
            SlackToken,
            "hooks.slack.com/services/ hooks.slack.com/workflows/ hooks.slack.com/triggers/",
            Paths,
            24,
            KeepsMarker: true
        ),
        new(Webhook, "discord.com/api/webhooks/ discordapp.com/api/webhooks/", Paths, 40, KeepsMarker: true),
        new(Webhook, "discord.com/api/v9/webhooks/ discord.com/api/v10/webhooks/", Paths, 40, KeepsMarker: true),
        new(Webhook, "api.telegram.org/bot api.telegram.org/file/bot", BotToken, 30, KeepsMarker: true),
        new(
            Webhook,
            ".office.com/webhookb2/ .office.com/webhook/ .office365.com/webhook/",
            Paths,
            40,
            KeepsMarker: true
        ),
        new(Webhook, "hooks.zapier.com/hooks/catch/ maker.ifttt.com/trigger/", Paths, 10, KeepsMarker: true),
        new(Webhook, "/open-apis/bot/v2/hook/", DashedHex, 36, KeepsMarker: true), // Lark
        new(Webhook, "events.pagerduty.com/integration/", Alphanumeric, 32, KeepsMarker: true),
        new(Webhook, "/hooks/", Alphanumeric, 26, IsExact: true, KeepsMarker: true), // Mattermost
        // Private keys in Base64, as Kubernetes keeps them
        new(PrivateKey, EncodedPemStarts("", "RSA ", "EC ", "OPENSSH ", "ENCRYPTED "), Base64, 12),
        // Password hashes
        new(PasswordHash, "$2a$ $2b$ $2x$ $2y$", Crypt, 56), // bcrypt
        new(PasswordHash, "$argon2id$ $argon2i$ $argon2d$ $scrypt$ $pbkdf2$ $pbkdf2-", Phc, 40),
        new(PasswordHash, "$1$ $5$ $6$ $7$ $y$ $apr1$ $P$ $H$", Crypt, 24),
        new(PasswordHash, "pbkdf2_sha256$ pbkdf2_sha1$ pbkdf2:sha256: scrypt:32768: SCRAM-SHA-256$", Phc, 40),
        new(PasswordHash, "{SSHA} {SSHA256} {SSHA512} {SHA}", Base64, 27), // LDAP
        new(PasswordHash, "AQAAAAEAA AQAAAAIAA", Base64, 75), // ASP.NET Core Identity
    ];

    // Only whole groups of three bytes have an encoding that does not depend on what follows.
    static string EncodedPemStarts(params string[] kinds)
    {
        var starts = kinds.Select(kind => Encoding.ASCII.GetBytes($"-----BEGIN {kind}PRIVATE KEY"));
        return string.Join(' ', starts.Select(start => Convert.ToBase64String(start, 0, start.Length / 3 * 3)));
    }

    static SearchValues<char> AlphanumericAnd(string others) => SearchValues.Create(LettersAndDigits + others);
}
