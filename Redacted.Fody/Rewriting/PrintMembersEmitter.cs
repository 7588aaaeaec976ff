using Redacted.Analysis.Configuration;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>Writes the compiler's <c>PrintMembers</c> again, with masks in place of hidden values.</summary>
static class PrintMembersEmitter
{
    // RuntimeHelpers.EnsureSufficientExecutionStack();
    // if (base.PrintMembers(builder)) builder.Append(", ");
    // builder.Append("Id = "); builder.Append(Id.ToString()); builder.Append(", Password = ***");
    // return true;
    public static void Emit(MembersPlan plan, MemberReader reader, Imports imports)
    {
        var type = plan.Method.DeclaringType;
        var slots = plan.Slots.FindAll(slot => slot.Treatment?.IsOmitted != true);
        var code = CodeWriter.Replacing(plan.Method, imports);
        if (slots.Count == 0)
        {
            if (plan.BaseCall is null)
            {
                code.Emit(OpCodes.Ldc_I4_0);
            }
            else
            {
                code.Emit(OpCodes.Ldarg_0).Emit(OpCodes.Ldarg_1).Call(plan.BaseCall);
            }

            code.Emit(OpCodes.Ret).Prepend();
            return;
        }

        if (!type.IsValueType)
        {
            code.Call(imports.EnsureStack);
        }

        var start = Instruction.Create(OpCodes.Ldarg_1);
        if (plan.BaseCall is not null)
        {
            code.Emit(OpCodes.Ldarg_0).Emit(OpCodes.Ldarg_1).Call(plan.BaseCall).Emit(OpCodes.Brfalse_S, start);
            code.Emit(OpCodes.Ldarg_1).Push(", ").CallVirtual(imports.AppendString).Emit(OpCodes.Pop);
        }

        code.Add(start);
        foreach (var piece in Piece.Split("", slots, "", code))
        {
            if (piece.Slot is not { } slot)
            {
                code.Push(piece.Literal!).CallVirtual(imports.AppendString);
            }
            else if (slot.Treatment is not null)
            {
                reader
                    .Value(code, slot, type)
                    .Mask(slot.Treatment, MemberReader.TypeOf(slot))
                    .CallVirtual(imports.AppendString);
            }
            else if (slot.Member.CallsToString)
            {
                reader.ValueText(code, slot, type).CallVirtual(imports.AppendString);
            }
            else
            {
                reader.Value(code, slot, type).Box(MemberReader.TypeOf(slot)).CallVirtual(imports.AppendObject);
            }
        }

        code.Emit(OpCodes.Pop).Emit(OpCodes.Ldc_I4_1).Emit(OpCodes.Ret).Prepend();
    }
}
