namespace Redacted.Analysis.Flow;

/// <summary>
/// Where in an object a secret is. After <c>error.Detail.Text = pw</c>, the path on <c>error</c> is <c>Detail</c>, then
/// <c>Text</c>. A value that is itself made of the secret has no path.
/// </summary>
/// <param name="Name">The first member, or one of the places named here.</param>
/// <param name="IsPrinted">Whether printing or serializing the object would show that member.</param>
/// <param name="Owner">The type that the member belongs to, if it may have a plan.</param>
/// <param name="Rest">The path within that member.</param>
sealed record AccessPath(string Name, bool IsPrinted, TypeDefinition? Owner = null, AccessPath? Rest = null)
{
    /// <summary>Longer paths are not followed, which keeps the analysis of recursive structures finite.</summary>
    public const int MostSteps = 3;

    /// <summary>What a delegate returns.</summary>
    public static readonly AccessPath Result = new("(result)", IsPrinted: false);

    /// <summary>Somewhere in an object that a library made with the secret, such as a client.</summary>
    public static readonly AccessPath Inside = new("(inside)", IsPrinted: false);

    /// <summary>What was written to a stream or writer. It can be read again only where that is a buffer.</summary>
    public static readonly AccessPath Written = new("(written)", IsPrinted: false);

    /// <summary>The keys of a dictionary, which say nothing of its values.</summary>
    public static readonly AccessPath Keys = new("Key", IsPrinted: true);

    /// <summary>The values of a dictionary, under keys that are not known.</summary>
    public static readonly AccessPath Values = new("Value", IsPrinted: true);

    /// <summary>The request that an HTTP response answers.</summary>
    public static readonly AccessPath Request = new("RequestMessage", IsPrinted: false);

    public static readonly AccessPath RequestUri = new("RequestUri", IsPrinted: true);

    /// <summary>The message of a parser's exception that is known to quote its input.</summary>
    public static readonly AccessPath QuotedInput = new("Message", IsPrinted: true) { IsQuote = true };

    public bool IsQuote { get; private init; }

    public bool IsHalfOfEntry => Owner is null && Name is "Key" or "Value";

    public bool IsResult => Name == Result.Name;

    public int? KeyParameter { get; private init; }

    public int Length => 1 + (Rest?.Length ?? 0);

    public bool IsInside => Name == Inside.Name;

    public bool IsKey => Name[0] == '[';

    public bool IsMember => Name[0] is not ('[' or '(');

    /// <summary>A dictionary's entry under a constant key.</summary>
    public static AccessPath Key(string key) => new($"[{key.ToUpperInvariant()}]", IsPrinted: true);

    /// <summary>In a summary: the entry under whatever key the caller passes for a parameter.</summary>
    public static AccessPath KeyFromCaller(int position) => new("[?]", IsPrinted: true) { KeyParameter = position };
}
