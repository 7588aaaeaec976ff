using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Follows what a secret only decides, as in <c>Ward => Diagnosis == "x" ? 7 : 1</c>. That hides the getter or the
/// initialized member, and goes no further.
/// </summary>
sealed class ChoiceFlow(Propagation flow)
{
    readonly Dictionary<MethodDefinition, bool> matters = [];

    /// <summary>
    /// Whether the method gives a member its value, rather than changing the state of a running object.
    /// </summary>
    public static bool Initializes(MethodDefinition method) =>
        method.IsConstructor || method.IsGetter || method.IsSetter;

    /// <summary>Whether a test is against null or an empty string.</summary>
    public static bool TestsPresence(Value test) =>
        test.Operands.Exists(operand =>
            operand.Original.Code == Code.Ldnull || operand.Literal == "" || operand.Original.Field?.Name == "Empty"
        );

    /// <summary>Whether what is chosen in the method can end up in a member or in printed text.</summary>
    public bool MatterIn(MethodDefinition method)
    {
        if (!matters.TryGetValue(method, out var answer))
        {
            var written = flow.Index.UserMethodOf(method);
            var isAsync = written.ReturnType.Namespace == "System.Threading.Tasks";
            answer = Initializes(written) || (written.ReturnType.MetadataType != MetadataType.Void && !isAsync);
            matters[method] = answer;
        }

        return answer;
    }

    public void Test(Use use, Taint taint)
    {
        var test = use.User;
        var isReference = use.Value.Type is { IsValueType: false } || use.Value.Code == Code.Box;
        var isPresence = taint.Strength == Strength.Length || (taint.HasContent && isReference) || TestsPresence(test);
        var choice = taint.AtMost(isPresence ? Strength.Presence : Strength.Choice) with { Since = null };
        if (!test.IsBranch)
        {
            flow.Add(test, choice);
        }
        else if (MatterIn(test.Graph.Method))
        {
            Decide(test, choice);
        }
    }

    void Decide(Value branch, Taint choice)
    {
        var graph = branch.Graph;
        var decided = graph.BlocksDecidedBy(branch.Block);
        foreach (var value in graph.Values)
        {
            if (value is { Kind: ValueKind.Merge, Variable: null })
            {
                if (value.Operands.Exists(operand => decided.Contains(operand.Block)))
                {
                    flow.Add(value, choice);
                }
            }
            else if (decided.Contains(value.Block))
            {
                Affect(value, choice);
            }
        }
    }

    void Affect(Value value, Taint choice)
    {
        var method = value.Graph.Method;
        if (value.Kind == ValueKind.Assignment && value.Instruction is not null)
        {
            flow.Add(value, choice);
        }
        else if (
            value.Code == Code.Ret
            || (MemberAccess.WrittenBy(value) is not null && value.Operands.Last().IsConstant)
        )
        {
            flow.Cross(value.Inputs.Last(), choice);
        }
        else if (
            method.IsGetter
            && value.Receiver is { } builder
            && value.Method is { } called
            && LibraryCalls.EffectOf(called) == Effect.Append
        )
        {
            flow.Stores.Mutate(builder, choice, value);
        }
    }
}
