using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>What an adapter knows of the code that will write the objects which it passes on.</summary>
interface IHost
{
    /// <summary>Whether the host may read an object's members even without <c>@</c>, as NLog's layouts do.</summary>
    bool MayTakeAnythingApart { get; }

    /// <summary>Whether the host is known to print an object's text even for <c>@</c>, as the consoles do.</summary>
    bool UsuallyPrints => false;

    /// <summary>Whether the host writes the items of an array, and the text of any other collection.</summary>
    bool ListsOnlyArrays => false;

    /// <summary>Whether the host lists the items of a sequence that has a text of its own, as Serilog does.</summary>
    bool ListsEverySequence => false;

    /// <summary>It can change while the program runs, as the user registers rules with the host.</summary>
    Fallback Fallback { get; }
}

/// <summary>A host that takes an object apart only when asked, and then in a way that we do not know.</summary>
sealed class PlainHost : IHost
{
    public static readonly PlainHost Instance = new();

    public bool MayTakeAnythingApart => false;

    public Fallback Fallback => Fallback.CautiousStandIn;
}
