using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Rewriting;

/// <summary>Collects instructions for one method, and lends it temporaries.</summary>
sealed class CodeWriter(MethodBody body, Imports imports)
{
    readonly Dictionary<(TypeReference, int), VariableDefinition> temporaries = [];

    public List<Instruction> Instructions { get; } = [];

    /// <summary>Empties a synthesized method, which has no source lines to keep.</summary>
    public static MethodBody Clear(MethodDefinition method)
    {
        ClearSymbols(method);
        return method.Body = new MethodBody(method) { InitLocals = true };
    }

    public static void ClearSymbols(MethodDefinition method)
    {
        method.DebugInformation.SequencePoints.Clear();
        method.DebugInformation.Scope = null;
        method.CustomDebugInformations.Clear();
    }

    public CodeWriter Add(Instruction instruction)
    {
        Instructions.Add(instruction);
        return this;
    }

    public CodeWriter Emit(OpCode code) => Add(Instruction.Create(code));

    public CodeWriter Emit(OpCode code, TypeReference type) => Add(Instruction.Create(code, type));

    public CodeWriter Emit(OpCode code, Instruction target) => Add(Instruction.Create(code, target));

    public CodeWriter Emit(OpCode code, VariableDefinition variable) => Add(Instruction.Create(code, variable));

    public CodeWriter Call(MethodReference method) => Add(Instruction.Create(OpCodes.Call, method));

    public CodeWriter CallVirtual(MethodReference method) => Add(Instruction.Create(OpCodes.Callvirt, method));

    public CodeWriter Push(string text) => Add(Instruction.Create(OpCodes.Ldstr, text));

    public CodeWriter Push(int number) => Add(Instruction.Create(OpCodes.Ldc_I4, number));

    public VariableDefinition Temporary(TypeReference type, int ordinal = 0)
    {
        if (!temporaries.TryGetValue((type, ordinal), out var variable))
        {
            body.Variables.Add(temporaries[(type, ordinal)] = variable = new VariableDefinition(type));
        }

        return variable;
    }

    /// <summary>Whether the mask needs the value. A span or pointer cannot be handed over, and gets the plain mask.</summary>
    public bool NeedsValue(Treatment treatment, TypeReference type) => !treatment.IsConstant && !type.IsPointer && !type.IsFunctionPointer &&
        !(type is GenericParameter parameter && ((int)parameter.Attributes & 0x20) != 0) &&
        !(type.IsValueType && !type.IsPrimitive && imports.Resolve(type)?.Has("System.Runtime.CompilerServices", "IsByRefLikeAttribute") == true);

    // Masking.Partial(value, mask, showFirst, showLast), or Masking.Hashed(value, mask)
    public CodeWriter Mask(Treatment treatment, TypeReference type)
    {
        Box(type).Push(treatment.Mask);
        return treatment.Hash ? Call(imports.Hashed) : Push(treatment.ShowFirst).Push(treatment.ShowLast).Call(imports.Partial);
    }

    public CodeWriter Box(TypeReference type) => type.IsValueType || type.IsGenericParameter ? Emit(OpCodes.Box, type) : this;

    /// <summary>Puts the instructions at the start of the method.</summary>
    public void Prepend()
    {
        var rest = body.Instructions.ToList();
        body.Instructions.Clear();
        Instructions.ForEach(body.Instructions.Add);
        rest.ForEach(body.Instructions.Add);
    }
}
