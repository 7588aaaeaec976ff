using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Recognises the compiler's <c>PrintMembers</c> and <c>ToString</c>, instruction by instruction. Each step of the
/// cursor takes the instruction that it names and says whether it was there, so a chain of steps reads as the IL that
/// is expected.
/// </summary>
static class RecordCodeParser
{
    // var b = new StringBuilder(); b.Append("Name"); b.Append(" { ");
    // if (PrintMembers(b)) b.Append(' '); b.Append('}'); return b.ToString();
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

    // if (base.PrintMembers(b)) b.Append(", ");
    // b.Append("A = "); b.Append((object)A); b.Append(", B = "); b.Append(B.ToString()); return true;
    public static RecordLayout? Parse(MethodDefinition method)
    {
        var code = new Cursor(method);
        code.Call("EnsureSufficientExecutionStack");
        MethodReference? baseCall = null;
        if (code.Take(Code.Ldarg_0))
        {
            baseCall = code.Take(Code.Ldarg_1) ? code.Call("PrintMembers") : null;
            if (baseCall is null)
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

            var member = ParseValue(code);
            var comma = members.Count == 0 ? "" : ", ";
            if (member is null || label != $"{comma}{member.Name} = ")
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
        string? name = null;
        if (code.Take(Code.Ldfld) || code.Take(Code.Ldflda))
        {
            name = ((FieldReference)read.Operand).Name;
        }
        else if (code.Take(Code.Call) || code.Take(Code.Callvirt))
        {
            name = CompilerNames.GetterName((MethodReference)read.Operand);
        }

        while (code.At is { } step && OnlyMovesValue(step))
        {
            code.Take(step.OpCode.Code);
        }

        var callsToString = code.Call("ToString") is not null;
        return name is not null && code.Call("Append") is not null && code.Take(Code.Pop)
            ? new PrintedMember(name, read, callsToString)
            : null;
    }

    static bool OnlyMovesValue(Instruction step) =>
        Variables.IsStore(step)
        || step.OpCode.Code
            is Code.Ldloca
                or Code.Ldloca_S
                or Code.Box
                or Code.Ldobj
                or Code.Constrained
                or (>= Code.Ldind_I1 and <= Code.Ldind_Ref);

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
