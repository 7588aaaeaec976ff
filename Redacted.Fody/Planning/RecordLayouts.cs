using Redacted.Fody.Diagnostics;
using Redacted.Fody.Flow;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <param name="Name">The member's name, which is also its label.</param>
/// <param name="Read">The instruction that reads it.</param>
/// <param name="CallsToString">Whether the compiler calls <c>ToString()</c> on it as a value, and does not append it as an object.</param>
sealed record PrintedMember(string Name, Instruction Read, bool CallsToString);

/// <summary>What a synthesized <c>PrintMembers</c> prints.</summary>
sealed record RecordLayout(MethodDefinition Method, MethodReference? BaseCall, List<PrintedMember> Members);

/// <summary>Recognises the compiler's <c>PrintMembers</c> and <c>ToString</c>, instruction by instruction.</summary>
sealed class RecordLayouts
{
    readonly Dictionary<MethodDefinition, RecordLayout?> layouts = [];

    public static MethodDefinition? PrintMembersOf(TypeDefinition type) =>
        type.Methods.FirstOrDefault(PrintingMethods.IsPrintMembers);

    /// <summary>Whether a printing method is the compiler's. Roslyn 4.0 does not mark those, so there the shape and the lack of source lines tell.</summary>
    public bool IsCompilers(MethodDefinition method) =>
        CompilerNames.IsSynthesized(method)
        || (
            method.HasBody
            && PrintMembersOf(method.DeclaringType) is not null
            && SourceLocator.First(method) is null
            && !method.DeclaringType.Methods.Any(other =>
                other.Name == "op_Equality" && CompilerNames.IsSynthesized(other)
            )
            && (
                PrintingMethods.IsPrintMembers(method)
                    ? Of(method) is not null
                    : PrintingMethods.IsToString(method) && TypeNameIn(method) is not null
            )
        );

    /// <returns>Null when the body is not as the compiler writes it.</returns>
    public RecordLayout? Of(MethodDefinition printMembers)
    {
        if (!layouts.TryGetValue(printMembers, out var layout))
        {
            layouts[printMembers] = layout = printMembers.HasBody ? Parse(printMembers) : null;
        }

        return layout;
    }

    // var b = new StringBuilder(); b.Append("Name"); b.Append(" { "); if (PrintMembers(b)) b.Append(' '); b.Append('}'); return b.ToString();
    public static string? TypeNameIn(MethodDefinition toString)
    {
        var code = new Cursor(toString);
        var matches =
            code.Take(Code.Newobj)
            && code.Take(Code.Stloc_0)
            && code.Literal(Code.Ldloc_0, out _)
            && code.Literal(Code.Ldloc_0, out var brace)
            && brace == " { "
            && code.Take(Code.Ldarg_0)
            && code.Take(Code.Ldloc_0)
            && code.Call("PrintMembers") is not null
            && code.Take(Code.Brfalse_S)
            && code.Literal(Code.Ldloc_0, out var space)
            && space == " "
            && code.Literal(Code.Ldloc_0, out var end)
            && end == "}"
            && code.Take(Code.Ldloc_0)
            && code.Call("ToString") is not null
            && code.Returns();
        return matches ? code.FirstLiteral : null;
    }

    // if (base.PrintMembers(b)) b.Append(", "); b.Append("A = "); b.Append((object)A); b.Append(", B = "); b.Append(B.ToString()); return true;
    static RecordLayout? Parse(MethodDefinition method)
    {
        var code = new Cursor(method);
        code.Call("EnsureSufficientExecutionStack");
        MethodReference? baseCall = null;
        if (code.Take(Code.Ldarg_0))
        {
            if (!code.Take(Code.Ldarg_1) || (baseCall = code.Call("PrintMembers")) is null)
            {
                return null;
            }

            if (code.Returns())
            {
                return new RecordLayout(method, baseCall, []);
            }

            if (!(code.Take(Code.Brfalse_S) && code.Literal(Code.Ldarg_1, out var separator) && separator == ", "))
            {
                return null;
            }
        }

        var members = new List<PrintedMember>();
        while (code.Literal(Code.Ldarg_1, out var label))
        {
            while (code.Literal(Code.Ldarg_1, out var more))
            {
                label += more;
            }

            if (ParseValue(code) is not { } member || label != (members.Count == 0 ? "" : ", ") + member.Name + " = ")
            {
                return null;
            }

            members.Add(member);
        }

        return code.Take(members.Count > 0 ? Code.Ldc_I4_1 : Code.Ldc_I4_0) && code.Returns()
            ? new RecordLayout(method, baseCall, members)
            : null;
    }

    static PrintedMember? ParseValue(Cursor code)
    {
        if (!code.Take(Code.Ldarg_1) || !code.Take(Code.Ldarg_0) || code.At is not { } start)
        {
            return null;
        }

        code.Take(Code.Volatile);
        var read = start.OpCode.Code == Code.Volatile ? start.Next : start;
        var name =
            code.Take(Code.Ldfld) || code.Take(Code.Ldflda) ? ((FieldReference)read.Operand).Name
            : code.Take(Code.Call) || code.Take(Code.Callvirt) ? CompilerNames.GetterName((MethodReference)read.Operand)
            : null;
        while (
            code.At is { } step
            && (
                Variables.IsStore(step)
                || step.OpCode.Code
                    is Code.Ldloca
                        or Code.Ldloca_S
                        or Code.Box
                        or Code.Ldobj
                        or Code.Constrained
                        or (>= Code.Ldind_I1 and <= Code.Ldind_Ref)
            )
        )
        {
            code.Take(step.OpCode.Code);
        }

        var callsToString = code.Call("ToString") is not null;
        return name is not null && code.Call("Append") is not null && code.Take(Code.Pop)
            ? new PrintedMember(name, read, callsToString)
            : null;
    }

    sealed class Cursor(MethodDefinition method)
    {
        public Instruction? At { get; private set; } = Skip(method.Body.Instructions[0]);

        public string? FirstLiteral { get; private set; }

        public bool Take(Code code)
        {
            var matches = At?.OpCode.Code == code;
            At = matches ? Skip(At!.Next) : At;
            return matches;
        }

        public bool Returns() => At is { OpCode.Code: Code.Ret, Next: null };

        public MethodReference? Call(string name) =>
            At?.Operand is MethodReference called && called.Name == name && (Take(Code.Call) || Take(Code.Callvirt))
                ? called
                : null;

        /// <summary>Takes <c>builder.Append("text");</c> or its form with one character, or nothing.</summary>
        public bool Literal(Code builder, out string? text)
        {
            var start = At;
            text = Take(builder)
                ? At?.Operand switch
                {
                    string whole => whole,
                    sbyte letter => ((char)letter).ToString(),
                    _ => null,
                }
                : null;
            if (text is not null && Take(At!.OpCode.Code) && Call("Append") is not null && Take(Code.Pop))
            {
                FirstLiteral ??= text;
                return true;
            }

            At = start;
            return false;
        }

        static Instruction? Skip(Instruction? instruction)
        {
            while (instruction?.OpCode.Code == Code.Nop)
            {
                instruction = instruction.Next;
            }

            return instruction;
        }
    }
}
