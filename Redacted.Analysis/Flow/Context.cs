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
/// The taint holds when a caller passes a secret as one argument of one method. The method is followed once for that
/// argument, and what leaves it is handed to just those callers.
/// </summary>
sealed class Summary(MethodDefinition method, int argument, AccessPath? path) : Context
{
    public MethodDefinition Method { get; } = method;

    /// <summary>Counts <c>this</c> as 0, as IL does.</summary>
    public int Argument { get; } = argument;

    /// <summary>Where in the argument the secret is.</summary>
    public AccessPath? Path { get; } = path;

    public List<(Value Call, Taint Taint)> Callers { get; } = [];

    public HashSet<Exit> Exits { get; } = [];
}

/// <summary>A taint that one operand of a call has carried into a summary.</summary>
sealed record Entry(Use Use, Taint Taint, Summary Summary);

enum ExitKind
{
    Result,

    /// <summary>Into an argument, such as a builder or an <c>out</c> parameter.</summary>
    Argument,

    /// <summary>Into a member of <c>this</c>.</summary>
    Self,

    /// <summary>Into a static member, or a member of an object that may never come back to the caller.</summary>
    Member,

    /// <summary>Into a delegate that the method was given.</summary>
    Callback,

    /// <summary>Into a sink.</summary>
    Sink,
}

/// <summary>A way by which a taint leaves a method.</summary>
/// <param name="Kind">Which way.</param>
/// <param name="Method">The method that it leaves.</param>
/// <param name="Taint">What leaves.</param>
sealed record Exit(ExitKind Kind, MethodDefinition Method, Taint Taint)
{
    public int Argument { get; init; }

    /// <summary>Which of the delegate's parameters gets the taint.</summary>
    public int CallbackPosition { get; init; }

    public SinkHit? Hit { get; init; }
}

/// <summary>A taint has reached a sink.</summary>
/// <param name="Call">The call that it went into: the sink itself, or a helper that leads there.</param>
/// <param name="Sink">The operand of the sink.</param>
/// <param name="Taint">What arrives, in the context of the call.</param>
sealed record SinkHit(Value Call, Use Sink, Taint Taint)
{
    /// <summary>
    /// Whether the secret went into a helper inside some object, so that the caller's line does not show it.
    /// </summary>
    public bool IsInsideObject { get; init; }
}
