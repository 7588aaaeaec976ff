using Mono.Cecil.Rocks;
using Redacted.Fody.Metadata;
using Redacted.Fody.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>Makes reads in a hand-written method give masks. Instructions change in place, so branches and source lines still hold.</summary>
static class MaskedReadEmitter
{
    public static void Emit(MethodPlan plan, Imports imports)
    {
        var body = plan.Method.Body;
        body.SimplifyMacros();
        foreach (var read in plan.Reads)
        {
            Replace(body, read.Read, Mask(read, new CodeWriter(body, imports)));
            VariableDefinition? text = null;
            foreach (var edit in read.Edits)
            {
                if (edit.Kind is TextEditKind.Store or TextEditKind.Load && text is null)
                {
                    body.Variables.Add(text = new VariableDefinition(imports.Types.String));
                }

                Replace(body, edit.Instruction, Retype(edit, text, new CodeWriter(body, imports), imports));
            }
        }

        plan.Tags.ForEach(tag => Replace(body, tag.Call, Mask(tag, new CodeWriter(body, imports), imports)));
        body.OptimizeMacros();
    }

    // new("user.Card", "***"), or new("user.Card", Masking.Partial(value, ...))
    static CodeWriter Mask(MaskedTag tag, CodeWriter code, Imports imports) =>
        (
            tag.Treatment.IsConstant
                ? code.Emit(OpCodes.Pop).Push(tag.Treatment.Mask)
                : code.Mask(tag.Treatment, imports.Types.Object)
        ).Add(Instruction.Create(tag.Call.OpCode, (MethodReference)tag.Call.Operand));

    // "***" in place of this.Member, or Masking.Partial(this.Member, ...)
    static CodeWriter Mask(MaskedRead masked, CodeWriter code)
    {
        var read = masked.Read;
        var declared = read.Operand is FieldReference field
            ? Generics.TypeOf(field)
            : Generics.ResultOf((MethodReference)read.Operand);
        var type = declared is ByReferenceType reference ? reference.ElementType : declared;
        if (!code.NeedsValue(masked.Treatment, type))
        {
            var hasReceiver =
                read.OpCode.Code is Code.Ldfld or Code.Ldflda || read.Operand is MethodReference { HasThis: true };
            return (hasReceiver ? code.Emit(OpCodes.Pop) : code).Push(masked.Treatment.Mask);
        }

        if (read.Previous is { OpCode.Code: Code.Constrained, Operand: TypeReference receiver })
        {
            code.Emit(OpCodes.Constrained, receiver);
        }

        var copy = Instruction.Create(OpCodes.Nop);
        (copy.OpCode, copy.Operand) = (read.OpCode, read.Operand);
        code.Add(copy);
        return (
            declared.IsByReference || read.OpCode.Code is Code.Ldflda or Code.Ldsflda
                ? code.Emit(OpCodes.Ldobj, type)
                : code
        ).Mask(masked.Treatment, type);
    }

    static CodeWriter Retype(TextEdit edit, VariableDefinition? text, CodeWriter code, Imports imports)
    {
        var call = edit.Instruction.Operand as MethodReference;
        return edit.Kind switch
        {
            TextEditKind.Store => code.Emit(OpCodes.Stloc, text!),
            TextEditKind.Load => code.Emit(OpCodes.Ldloc, text!),
            TextEditKind.HasValue => code.Emit(OpCodes.Pop).Push(1),
            TextEditKind.AppendString => code.CallVirtual(imports.AppendString),
            TextEditKind.FormatString => code.Call(Generics.Instance(call!.GetElementMethod(), imports.Types.String)),
            TextEditKind.SpanOfString => code.Call(imports.StringAsSpan),

            // A box, or ToString(format): only the format is left to discard.
            _ => Enumerable
                .Range(0, call?.Parameters.Count ?? 0)
                .Aggregate(code.Emit(OpCodes.Nop), (writer, _) => writer.Emit(OpCodes.Pop)),
        };
    }

    static void Replace(MethodBody body, Instruction old, CodeWriter code)
    {
        if (old.Previous?.OpCode.OpCodeType == OpCodeType.Prefix)
        {
            (old.Previous.OpCode, old.Previous.Operand) = (OpCodes.Nop, null);
        }

        (old.OpCode, old.Operand) = (code.Instructions[0].OpCode, code.Instructions[0].Operand);
        var processor = body.GetILProcessor();
        foreach (var instruction in code.Instructions.Skip(1).Reverse())
        {
            processor.InsertAfter(old, instruction);
        }
    }
}
