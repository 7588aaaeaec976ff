using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>
/// Copies the helpers that both use and log a parameter, so that one caller gets masks and the others do not.
/// </summary>
sealed class MethodCopies(List<Edit> edits)
{
    readonly Dictionary<MethodPlan, MethodDefinition> copies = [];

    /// <summary>Makes each copy that the edits call for, and those that the copies call for in turn.</summary>
    /// <returns>The edits to the copies.</returns>
    public List<Edit> Make()
    {
        var ofOriginals = edits.ToLookup(edit => edit.Method);
        var inCopies = new List<Edit>();
        foreach (var plan in DepthFirst.PostOrder(CalledBy(edits), caller => CalledBy(caller.Edits)))
        {
            var copy = Declare(
                plan.Method,
                $"{CompilerNames.CopyPrefix}{copies.Count}>{CompilerNames.SourceName(plan.Method.Name)}"
            );
            var twins = CopyBody(plan.Method, copy);
            copies[plan] = copy;
            inCopies.AddRange(ofOriginals[plan.Method].Concat(plan.Edits).Select(edit => Translate(edit, copy, twins)));
        }

        return inCopies;

        static IEnumerable<MethodPlan> CalledBy(List<Edit> calls) => calls.OfType<CallCopy>().Select(call => call.Copy);
    }

    public MethodReference Redirect(MethodReference call, MethodPlan plan)
    {
        var copy = copies[plan];
        var method = call.DeclaringType.IsGenericInstance ? Generics.Renamed(call.GetElementMethod(), copy.Name) : copy;
        return call is GenericInstanceMethod instance
            ? Generics.Instance(method, [.. instance.GenericArguments])
            : method;
    }

    static Edit Translate(Edit edit, MethodDefinition copy, Dictionary<Instruction, Instruction> twins)
    {
        if (edit is MaskOperand { Check.Logger: { } logger } mask)
        {
            edit = mask with { Check = mask.Check with { Logger = twins[logger] } };
        }

        if (edit is MaskOperand { Receiver: { } receiver } checking)
        {
            edit = checking with { Receiver = receiver with { Producer = twins[receiver.Producer] } };
        }

        return edit with
        {
            Method = copy,
            At = twins[edit.At],
        };
    }

    // A signature names a type parameter by its position, so the original's types serve for the copy.
    static MethodDefinition Declare(MethodDefinition method, string name)
    {
        const MethodAttributes Kept = MethodAttributes.Static | MethodAttributes.HideBySig;
        var copy = new MethodDefinition(name, (method.Attributes & Kept) | MethodAttributes.Assembly, method.ReturnType)
        {
            ImplAttributes = method.ImplAttributes,
        };
        foreach (var parameter in method.GenericParameters)
        {
            var twin = new GenericParameter(parameter.Name, copy) { Attributes = parameter.Attributes };
            foreach (var constraint in parameter.Constraints)
            {
                twin.Constraints.Add(new GenericParameterConstraint(constraint.ConstraintType));
            }

            CopyAttributes(parameter, twin);
            copy.GenericParameters.Add(twin);
        }

        foreach (var parameter in method.Parameters)
        {
            var twin = new ParameterDefinition(
                parameter.Name,
                parameter.Attributes & ~ParameterAttributes.HasDefault,
                parameter.ParameterType
            );
            CopyAttributes(parameter, twin);
            copy.Parameters.Add(twin);
        }

        CopyAttributes(method, copy);
        CopyAttributes(method.MethodReturnType, copy.MethodReturnType);
        method.DeclaringType.Methods.Add(copy);
        return copy;
    }

    static void CopyAttributes(ICustomAttributeProvider original, ICustomAttributeProvider twin)
    {
        foreach (var attribute in original.CustomAttributes)
        {
            twin.CustomAttributes.Add(attribute);
        }
    }

    static Dictionary<Instruction, Instruction> CopyBody(MethodDefinition method, MethodDefinition copy)
    {
        var body = copy.Body;
        var twins = method.Body.Instructions.ToDictionary(
            instruction => instruction,
            _ => Instruction.Create(OpCodes.Nop)
        );
        foreach (var variable in method.Body.Variables)
        {
            body.Variables.Add(new VariableDefinition(variable.VariableType));
        }

        foreach (var instruction in method.Body.Instructions)
        {
            var twin = twins[instruction];
            twin.OpCode = instruction.OpCode;
            twin.Offset = instruction.Offset;
            twin.Operand = instruction.Operand switch
            {
                Instruction target => twins[target],
                Instruction[] targets => Array.ConvertAll(targets, target => twins[target]),
                VariableDefinition variable => body.Variables[variable.Index],
                ParameterDefinition parameter => parameter.Index < 0
                    ? body.ThisParameter
                    : copy.Parameters[parameter.Index],
                _ => instruction.Operand,
            };
            body.Instructions.Add(twin);
        }

        foreach (var handler in method.Body.ExceptionHandlers)
        {
            body.ExceptionHandlers.Add(
                new ExceptionHandler(handler.HandlerType)
                {
                    CatchType = handler.CatchType,
                    TryStart = Twin(handler.TryStart),
                    TryEnd = Twin(handler.TryEnd),
                    FilterStart = Twin(handler.FilterStart),
                    HandlerStart = Twin(handler.HandlerStart),
                    HandlerEnd = Twin(handler.HandlerEnd),
                }
            );
        }

        foreach (
            var (instruction, point) in method
                .DebugInformation.GetSequencePointMapping()
                .OrderBy(entry => entry.Key.Offset)
        )
        {
            copy.DebugInformation.SequencePoints.Add(
                new SequencePoint(twins[instruction], point.Document)
                {
                    StartLine = point.StartLine,
                    StartColumn = point.StartColumn,
                    EndLine = point.EndLine,
                    EndColumn = point.EndColumn,
                }
            );
        }

        return twins;

        Instruction? Twin(Instruction? instruction) => instruction is null ? null : twins[instruction];
    }
}
