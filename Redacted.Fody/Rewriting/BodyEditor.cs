namespace Redacted.Fody.Rewriting;

/// <summary>Inserts code into an existing method, so that its branches, handlers and source lines still hold.</summary>
sealed class BodyEditor(MethodBody body)
{
    readonly Dictionary<Instruction, Instruction> moved = [];

    /// <summary>Where an instruction of the original code is now.</summary>
    public Instruction Current(Instruction original) =>
        moved.TryGetValue(original, out var current) ? current : original;

    /// <summary>
    /// Branches and source lines point to the instruction's object, so that stays first and the instruction moves on.
    /// </summary>
    public void InsertBefore(Instruction original, CodeWriter code)
    {
        var current = Current(original);
        var first = current;
        while (first.Previous?.OpCode.OpCodeType == OpCodeType.Prefix)
        {
            first = first.Previous;
        }

        var successor = Instruction.Create(OpCodes.Nop);
        successor.OpCode = first.OpCode;
        successor.Operand = first.Operand;
        Clear(first);
        Insert(first, code.Instructions.Append(successor));
        if (first == current)
        {
            moved[original] = successor;
        }
    }

    public void InsertAfter(Instruction original, CodeWriter code)
    {
        var current = Current(original);
        if (current.Previous?.OpCode.Code == Code.Tail)
        {
            Clear(current.Previous);
        }

        Insert(current, code.Instructions);
    }

    static void Clear(Instruction instruction)
    {
        instruction.OpCode = OpCodes.Nop;
        instruction.Operand = null;
    }

    void Insert(Instruction after, IEnumerable<Instruction> instructions)
    {
        var index = body.Instructions.IndexOf(after);
        foreach (var instruction in instructions)
        {
            index++;
            body.Instructions.Insert(index, instruction);
        }
    }
}
