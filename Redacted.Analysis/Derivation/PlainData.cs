using Redacted.Analysis.Graphs;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Spares the analysis the most common record, whose only code stores each parameter in one member.</summary>
static class PlainData
{
    public static bool Is(TypeMarks marks)
    {
        // In Visual Basic, even an automatic property has a field of another name to find.
        if (
            marks.Base is not null
            || marks.Declared.Values.Any(member => member.Field is null && marks.Hidden.ContainsKey(member.Name))
        )
        {
            return false;
        }

        foreach (var method in marks.Type.Methods)
        {
            var isPlain =
                !method.HasBody
                || CompilerNames.IsSynthesized(method)
                || (method.IsConstructor && method.HasThis && OnlyStores(method.Body, marks));
            if (!isPlain)
            {
                return false;
            }
        }

        return true;
    }

    // this.A = a; this.B = b; base();
    static bool OnlyStores(MethodBody body, TypeMarks marks)
    {
        var at = body.Instructions[0];
        foreach (var parameter in body.Method.Parameters)
        {
            if (
                at.OpCode.Code != Code.Ldarg_0
                || Variables.Of(at.Next, body) != parameter
                || at.Next.Next is not { OpCode.Code: Code.Stfld, Operand: FieldReference field } store
                || (
                    marks.Parameters.ContainsKey(parameter)
                    && !marks.Hidden.ContainsKey(CompilerNames.MemberName(field))
                )
            )
            {
                return false;
            }

            at = store.Next;
        }

        if (
            at.OpCode.Code == Code.Ldarg_0
            && at.Next.Operand is MethodReference { Name: ".ctor", HasParameters: false }
        )
        {
            at = at.Next.Next;
        }

        return (at.OpCode.Code == Code.Nop ? at.Next : at).OpCode.Code == Code.Ret;
    }
}
