using System.Text.RegularExpressions;

namespace Redacted.Tests.Logging.Differential;

/// <summary>The rule that our output is the host's with parts masked or removed.</summary>
static partial class Output
{
    /// <summary>
    /// Apart from masks and placeholders, each of our words is in the host's output, in the same order.
    /// </summary>
    public static void OnlyTakesAway(string ours, string theirs, string context)
    {
        var hostsWords = new Queue<string>(WordsOf(theirs));
        foreach (var word in WordsOf(Placeholders().Replace(ours, " ")))
        {
            while (hostsWords.Count > 0 && hostsWords.Peek() != word)
            {
                hostsWords.Dequeue();
            }

            if (hostsWords.Count == 0)
            {
                Assert.That(word, Is.Null, $"{context} adds a word.\nOurs:   {ours}\nTheirs: {theirs}");
                return;
            }

            hostsWords.Dequeue();
        }
    }

    static IEnumerable<string> WordsOf(string text) => Word().Matches(text).Select(match => match.Value);

    // In a masked copy, the marked number Locker has its default value.
    [GeneratedRegex(@"\[(?:cycle|too deep|too many|threw \w+)\]|(?<=Locker\W+)0")]
    private static partial Regex Placeholders();

    [GeneratedRegex(@"\\u[0-9A-F]{4}|\\n|\w+")]
    private static partial Regex Word();
}
