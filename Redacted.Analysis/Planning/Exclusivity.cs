using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Asks whether a value is made only to be printed. Then a part of it can be masked where it is made, and the program
/// cannot tell.
/// </summary>
/// <param name="flow">The analysis.</param>
/// <param name="isPrinted">
/// Whether a use is the end of the way: an argument of a log call, or a part of a ToString's text.
/// </param>
sealed class Exclusivity(Propagation flow, Func<Use, bool> isPrinted)
{
    const int MostValues = 2000;

    static readonly Outcome Escapes = new(false, []);
    static readonly Outcome Harmless = new(true, []);

    public Composition Composition { get; } = new(flow);

    /// <summary>Whether every use of the value leads to print and nowhere else, and at least one does.</summary>
    /// <param name="value">A value that a mask may change.</param>
    /// <param name="staysNonNull">
    /// Whether it is an object before and after, so that a test for null cannot tell.
    /// </param>
    public bool IsOnlyPrinted(Value value, bool staysNonNull)
    {
        var reachesPrint = false;
        var seen = new HashSet<(Value, bool)>();
        var pending = new Stack<(Value Value, bool IsNonNull)>([(value, staysNonNull)]);
        while (pending.Count > 0)
        {
            var current = pending.Pop();
            if (!seen.Add(current))
            {
                continue;
            }

            foreach (var use in current.Value.Uses)
            {
                var isEnd = isPrinted(use);
                var outcome = isEnd ? Harmless : OutcomeOf(use, current.IsNonNull);
                if (!outcome.IsSafe || seen.Count > MostValues)
                {
                    return false;
                }

                reachesPrint |= isEnd;
                var isInsideWhole = Composition.IsPart(use);
                foreach (var next in outcome.Next)
                {
                    pending.Push((next, current.IsNonNull || isInsideWhole));
                }
            }
        }

        return reachesPrint;
    }

    static Outcome GoesInto(IEnumerable<Value> next) => new(true, next);

    Outcome OutcomeOf(Use use, bool isNonNull)
    {
        var user = use.User;
        if (user.IsCopy)
        {
            // A cast or a type test would notice a string in place of another object.
            return user.Code is Code.Castclass or Code.Isinst or Code.Unbox or Code.Unbox_Any
                ? Escapes
                : GoesInto([user]);
        }

        if (user.Code is Code.Brtrue or Code.Brtrue_S or Code.Brfalse or Code.Brfalse_S)
        {
            return isNonNull ? Harmless : Escapes;
        }

        if (user.Code == Code.Initobj)
        {
            return Harmless;
        }

        if (Composition.AddsToFirstOperand(user))
        {
            return OutcomeOfAddition(use);
        }

        if (Composition.IsPart(use))
        {
            return GoesInto([user]);
        }

        var isCaptured =
            user.IsFieldStore
            && use.Index == 1
            && CompilerNames.HoldsVariables(user.Field!.DeclaringType)
            && !CompilerNames.IsIteratorItem(user.Field);
        if (isCaptured)
        {
            return GoesInto(flow.Index.ReadsOf(user.Field!));
        }

        if (user.Method is null || use.Position < 0 || !flow.Dispatch.HasOneTarget(user))
        {
            return Escapes;
        }

        var helper = flow.Dispatch.TargetsOf(user)[0];
        return GoesInto([flow.Index.GraphOf(helper).Argument(helper.Parameters[use.Position].Sequence)]);
    }

    /// <summary>Only in an object that this method made can all the parts be seen, and no one else hold it.</summary>
    Outcome OutcomeOfAddition(Use use)
    {
        var target = use.User.Operands[0];
        if (Composition.OwnObjectsBehind(target) is not { } objects)
        {
            return Escapes;
        }

        if (use.Index == 0)
        {
            return Composition.StandsForFirstOperand(use.User) ? GoesInto([use.User]) : Harmless;
        }

        return Composition.IsPart(use)
            ? GoesInto(objects.Concat(TextBuilders.DestinationsOf(target).Select(Composition.ObjectOf)))
            : Escapes;
    }

    /// <summary>What one use does with a value.</summary>
    /// <param name="IsSafe">False when the program could notice a mask there.</param>
    /// <param name="Next">The values that it becomes, or becomes a part of.</param>
    sealed record Outcome(bool IsSafe, IEnumerable<Value> Next);
}
