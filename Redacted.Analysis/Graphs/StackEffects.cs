using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Graphs;

/// <summary>What each instruction takes from the evaluation stack, and what it leaves.</summary>
static class StackEffects
{
    public static int Pops(Instruction instruction, MethodDefinition method) =>
        instruction.OpCode.StackBehaviourPop switch
        {
            StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
            StackBehaviour.Pop1 or StackBehaviour.Popi or StackBehaviour.Popref => 1,
            StackBehaviour.Popi_popi_popi
            or (>= StackBehaviour.Popref_popi_popi and <= StackBehaviour.Popref_popi_popref) => 3,
            StackBehaviour.Varpop when instruction.Operand is IMethodSignature call => call.Parameters.Count
                + (call.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0)
                + (instruction.OpCode.Code == Code.Calli ? 1 : 0),
            StackBehaviour.Varpop => IsVoid(method.ReturnType) ? 0 : 1,
            _ => 2,
        };

    public static bool Pushes(Instruction instruction) =>
        instruction.OpCode.StackBehaviourPush switch
        {
            StackBehaviour.Push0 => false,
            StackBehaviour.Varpush => !IsVoid(((IMethodSignature)instruction.Operand).ReturnType),
            _ => true,
        };

    public static TypeReference? ResultType(Instruction instruction, List<Value> operands, ModuleDefinition module) =>
        (instruction.OpCode.Code, instruction.Operand) switch
        {
            (Code.Ldstr, _) => module.TypeSystem.String,
            (Code.Newobj, MethodReference constructor) => constructor.DeclaringType,
            (Code.Call or Code.Callvirt, MethodReference method) => Generics.ResultOf(method),
            (Code.Ldfld or Code.Ldsfld, FieldReference field) => Generics.TypeOf(field),
            (Code.Ldflda or Code.Ldsflda, FieldReference field) => new ByReferenceType(Generics.TypeOf(field)),
            (Code.Ldelema, TypeReference element) => new ByReferenceType(element),
            (Code.Newarr, TypeReference element) => new ArrayType(element),
            (
                Code.Castclass
                    or Code.Isinst
                    or Code.Box
                    or Code.Unbox_Any
                    or Code.Ldobj
                    or Code.Ldelem_Any,
                TypeReference type
            ) => type,
            (Code.Ldelem_Ref or Code.Ldind_Ref, _) when operands[0].Type is ArrayType or ByReferenceType => (
                (TypeSpecification)operands[0].Type!
            ).ElementType,
            _ => null,
        };

    static bool IsVoid(TypeReference type) => Generics.Unmodified(type).MetadataType == MetadataType.Void;
}
