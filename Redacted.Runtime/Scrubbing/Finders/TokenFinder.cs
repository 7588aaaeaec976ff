using System.Buffers;
using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Finders;

/// <summary>Secrets that announce themselves with a fixed prefix.</summary>
sealed partial class TokenFinder : IFinder
{
    public static readonly TokenFinder Instance = new();

#if NET9_0_OR_GREATER
    static readonly SearchValues<string> Prefixes = SearchValues.Create(Starts.Split('|'), StringComparison.Ordinal);

    static int IndexOfPrefix(ReadOnlySpan<char> text) => text.IndexOfAny(Prefixes);
#else
    [GeneratedRegex(Starts)]
    private static partial Regex Prefixes();

    static int IndexOfPrefix(ReadOnlySpan<char> text) =>
        Prefixes().EnumerateMatches(text) is var matches && matches.MoveNext() ? matches.Current.Index : -1;
#endif

    const int Shortest = 10;
    const string Starts =
        "eyJ|Bearer|bearer|BEARER|Basic |basic |BASIC |-----BEGIN |AKIA|ASIA|ABIA|ACCA|ghp_|gho_|ghu_|ghs_|ghr_|github_pat_|"
        + "sk_live_|sk_test_|sk_org_|rk_live_|rk_test_|whsec_|xox|xapp-|xwfp-|hooks\u002Eslack|AIza|GOCSPX-|ya29";

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        for (var at = 0; text.Length - at >= Shortest && IndexOfPrefix(text[at..]) is >= 0 and var found; )
        {
            at += found;
            at = Math.Max(
                at + 1,
                text[at] == '-' ? PrivateKeyBlock.Read(text, at, ref findings)
                    : !text.StartsWord(at) ? at
                    : text[at] switch
                    {
                        'e' => ReadJwt(text, at, ref findings),
                        'B' or 'b' => HttpCredentials.Read(text, at, ref findings),
                        _ => VendorKeys.Read(text, at, ref findings),
                    }
            );
        }
    }

    // A signed token has three parts, of which the last may be empty. An encrypted one has five.
    static int ReadJwt(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        var header = text.Skip(Characters.Base64Url, start);
        var (end, parts) = (header, 1);
        while (
            parts < 5
            && text.At(end) == '.'
            && text.Skip(Characters.Base64Url, end + 1) is var next
            && (parts < 3 || (next > end + 1 && (parts == 4 || text.At(next) == '.')))
        )
        {
            (end, parts) = (next, parts + 1);
        }

        // One that is cut off inside its claims still shows them.
        if (header - start < 10 || !(parts >= 3 || text[header..].StartsWith(".eyJ")))
        {
            return header;
        }

        findings.Add(ScrubRule.Jwt, start, end);
        return end;
    }
}
