using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Sources;

/// <summary>A value goes into a marked member, parameter or result, and so is a secret in its other uses within that method too.</summary>
sealed class OtherCopies(Solver solver)
{
    /// <param name="value">The value.</param>
    /// <param name="except">The use by which it goes towards the member.</param>
    /// <param name="store">The instruction that finally takes it.</param>
    /// <param name="taint">The member's taint.</param>
    public void Taint(Value value, Use except, Value store, Taint taint)
    {
        foreach (var same in SameValues(value))
        {
            TaintOtherUses(same, except, store, taint);
        }
    }

    /// <summary>
    /// Only the uses that run together with the store count. A parser's one variable holds the password and the host by
    /// turns.
    /// </summary>
    void TaintOtherUses(Value value, Use except, Value store, Taint taint)
    {
        var start = value.Kind == ValueKind.Argument ? null : value.Block;
        var before = DepthFirst.PostOrder([store.Block], block => block == start ? [] : block.Predecessors);
        var after = DepthFirst.PostOrder([store.Block], block => block.Successors.Where(next => next != start));
        var together = new HashSet<Block>(before.Concat(after));
        foreach (
            var use in value
                .Copies()
                .SelectMany(copy => copy.Uses)
                .Where(use => !use.User.IsCopy && use != except && together.Contains(use.User.Block))
        )
        {
            solver.Add(use, taint);
        }
    }

    /// <summary>Reading one member, or looking up one key, twice in a method gives one value.</summary>
    static IEnumerable<Value> SameValues(Value value)
    {
        var isLookup =
            value.Method is { } method
            && method.Name.StartsWith("get", StringComparison.OrdinalIgnoreCase)
            && value.Operands.LastOrDefault()?.Literal is not null;
        if (!isLookup && MemberAccess.ReadBy(value) is null)
        {
            return [value];
        }

        return value.Graph.Values.Where(other => AreSame(value, other));
    }

    static bool AreSame(Value one, Value other)
    {
        one = one.Original;
        other = other.Original;
        if (one == other || one.Instruction?.Operand is null)
        {
            return one == other;
        }

        // Cecil makes a new reference for each mention of a generic type's member.
        var haveSameTarget = one.Instruction.Operand is MemberReference member
            ? member.MetadataToken == (other.Instruction?.Operand as MemberReference)?.MetadataToken
            : one.Instruction.Operand.Equals(other.Instruction?.Operand);
        return one.Code is not null
            && one.Code == other.Code
            && haveSameTarget
            && one.Operands.Zip(other.Operands, AreSame).All(same => same);
    }
}
