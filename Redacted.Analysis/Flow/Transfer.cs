namespace Redacted.Analysis.Flow;

/// <summary>A way into or out of a method. Arguments are counted as in IL, with <c>this</c> as 0.</summary>
abstract record Slot
{
    public sealed record Result : Slot;

    /// <summary>An argument. On the way out, that is a builder, an <c>out</c> parameter or the like.</summary>
    /// <param name="Index">Which one.</param>
    /// <param name="IsDeep">
    /// Whether the change is to an object that the argument refers to. Copies of a struct see such a change too.
    /// </param>
    public sealed record Argument(int Index, bool IsDeep = false) : Slot;

    /// <summary>The user's <c>this</c>, also from within a lambda or a state machine.</summary>
    public sealed record Self(bool IsDeep) : Slot;

    /// <summary>A parameter of the delegate that the method has as an argument. Null stands for any.</summary>
    public sealed record Callback(int Index, int? Position) : Slot;

    /// <summary>A static member, or a member of an object that may never come back to the caller.</summary>
    public sealed record Member : Slot;

    /// <summary>A member of every object of its type, for a secret that lies too deep to be followed with one.</summary>
    public sealed record EveryObject : Slot;

    /// <summary>An exception.</summary>
    /// <param name="Type">Its type, if that is known.</param>
    /// <param name="GoesFar">Whether it is followed beyond the handlers of the calling method.</param>
    public sealed record Thrown(TypeDefinition? Type, bool GoesFar) : Slot;
}

/// <summary>A slot, and a path within it.</summary>
sealed record Place(Slot Slot, AccessPath? Path = null)
{
    public static readonly Place Result = new(new Slot.Result());

    public static Place Argument(int index) => new(new Slot.Argument(index));

    public bool IsArgument(int index) => Slot is Slot.Argument argument && argument.Index == index;

    public Place Then(Step step) => this with { Path = AccessPath.Join(Path, new AccessPath(step)) };
}

/// <summary>What a transfer does with a secret that lies deeper than the place that it reads.</summary>
enum Carry
{
    /// <summary>The object moves whole, and the secret stays where it is within it.</summary>
    Whole,

    /// <summary>The object is made into text. The secret is in that if printing shows it.</summary>
    Printed,

    /// <summary>The object is taken apart or wrapped in some unknown way, so the secret may be anywhere.</summary>
    Scattered,

    /// <summary>Nothing. The transfer holds only for a value that is itself made of the secret.</summary>
    Nothing,
}

/// <summary>
/// One thing that a method does with an argument, as "what is in argument 1 goes into the result". A method's summary
/// is a list of these, whether it was worked out from IL or stands in a table.
/// </summary>
/// <param name="From">What is read.</param>
/// <param name="To">Where it goes.</param>
/// <param name="Strength">How much of it arrives at most.</param>
/// <param name="Carry">What becomes of a secret that lies deeper.</param>
sealed record Transfer(Place From, Place To, Strength Strength, Carry Carry = Carry.Whole)
{
    /// <summary>Whether what arrives points into the argument, so that a change to it changes the argument.</summary>
    public bool IsView { get; init; }

    /// <summary>Whether nothing shows this transfer, and it is only what an unknown method might do.</summary>
    public bool IsAssumed { get; init; }

    public bool IsDoubtful { get; init; }

    public KeyCondition? Condition { get; init; }

    /// <summary>
    /// Set where the secret went into a captured variable or a member, and so leaves by a slot of this other method.
    /// In <c>Func&lt;string&gt; Keep(string s) => () => s;</c> it is the lambda, and the slot is the lambda's result.
    /// </summary>
    public MethodDefinition? Leaves { get; init; }
}
