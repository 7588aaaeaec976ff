using Redacted.Scrubbing;

namespace Redacted.Cli.Reading;

/// <summary>Is given every character of an input once, in order.</summary>
interface ITextListener
{
    /// <summary>A secret starts here. Its text follows, in one piece or more.</summary>
    /// <param name="match">Its place in the window.</param>
    /// <param name="window">The text around it.</param>
    void Found(Match match, Window window);

    void Text(ReadOnlySpan<char> text, bool isSecret);

    /// <summary>The reader may now have to wait for input.</summary>
    void Pause();
}
