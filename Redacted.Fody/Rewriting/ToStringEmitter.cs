using Redacted.Analysis.Configuration;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>
/// Writes a <c>ToString</c> that gives the text of the <c>PrintMembers</c> route without a <c>StringBuilder</c>.
/// </summary>
sealed class ToStringEmitter(CodeWriter code, TypeDefinition type, MemberReader reader, Imports imports)
{
    // Past this, the handler rents from the array pool.
    const int MostStackCharacters = 1024;
    const int CharactersPerValue = 48;

    static readonly HashSet<string> FormattableStructs =
    [
        "Decimal",
        "Guid",
        "DateTime",
        "DateTimeOffset",
        "TimeSpan",
        "DateOnly",
        "TimeOnly",
        "Half",
        "Int128",
        "UInt128",
    ];

    public static void Emit(TextPlan plan, MemberReader reader, Imports imports)
    {
        var type = plan.Method.DeclaringType;
        var body = plan.Method.Body;
        var code = type.IsSealed ? CodeWriter.Replacing(plan.Method, imports) : new CodeWriter(body, imports);
        if (!type.IsSealed)
        {
            // if (GetType() != typeof(User)) goto the compiler's code, which asks the derived record's PrintMembers
            CodeWriter.ClearSymbols(plan.Method);
            code.Emit(OpCodes.Ldarg_0)
                .Call(imports.ObjectGetType)
                .Emit(OpCodes.Ldtoken, Generics.Self(type))
                .Call(imports.TypeFromHandle);
            code.Call(imports.TypeEquality).Emit(OpCodes.Brfalse, body.Instructions[0]);
        }

        var slots = plan.Slots.FindAll(slot => slot.Treatment?.IsOmitted != true);
        var pieces = Piece.Split(plan.TypeName + " { ", slots, slots.Count == 0 ? "}" : " }", code);
        var usesStack = new ToStringEmitter(code, type, reader, imports).Emit(pieces);
        code.Emit(OpCodes.Ret).Prepend();

        // Every local is assigned before it is read, and clearing the buffer would be wasted.
        body.InitLocals = !usesStack;
    }

    bool Emit(List<Piece> pieces)
    {
        var slots = pieces.Select(piece => piece.Slot).OfType<Slot>().ToList();
        if (slots.Any(slot => !reader.IsStored(slot) || !IsLeaf(MemberReader.TypeOf(slot))))
        {
            code.Call(imports.EnsureStack);
        }

        if (slots.Count == 0)
        {
            code.Push(pieces[0].Literal!);
        }
        else if (!imports.HasHandler || (slots.Count == 1 && !IsWrittenInPlace(slots[0])))
        {
            Concatenate(pieces);
        }
        else
        {
            Interpolate(pieces, slots.Count);
            return true;
        }

        return false;
    }

    // string.Concat("User { Id = ", Id.ToString(), ", Password = *** }"), with an array when there is more than one
    // value
    void Concatenate(List<Piece> pieces)
    {
        if (pieces.Count == 3)
        {
            pieces.ForEach(Text);
            code.Call(imports.ConcatThree);
            return;
        }

        code.Push(pieces.Count).Emit(OpCodes.Newarr, imports.Types.String);
        for (var i = 0; i < pieces.Count; i++)
        {
            code.Emit(OpCodes.Dup).Push(i);
            Text(pieces[i]);
            code.Emit(OpCodes.Stelem_Ref);
        }

        code.Call(imports.ConcatArray);
    }

    // string.Create(null, stackalloc char[n], $"User {{ Id = {Id}, Password = *** }}")
    void Interpolate(List<Piece> pieces, int values)
    {
        var handler = code.Temporary(imports.Handler);
        var buffer = code.Temporary(imports.SpanOverPointer.DeclaringType);
        var literalLength = pieces.Sum(piece => piece.Literal?.Length ?? 0);
        var size = Math.Min(MostStackCharacters, Math.Max(256, literalLength + (values * CharactersPerValue)));
        code.Push(size * sizeof(char))
            .Emit(OpCodes.Conv_U)
            .Emit(OpCodes.Localloc)
            .Push(size)
            .Add(Instruction.Create(OpCodes.Newobj, imports.SpanOverPointer))
            .Emit(OpCodes.Stloc, buffer);
        code.Emit(OpCodes.Ldloca, handler)
            .Push(literalLength)
            .Push(values)
            .Emit(OpCodes.Ldnull)
            .Emit(OpCodes.Ldloc, buffer)
            .Call(imports.HandlerConstructor);
        foreach (var piece in pieces)
        {
            if (piece.Slot is { } slot && IsWrittenInPlace(slot))
            {
                WriteInPlace(slot, handler);
                continue;
            }

            code.Emit(OpCodes.Ldloca, handler);
            Text(piece);
            code.Call(piece.Slot is null ? imports.HandlerLiteral : imports.HandlerString);
        }

        code.Emit(OpCodes.Ldloca, handler).Call(imports.HandlerFinish);
    }

