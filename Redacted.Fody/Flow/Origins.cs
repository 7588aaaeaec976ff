namespace Redacted.Fody.Flow;

/// <summary>How much of an origin is left in a value. A path is as strong as its weakest step.</summary>
[Flags]
enum Way
{
    None = 0,

    /// <summary>The origin only decided which value it is, or may have changed it.</summary>
    Influenced = 1,

    Computed = 2,

    /// <summary>As <see cref="Text"/> or <see cref="Same"/>, but by way of another method.</summary>
    Passed = 4,

    /// <summary>The origin can be read in it, as after concatenation.</summary>
    Text = 8,

    Same = 16,
}

enum OriginKind
{
    /// <summary>An argument of the method, with <c>this</c> as 0.</summary>
    Argument,

    /// <summary>A named member of an argument.</summary>
    Part,

    /// <summary>A variable that the compiler moved into a field of a closure or state machine.</summary>
    Captured,

    /// <summary>A value made in the method itself.</summary>
    Made,

    /// <summary>A named member of any object of a type.</summary>
    Member,

    /// <summary>An object of a type and all it holds, as a serializer sees it.</summary>
    Whole,

    /// <summary>The members that another method's output holds. It saves copying them into every caller.</summary>
    Output,
}

readonly record struct Origin(OriginKind Kind, int Index = 0, string? Name = null, object? Target = null)
{
    /// <summary>The index of a <see cref="OriginKind.Member"/> whose object may be of a type that hides more.</summary>
    public const int OrSubtype = 1;

    /// <summary>Whether it means the same to every caller.</summary>
    public bool IsGlobal => Kind >= OriginKind.Member;
}

/// <summary>Where a value came from. It only ever grows, which is why recursion ends.</summary>
sealed class Origins
{
    /// <summary>A value made from more members of its arguments than this counts as made from the arguments whole, which keeps summaries small.</summary>
    const int MostParts = 40;

    int parts;

    public Dictionary<Origin, Way> Ways { get; } = [];

    public bool HasGlobal { get; private set; }

    /// <returns>Whether a caller could tell the difference.</returns>
    public bool Add(Origin origin, Way way)
    {
        if (
            !Ways.TryGetValue(origin, out var known)
            && origin is { Kind: OriginKind.Part, Index: > 0 }
            && ++parts > MostParts
        )
        {
            return Add(new Origin(OriginKind.Argument, origin.Index), Way.Computed);
        }

        Ways[origin] = known | way;
        var isNews = origin.IsGlobal ? !HasGlobal : (known | way) != known;
        HasGlobal |= origin.IsGlobal;
        return isNews;
    }
}
