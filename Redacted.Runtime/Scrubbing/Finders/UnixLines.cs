using System.Text;

namespace Redacted.Scrubbing.Finders;

/// <summary>A text with <c>\n</c> for each line end, which is the only one that <c>$</c> and <c>.</c> know.</summary>
sealed class UnixLines
{
    // The indexes in Text of the line ends that lost a carriage return.
    readonly List<int> shortened = [];

    public UnixLines(ReadOnlySpan<char> source)
    {
        var text = new StringBuilder(source.Length);
        for (var at = 0; at < source.Length; at++)
        {
            if (source[at..] is ['\r', '\n', ..])
            {
                shortened.Add(text.Length);
            }
            else
            {
                text.Append(source[at] == '\r' ? '\n' : source[at]);
            }
        }

        Text = text.ToString();
    }

    public string Text { get; }

    public int ToSource(int index)
    {
        var found = shortened.BinarySearch(index);
        return index + (found < 0 ? ~found : found);
    }
}
