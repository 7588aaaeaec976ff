using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Finds the calls that serialize an object: those of libraries, and those of the user's wrappers round them.
/// </summary>
sealed class SerializerCalls(SecretAnalysis analysis)
{
    readonly Dictionary<Value, SerializedObject> byCall = [];

    Universe Universe => analysis.Universe;

    /// <summary>The calls that <see cref="FindAll"/> has left out, since their options redact.</summary>
    public List<SerializedObject> Redacting { get; } = [];

    public Dictionary<Value, SerializedObject> FindAll()
    {
        var redacting = new RedactingOptions(analysis.Index, analysis.Solver.Dispatch);
        var mentions = analysis.Index.Names.Where(Library.MayBeSerializer).SelectMany(analysis.Index.Of).ToList();
        foreach (
            var mention in mentions.Where(mention =>
                mention.Member is MethodReference method && Library.IsSerializer(method)
            )
        )
        {
            var call = analysis.Index.ValueAt(mention);
            if (call.Method is null || !analysis.Solver.Dispatch.IsUnread(call))
            {
                continue;
            }

            foreach (var use in call.Inputs.Where(TakesAnyObject).Take(1))
            {
                if (redacting.AreGivenTo(call))
                {
                    Redacting.Add(new SerializedObject(use));
                }
                else
                {
                    Add(new SerializedObject(use));
                }
            }
        }

        foreach (var type in Universe.Types.Where(type => analysis.Marks.Of(type).Hidden.Count > 0))
        {
            FindEscapesOfSelf(type);
        }

        return byCall;
    }

    /// <summary>A library that makes text of <c>this</c> in some unknown way may read every member.</summary>
    void FindEscapesOfSelf(TypeDefinition type)
    {
        foreach (var method in type.Methods)
        {
            var isPrinted = CompilerNames.GetterName(method) is not null || PrintingMethods.Includes(method);
            if (!method.HasBody || CompilerNames.IsSynthesized(method) || !isPrinted)
            {
                continue;
            }

            foreach (var instruction in method.Body.Instructions)
            {
                if (
                    instruction.OpCode.FlowControl == FlowControl.Call
                    && instruction.Operand is MethodReference called
                    && IsUnknownFormatter(called)
                )
                {
                    var call = analysis.Index.GraphOf(method).At(instruction);
                    foreach (var use in call.Inputs.Where(input => input.Value.IsSelf && TakesAnyObject(input)))
                    {
                        Add(new SerializedObject(use));
                    }
                }
            }
        }
    }

    bool IsUnknownFormatter(MethodReference method) =>
        method.ReturnType.MetadataType == MetadataType.String
        && !Universe.MayHavePlan(method.DeclaringType)
        && analysis.Solver.Dispatch.Library.SummaryOf(method).Any(transfer => transfer.IsAssumed);

    static bool TakesAnyObject(Use use)
    {
        var declared = use.Position < 0 ? null : use.User.Method!.Parameters[use.Position].ParameterType;
        return declared
            is { IsGenericParameter: true }
                or { MetadataType: MetadataType.Object }
                or { Name: "IMessage" };
    }

    /// <summary>
    /// Notes the call, and the calls of the method around it if that is a wrapper, as <c>ToJson()</c> is.
    /// </summary>
    void Add(SerializedObject serialized)
    {
        var call = serialized.Use.User;
        if (byCall.ContainsKey(call))
        {
            return;
        }

        var method = call.Graph.Method;
        var holder = serialized.Use.Value.Original;
        var isWhole = serialized.IsWhole && MemberAccess.ReadBy(holder) is null;
        while (MemberAccess.ReadBy(holder)?.Receiver is { } outer)
        {
            holder = outer.Original;
        }

        // Reflection reads one member, which is a secret only when a type dumps its own.
        var isReflection = call.Method!.Name == "GetValue";
        if (!isReflection || holder.IsSelf)
        {
            byCall[call] = serialized;
        }

        if (ParameterWrappedBy(call, holder) is { } parameter)
        {
            serialized.IsInWrapper = true;
            foreach (
                var caller in analysis.Solver.Dispatch.CallsOf(method).Where(caller => caller.DelegateTarget is null)
            )
            {
                Add(
                    new SerializedObject(new Use(caller, parameter.Sequence))
                    {
                        IsWhole = isWhole,
                        Library = serialized.Library,
                    }
                );
            }
        }
    }

    /// <summary>
    /// A method counts as a serializer only when it returns the text and does nothing else with it or with the object.
    /// Otherwise a masked copy would change what it does.
    /// </summary>
    ParameterDefinition? ParameterWrappedBy(Value call, Value holder)
    {
        var method = call.Graph.Method;
        var mayWrap =
            Operands.TakesString(method.ReturnType)
            && !PrintingMethods.Includes(method)
            && holder.Kind == ValueKind.Argument;
        if (!mayWrap)
        {
            return null;
        }

        var usersOfText = FinalUsers(call, user =>
            analysis.Composers.RoleOf(user) is Role.Compose or Role.Finish
            || (user.Method is { } next && Converts(next))
        );
        var onlyReturnsText =
            usersOfText.Exists(user => user.Code == Code.Ret)
            && usersOfText.TrueForAll(user => user.Code == Code.Ret || user.IsTest);
        var onlyReadsObject = FinalUsers(holder, _ => false)
            .TrueForAll(user =>
                user == call
                || user.IsTest
                || MemberAccess.ReadBy(user) is not null
                || user.Method?.Name is "GetType" or "ThrowIfNull"
            );
        return onlyReturnsText && onlyReadsObject ? (ParameterDefinition)holder.Variable! : null;
    }

    bool Converts(MethodReference method) =>
        Universe.IsFramework(method.DeclaringType)
        && analysis.Solver.Dispatch.Library.SummaryOf(method).Any(transfer => transfer.Strength == Strength.Converted);

    /// <summary>The instructions that take a value in the end, past its copies and the steps that hand it on.</summary>
    static List<Value> FinalUsers(Value value, Func<Value, bool> handsOn)
    {
        bool IsPassage(Value step) => step == value || step.IsCopy || handsOn(step);
        return DepthFirst
            .PostOrder([value], step => IsPassage(step) ? step.Uses.Select(use => use.User) : [])
            .FindAll(step => !IsPassage(step));
    }
}