    void WriteInPlace(Slot slot, VariableDefinition handler)
    {
        var valueType = MemberReader.TypeOf(slot);
        if (slot.Treatment is { } treatment)
        {
            reader.Value(code, slot, type);
            WriteEnds(treatment, handler);
        }
        else if (Underlying(valueType) is { } underlying)
        {
            // if (value.HasValue) handler.AppendFormatted(value.GetValueOrDefault());
            var value = code.Temporary(valueType);
            var end = Instruction.Create(OpCodes.Nop);
            reader.Value(code, slot, type).Emit(OpCodes.Stloc, value);
            code.Emit(OpCodes.Ldloca, value)
                .Call(Imports.Instance(valueType, "get_HasValue", imports.Types.Boolean))
                .Emit(OpCodes.Brfalse, end);
            code.Emit(OpCodes.Ldloca, handler)
                .Emit(OpCodes.Ldloca, value)
                .Call(
                    Imports.Instance(valueType, "GetValueOrDefault", valueType.GetElementType().GenericParameters[0])
                );
            code.Call(imports.HandlerValue(underlying)).Add(end);
        }
        else
        {
            reader.Value(code.Emit(OpCodes.Ldloca, handler), slot, type).Call(imports.HandlerValue(valueType));
        }
    }

    // Masking.Split(text, showFirst, showLast, out var head, out var tail); then text[..head], the mask, and
    // text[tail..]
    void WriteEnds(Treatment treatment, VariableDefinition handler)
    {
        var span = code.Temporary(imports.ReadOnlyCharSpan);
        var head = code.Temporary(imports.Types.Int32, 1);
        var tail = code.Temporary(imports.Types.Int32, 2);
        code.Emit(OpCodes.Dup).Call(imports.StringAsSpan).Emit(OpCodes.Stloc, span);
        code.Push(treatment.ShowFirst)
            .Push(treatment.ShowLast)
            .Emit(OpCodes.Ldloca, head)
            .Emit(OpCodes.Ldloca, tail)
            .Call(imports.Split);
        code.Emit(OpCodes.Ldloca, handler)
            .Emit(OpCodes.Ldloca, span)
            .Push(0)
            .Emit(OpCodes.Ldloc, head)
            .Call(imports.Slice)
            .Call(imports.HandlerSpan);
        code.Emit(OpCodes.Ldloca, handler).Push(treatment.Mask).Call(imports.HandlerLiteral);
        code.Emit(OpCodes.Ldloca, handler)
            .Emit(OpCodes.Ldloca, span)
            .Emit(OpCodes.Ldloc, tail)
            .Call(imports.SliceFrom)
            .Call(imports.HandlerSpan);
    }

    // The piece as a string, which may be null.
    void Text(Piece piece)
    {
        if (piece.Slot is not { } slot)
        {
            code.Push(piece.Literal!);
            return;
        }

        var valueType = MemberReader.TypeOf(slot);
        if (slot.Treatment is not null)
        {
            reader.Value(code, slot, type).Mask(slot.Treatment, valueType);
        }
        else if (slot.Member.CallsToString || valueType.IsValueType)
        {
            reader.ValueText(code, slot, type);
        }
        else if (valueType.MetadataType == MetadataType.String)
        {
            reader.Value(code, slot, type);
        }
        else
        {
            // ((object)value)?.ToString()
            var present = Instruction.Create(OpCodes.Callvirt, imports.ObjectToString);
            var end = Instruction.Create(OpCodes.Nop);
            reader.Value(code, slot, type).Box(valueType).Emit(OpCodes.Dup).Emit(OpCodes.Brtrue_S, present);
            code.Emit(OpCodes.Pop).Emit(OpCodes.Ldnull).Emit(OpCodes.Br_S, end).Add(present).Add(end);
        }
    }

    /// <summary>Whether the value can go into the buffer without first becoming a string.</summary>
    bool IsWrittenInPlace(Slot slot)
    {
        var valueType = MemberReader.TypeOf(slot);
        return slot.Treatment is { } treatment
            ? treatment.IsPartial && valueType.MetadataType == MetadataType.String
            : FormatsAlike(Underlying(valueType) ?? valueType);
    }

    bool IsLeaf(TypeReference valueType)
    {
        var inner = Underlying(valueType) ?? valueType;
        return inner.MetadataType == MetadataType.String || inner.IsPrimitive || FormatsAlike(inner);
    }

    /// <summary>
    /// Only for these is <c>TryFormat</c> known to give the text of <c>ToString()</c>. A bool's text is a constant
    /// anyway.
    /// </summary>
    bool FormatsAlike(TypeReference valueType)
    {
        if (!valueType.IsValueType || valueType.MetadataType == MetadataType.Boolean)
        {
            return false;
        }

        var isCoreType = valueType.Namespace == "System" && valueType.Scope == imports.Types.CoreLibrary;
        return valueType.IsPrimitive
            || (isCoreType && FormattableStructs.Contains(valueType.Name))
            || imports.Resolve(valueType) is { IsEnum: true };
    }

    static TypeReference? Underlying(TypeReference valueType) =>
        valueType is GenericInstanceType { Namespace: "System", Name: "Nullable`1" } nullable
            ? nullable.GenericArguments[0]
            : null;
}
