using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>The condition under which a taint holds.</summary>
abstract class Context;

/// <summary>
/// The taint holds for every caller, because the secret was read here or in something that is called from here.
/// </summary>
/// <param name="self">
/// Set when that is so only for a <c>this</c> of one derived type, which hides more than its base.
/// </param>
sealed class Always(TypeDefinition? self) : Context
{
    public TypeDefinition? Self { get; } = self;
}

/// <summary>
/// The taint holds when a caller puts a secret in one place of one method. The method is followed once for that place,
/// and what leaves it is handed to just those callers.
/// </summary>
sealed class Summary(MethodDefinition method, Place input, Evidence evidence) : Context
{
    public MethodDefinition Method { get; } = method;

    /// <summary>An argument, or else the result: a caller may write into the object that it gets.</summary>
    public Place Input { get; } = input;

    public Evidence Evidence { get; } = evidence;

    public List<Entry> Callers { get; } = [];

    public HashSet<Transfer> Transfers { get; } = [];
}

/// <summary>A taint has led from a call into a summary.</summary>
/// <param name="Call">The call, or the making of the delegate through which the method is called.</param>
/// <param name="Taint">What the caller has passed.</param>
/// <param name="Summary">Where it has led.</param>
sealed record Entry(Value Call, Taint Taint, Summary Summary)
{
    /// <summary>The operand that has the taint. Null unless it is an operand of the call itself.</summary>
    public Use? Use { get; init; }

    /// <summary>For a delegate, its value where it is invoked. Only that one gets what the method returns.</summary>
    public Value? Callback { get; init; }
}

/// <summary>A taint leaves a method.</summary>
sealed record Exit(MethodDefinition Method, Slot Slot, Taint Taint);
