using Redacted.Analysis.Configuration;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Fody.Rewriting;

/// <summary>Collects instructions for one method, and lends it temporaries.</summary>
sealed class CodeWriter(MethodBody body, Imports imports)
{
    static readonly OpCode[] SmallNumbers =
    [
        OpCodes.Ldc_I4_0,
        OpCodes.Ldc_I4_1,
        OpCodes.Ldc_I4_2,
        OpCodes.Ldc_I4_3,
        OpCodes.Ldc_I4_4,
        OpCodes.Ldc_I4_5,
        OpCodes.Ldc_I4_6,
        OpCodes.Ldc_I4_7,
        OpCodes.Ldc_I4_8,
    ];

    readonly Dictionary<(TypeReference, int), VariableDefinition> temporaries = [];
    Stack<Instruction>? spare;

    public List<Instruction> Instructions { get; } = [];

    /// <summary>
    /// Empties a synthesized method, which has no source lines to keep. Its instructions are used again, because on a
    /// large assembly most of the weaver's time goes to collecting garbage. Those that read members stay as they are,
    /// for derived records.
    /// </summary>
    public static CodeWriter Replacing(MethodDefinition method, Imports imports)
    {
        var body = method.Body;
        var code = new CodeWriter(body, imports)
        {
            spare = new(body.Instructions.Where(old => old.Operand is not MemberReference { Name: not "Append" })),
        };
        ClearSymbols(method);
        body.Instructions.Clear();
        body.Variables.Clear();
        body.InitLocals = true;
        return code;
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

    public CodeWriter Emit(OpCode code) => Make(code, null);

    public CodeWriter Emit(OpCode code, TypeReference type) => Make(code, type);

    public CodeWriter Emit(OpCode code, Instruction target) => Make(code, target);

    public CodeWriter Emit(OpCode code, VariableDefinition variable) => Make(code, variable);

    public CodeWriter Call(MethodReference method) => Make(OpCodes.Call, method);

    public CodeWriter CallVirtual(MethodReference method) => Make(OpCodes.Callvirt, method);

    public CodeWriter Push(string text) => Make(OpCodes.Ldstr, text);

    public CodeWriter Push(int number) =>
        number is >= 0 and < 9 ? Emit(SmallNumbers[number]) : Make(OpCodes.Ldc_I4, number);

    public VariableDefinition Temporary(TypeReference type, int ordinal = 0)
    {
        if (!temporaries.TryGetValue((type, ordinal), out var variable))
        {
            variable = new VariableDefinition(type);
            temporaries[(type, ordinal)] = variable;
            body.Variables.Add(variable);
        }

        return variable;
    }

    /// <summary>
    /// Whether the mask needs the value. A span or pointer cannot be handed over, and gets the plain mask.
    /// </summary>
    public bool NeedsValue(Treatment treatment, TypeReference type) =>
        !treatment.IsConstant && imports.Universe.CanBox(type);

    // Masking.Partial(value, mask, showFirst, showLast), or Masking.Hashed(value, mask)
    public CodeWriter Mask(Treatment treatment, TypeReference type)
    {
        Box(type).Push(treatment.Mask);
        return treatment.Hash
            ? Call(imports.Hashed)
            : Push(treatment.ShowFirst).Push(treatment.ShowLast).Call(imports.Partial);
    }

    public CodeWriter Box(TypeReference type) =>
        type.IsValueType || type.IsGenericParameter ? Emit(OpCodes.Box, type) : this;

    /// <summary>Puts the instructions at the start of the method.</summary>
    public void Prepend()
    {
        var rest = body.Instructions.ToList();
        body.Instructions.Clear();
        body.Instructions.Capacity = Math.Max(body.Instructions.Capacity, Instructions.Count + rest.Count);
        Instructions.ForEach(body.Instructions.Add);
        rest.ForEach(body.Instructions.Add);
    }

    CodeWriter Make(OpCode code, object? operand)
    {
        var instruction = spare?.Count > 0 ? spare.Pop() : Instruction.Create(OpCodes.Nop);
        instruction.OpCode = code;
        instruction.Operand = operand;
        instruction.Previous = null;
        instruction.Next = null;
        return Add(instruction);
    }
}
