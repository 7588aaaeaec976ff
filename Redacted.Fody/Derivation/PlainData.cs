using Redacted.Fody.Flow;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Derivation;

/// <summary>Spares the analysis the most common record, whose only code stores each parameter in one member.</summary>
static class PlainData
{
    public static bool Is(TypeMarks marks)
    {
        if (marks.Base is not null)
        {
            return false;
        }

        foreach (var method in marks.Type.Methods)
        {
            if (
                method.HasBody
                && !CompilerNames.IsSynthesized(method)
                && !(method.IsConstructor && method.HasThis && OnlyStores(method.Body, marks))
            )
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
