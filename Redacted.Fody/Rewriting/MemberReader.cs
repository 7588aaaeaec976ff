using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>
/// Reads a record's member as the compiler's <c>PrintMembers</c> does, from that record or a derived one.
/// </summary>
sealed class MemberReader(Imports imports)
{
    readonly Dictionary<MethodDefinition, MethodDefinition> bridges = [];

    public static TypeReference TypeOf(Slot slot)
    {
        var type = DeclaredType(slot);
        return type is ByReferenceType reference ? reference.ElementType : type;
    }

    // this.Member
    public CodeWriter Value(CodeWriter code, Slot slot, TypeDefinition from)
    {
        code.Emit(OpCodes.Ldarg_0);
        if (slot.Member.Read.Operand is FieldReference field)
        {
            return code.Add(Instruction.Create(OpCodes.Ldfld, Generics.On(field, OwnerOf(field, slot))));
        }

        var getter = (MethodReference)slot.Member.Read.Operand;
        var isOutOfReach = slot.Owner.GetElementType() != from && imports.Resolve(getter) is { IsPrivate: true };
        code.Add(
            Instruction.Create(
                slot.Member.Read.OpCode,
                Generics.On(isOutOfReach ? BridgeTo(getter) : getter, OwnerOf(getter, slot))
            )
        );
        return DeclaredType(slot).IsByReference ? code.Emit(OpCodes.Ldobj, TypeOf(slot)) : code;
    }

    // this.Member.ToString(), on the field itself where the compiler does so
    public CodeWriter ValueText(CodeWriter code, Slot slot, TypeDefinition from)
    {
        var type = TypeOf(slot);
        if (slot.Member.Read is { OpCode.Code: Code.Ldflda, Operand: FieldReference field })
        {
            code.Emit(OpCodes.Ldarg_0)
                .Add(Instruction.Create(OpCodes.Ldflda, Generics.On(field, OwnerOf(field, slot))));
        }
        else
        {
            Value(code, slot, from)
                .Emit(OpCodes.Stloc, code.Temporary(type))
                .Emit(OpCodes.Ldloca, code.Temporary(type));
        }

        return code.Emit(OpCodes.Constrained, type).CallVirtual(imports.ObjectToString);
    }

    /// <summary>Whether reading the member runs none of the user's code.</summary>
    public bool IsStored(Slot slot) =>
        slot.Member.Read.Operand is not MethodReference getter
        || (
            imports.Resolve(getter) is { } definition
            && CompilerNames.IsSynthesized(definition)
            && (!definition.IsVirtual || definition.IsFinal)
        );

    static TypeReference DeclaredType(Slot slot) =>
        Generics.Unmodified(
            Generics.Substitute(
                slot.Member.Read.Operand is FieldReference field
                    ? Generics.TypeOf(field)
                    : Generics.ResultOf((MethodReference)slot.Member.Read.Operand),
                slot.Owner
            )
        );

    static TypeReference OwnerOf(MemberReference member, Slot slot) =>
        Generics.Substitute(member.DeclaringType, slot.Owner);

    // private protected T <Redacted>get_Member() => Member;
    MethodDefinition BridgeTo(MethodReference getter)
    {
        var target = imports.Resolve(getter)!;
        if (!bridges.TryGetValue(target, out var bridge))
        {
            bridges[target] = bridge = new MethodDefinition(
                "<Redacted>" + getter.Name,
                MethodAttributes.FamANDAssem | MethodAttributes.HideBySig,
                target.ReturnType
            );
            target.DeclaringType.Methods.Add(bridge);
            new CodeWriter(bridge.Body, imports).Emit(OpCodes.Ldarg_0).Call(getter).Emit(OpCodes.Ret).Prepend();
        }

        return bridge;
    }
}
