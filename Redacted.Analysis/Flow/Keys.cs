using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Tells the entries of a dictionary apart by their keys, also through the helpers that pass a key on.
/// <code>
/// public string Password { get => Get("pw"); set => Set("pw", value); }
/// public string Host => Get("host");   // This reads the same dictionary, and is no secret.
/// </code>
/// </summary>
static class Keys
{
    /// <summary>Puts the keys that a call passes in the place of the callee's arguments.</summary>
    public static AccessPath? ForCaller(AccessPath? path, Value call) =>
        Replace(path, entry => call.DelegateTarget is null ? StepUnder(call.OperandFor(entry.Argument)) : Step.Values);

    /// <summary>Forgets the keys that are arguments, unless they are those of the given method.</summary>
    public static AccessPath? WithoutArguments(AccessPath? path, MethodDefinition? except = null) =>
        Replace(path, entry => except is not null && entry.Of == except ? entry : Step.Values);

    /// <returns>The taint, as far as a read at the step may meet its key. Null when that is another entry.</returns>
    public static Taint? Read(Step read, Value call, Taint taint) =>
        (read, taint.Path!.First) switch
        {
            (Step.EntryUnder under, Step.Entry { Key: { } key }) => IfKeyIs(
                call.OperandFor(under.Argument),
                key,
                taint
            ),

            // A guess that was put under some key is not seen to be under this one.
            (Step.EntryUnder under, Step.Entry)
                when taint.IsGuess && call.OperandFor(under.Argument).Constant is not null => taint with
            {
                IsDoubtful = true,
            },
            _ => taint,
        };

    /// <returns>The taint, as far as a call may meet the callee's condition. Null when it cannot.</returns>
    public static Taint? Meet(KeyCondition? condition, Value call, Taint taint) =>
        condition is null || call.DelegateTarget is not null
            ? taint
            : IfKeyIs(call.OperandFor(condition.Parameter.Sequence), condition.Key, taint);

    static Taint? IfKeyIs(Value given, string key, Taint taint)
    {
        if (given.Constant is { } literal)
        {
            return literal.Equals(key, StringComparison.OrdinalIgnoreCase) ? taint : null;
        }

        return given.Parameter is { } parameter ? taint with { Condition = new KeyCondition(parameter, key) } : taint;
    }

    static Step StepUnder(Value key)
    {
        if (key.Constant is { } literal)
        {
            return new Step.Entry(literal.ToUpperInvariant());
        }

        return key.Parameter is { } parameter ? new Step.EntryUnder(parameter.Sequence, key.Graph.Method) : Step.Values;
    }

    static AccessPath? Replace(AccessPath? path, Func<Step.EntryUnder, Step> replacement) =>
        path is not null && path.Steps.Any(step => step is Step.EntryUnder)
            ? AccessPath.Of(path.Steps.Select(step => step is Step.EntryUnder entry ? replacement(entry) : step))
            : path;
}
