using System.Text.RegularExpressions;

namespace Redacted.Audit.Findings;

static class Words
{
    static readonly Regex Word = new("[A-Z]+(?![a-z])|[A-Z]?[a-z]+");

    /// <summary><c>_clientIPAddress2</c> becomes "client ip address".</summary>
    public static string Of(string name) =>
        string.Join(" ", Word.Matches(name).Cast<Match>().Select(word => word.Value.ToLowerInvariant()));
}
