namespace Redacted.Analysis.Flow;

/// <summary>
/// One step from an object to something within it. A collection, a task and the like need none: they hold what their
/// items hold.
/// </summary>
/// <param name="IsPrinted">Whether printing or serializing the object would show what lies there.</param>
abstract record Step(bool IsPrinted)
{
    /// <summary>The keys of a dictionary, and the key of one of its pairs.</summary>
    public static readonly Member Keys = new(nameof(KeyValuePair<,>.Key), IsPrinted: true);

    /// <summary>The values of a dictionary, under any key.</summary>
    public static readonly Entry Values = new(Key: null);

    /// <summary>Whether a read at this step may get what was put at the other.</summary>
    public bool Meets(Step other) =>
        (this, other) switch
        {
            (Member one, Member another) => one.Name == another.Name,
            (Entry { Key: { } one }, Entry { Key: { } another }) => one == another,
            (Inside, Inside) => true,
            _ => this == other || (IsValueOfPair && other.IsValueOfPair),
        };

    public bool IsUsersMember => this is Member { Owner: not null };

    bool IsValueOfPair =>
        this is Entry or EntryUnder or Member { Name: nameof(KeyValuePair<,>.Value), Owner: null, IsPrinted: true };

    /// <summary>A field or a property.</summary>
    /// <param name="Name">Its name.</param>
    /// <param name="IsPrinted">Whether the object shows it, unless a plan hides it.</param>
    /// <param name="Owner">The type of the object, if it may have a plan.</param>
    public sealed record Member(string Name, bool IsPrinted, TypeDefinition? Owner = null) : Step(IsPrinted)
    {
        /// <summary>Whether it is the message of a parser's exception that is known to quote its input.</summary>
        public bool IsQuote { get; init; }
    }

    /// <summary>A dictionary's value under a constant key, which is in capitals.</summary>
    public sealed record Entry(string? Key) : Step(IsPrinted: true);

    /// <summary>The value under whatever key the caller passes as this argument.</summary>
    /// <param name="Argument">Which one.</param>
    /// <param name="Of">The method, unless it is the library's that the summary belongs to.</param>
    public sealed record EntryUnder(int Argument, MethodDefinition? Of = null) : Step(IsPrinted: true);

    /// <summary>What a delegate returns.</summary>
    public sealed record Returned() : Step(IsPrinted: false);

    /// <summary>What a delegate puts into the object that it is given at this position.</summary>
    public sealed record Filled(int Position) : Step(IsPrinted: false);

    /// <summary>What a delegate is called with, at this position or at any.</summary>
    public sealed record Called(int? Position) : Step(IsPrinted: false);

    /// <summary>Some place in an object that a library made with the secret, such as a client or a reply.</summary>
    public sealed record Inside(bool IsPrinted) : Step(IsPrinted);

    /// <summary>What was written to a stream or writer. It can be read again only where that is a buffer.</summary>
    public sealed record Written() : Step(IsPrinted: false);

    /// <summary>Any number of steps through tuples, dictionaries and other objects of libraries.</summary>
    public sealed record Anywhere(bool IsPrinted) : Step(IsPrinted);

    /// <summary>The rest of a path that was too long. No read meets it, since the member before it is a source.</summary>
    public sealed record Deeper(bool IsPrinted) : Step(IsPrinted);
}
