using Redacted.Views;

namespace Redacted.Logging;

/// <summary>
/// What an adapter knows of the code that will write the objects which it passes on. It can change while the program
/// runs, as the user registers rules with the host.
/// </summary>
interface IHost
{
    Reader ReaderOfExceptions { get; }

    /// <param name="asksForStructure">Whether the value's placeholder has an <c>@</c>.</param>
    Reader ReaderOf(bool asksForStructure);
}

/// <summary>A host whose habits are not known. It may print an object, or give it to a serializer.</summary>
sealed class PlainHost : IHost
{
    public static readonly PlainHost Instance = new();

    public Reader ReaderOfExceptions => Reader.Printer;

    public Reader ReaderOf(bool asksForStructure) => Reader.Serializer;
}
