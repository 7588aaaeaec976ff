namespace Redacted.Analysis.Libraries;

/// <summary>What a method whose body is not followed does with its operands.</summary>
enum Effect
{
    /// <summary>The result, and each buffer that it is given, may hold the content of any operand.</summary>
    Unknown,

    /// <summary>The result holds none of the operands, as a server's reply does not hold the request.</summary>
    None,

    /// <summary>The result says only whether there is a value.</summary>
    Presence,

    /// <summary>The result is the size of a value.</summary>
    Length,

    /// <summary>The result is an answer about the operands, such as a position or an order.</summary>
    Verdict,

    /// <summary>The result is the first operand itself, put into a task or the like, or taken out of one.</summary>
    Unwrap,

    /// <summary>The result points into the first operand, so that writing to one changes the other.</summary>
    View,

    /// <summary>The result is the whole of its input in another form.</summary>
    Convert,

    /// <summary>The result is a piece of its input.</summary>
    Slice,

    /// <summary>The result is a text or a bundle in which each operand can be read.</summary>
    Compose,

    /// <summary>Each argument is added to the text that the receiver builds.</summary>
    Append,

    /// <summary>The arguments become items of the receiver.</summary>
    Insert,

    /// <summary>
    /// The result is an item of the first operand. The other operands only choose it, unless one is its default.
    /// </summary>
    Lookup,

    /// <summary>The result holds what a callback makes of the items, and not the items.</summary>
    Project,

    /// <summary>The arguments are written to the receiver, a stream or a writer.</summary>
    Write,
}
