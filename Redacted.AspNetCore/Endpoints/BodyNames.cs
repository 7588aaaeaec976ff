using Redacted.Scrubbing;
using Redacted.Scrubbing.Finders;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>
/// Finds the members that some types hide, in JSON, XML and forms. Such a name may be as common as <c>Name</c>, so it
/// says nothing in a URL, a sentence or another object's text.
/// </summary>
sealed class BodyNames(string[] names) : IFinder
{
    const int LongestUrl = 8 * 1024;

    readonly Lazy<Search> search = new(() => new Search([ScrubRule.NamedValue], SensitiveNames.Only(names)));

    public static BodyNames? Of(IEnumerable<string> names) =>
        names.Distinct().ToArray() is [_, ..] all ? new(all) : null;

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        // This search goes into the fields of the text by itself.
        if (findings.Layer > 0 || text.IndexOfAny("\"=<%") < 0)
        {
            return;
        }

        var own = new Findings(search.Value, known: null, copies: null);
        search.Value.Collect(text, table: null, ref own);
        foreach (var match in own.From(0))
        {
            if (!IsOutsideBody(text.LineBefore(match.Start, LongestUrl)))
            {
                findings.Add(match);
            }
        }
    }

    static bool IsOutsideBody(ReadOnlySpan<char> before)
    {
        var word = before[(before.LastIndexOfAny(" \"") + 1)..];
        var isInUrl =
            before is [.., '=']
            && (word is ['?' or '/', ..] || word.StartsWith("http://") || word.StartsWith("https://"));
        var isInRecord = before.EndsWith(" = ");
        var isInSentence = before is [.., var last, ':', ' '] && char.IsLetter(last);
        return isInUrl || isInRecord || isInSentence;
    }
}
