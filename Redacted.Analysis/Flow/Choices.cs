using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Follows what a secret only decides, as in <c>Ward => Diagnosis == "x" ? 7 : 1</c>. That hides the getter or the
/// initialized member, and goes no further.
/// </summary>
sealed class Choices(Solver solver)
{
    readonly Dictionary<MethodDefinition, bool> matters = [];

    /// <summary>
    /// Whether the method gives a member its value, rather than changing the state of a running object.
    /// </summary>
    public static bool Initializes(MethodDefinition method) =>
        method.IsConstructor || method.IsGetter || method.IsSetter;

    /// <summary>Whether a test is against null or an empty string.</summary>
    public static bool TestsPresence(Value test) => test.Operands.Exists(operand => operand.Original.IsNothing);

    /// <summary>
    /// Whether what is chosen in the method can end up in a member or in printed text. What a guess only chose hides no
    /// member.
    /// </summary>
    public bool MatterIn(MethodDefinition method, Evidence evidence)
    {
        if (evidence == Evidence.Guess)
        {
            return PrintingMethods.Includes(method);
        }

        if (!matters.TryGetValue(method, out var answer))
        {
            var written = solver.Index.UserMethodOf(method);
            var isAsync = KnownTypes.Tasks.Contains(written.ReturnType);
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
            solver.Add(test, choice);
        }
        else if (MatterIn(test.Graph.Method, taint.Evidence))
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
                    solver.Add(value, choice);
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
        var storesConstant = MemberAccess.WrittenBy(value) is not null && value.Operands.Last().IsConstant;
        if (value.Kind == ValueKind.Assignment && value.Instruction is not null)
        {
            solver.Add(value, choice);
        }
        else if (storesConstant || (value.Code == Code.Ret && value.Operands.Count > 0))
        {
            solver.Add(value.Inputs.Last(), choice);
        }
        else if (value.Graph.Method.IsGetter && AddsToText(value))
        {
            solver.Mutations.Mutate(value.Receiver!, choice, value);
        }
    }

    bool AddsToText(Value call) =>
        call is { Method: { } method, Receiver: not null }
        && solver.Universe.Kinds.Of(method.DeclaringType) == TypeKind.Text
        && solver.Dispatch.Library.SummaryOf(method).Any(transfer => transfer.To.IsArgument(0));
}
