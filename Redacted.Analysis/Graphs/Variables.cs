namespace Redacted.Analysis.Graphs;

/// <summary>Decodes the many spellings of "load a variable" and "store a variable".</summary>
static class Variables
{
    public static bool IsStore(Instruction instruction) =>
        instruction.OpCode.Code
            is (>= Code.Stloc_0 and <= Code.Stloc_3)
                or Code.Stloc
                or Code.Stloc_S
                or Code.Starg
                or Code.Starg_S;

    public static bool IsAddress(Instruction instruction) =>
        instruction.OpCode.Code
            is Code.Ldloca
                or Code.Ldloca_S
                or Code.Ldarga
                or Code.Ldarga_S
                or Code.Ldflda
                or Code.Ldsflda;

    /// <returns>The local or parameter that the instruction names, or null.</returns>
    public static object? Of(Instruction instruction, MethodBody body) =>
        instruction.OpCode.Code switch
        {
            >= Code.Ldarg_0 and <= Code.Ldarg_3 => Parameter(body, instruction.OpCode.Code - Code.Ldarg_0),
            >= Code.Ldloc_0 and <= Code.Ldloc_3 => body.Variables[instruction.OpCode.Code - Code.Ldloc_0],
            >= Code.Stloc_0 and <= Code.Stloc_3 => body.Variables[instruction.OpCode.Code - Code.Stloc_0],
            _ => instruction.Operand is VariableDefinition or ParameterDefinition ? instruction.Operand : null,
        };

    /// <summary>Counts <c>this</c> as 0, as IL does.</summary>
    public static ParameterDefinition Parameter(MethodBody body, int index)
    {
        var position = body.Method.HasThis ? index - 1 : index;
        return position < 0 ? body.ThisParameter : body.Method.Parameters[position];
    }
}
