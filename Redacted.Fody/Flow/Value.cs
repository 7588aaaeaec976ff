using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

enum ValueKind
{
    Argument,

    /// <summary>What an instruction does with its operands, whether or not it has a result.</summary>
    Operation,

    /// <summary>A variable's new content.</summary>
    Assignment,

    /// <summary>A read of a variable, or its address.</summary>
    Load,

    /// <summary>Any one of its operands, depending on the path taken.</summary>
    Merge,

    /// <summary>What a variable of an async method held when the state machine was entered.</summary>
    Hoisted,

    Caught,
}

/// <summary>A node of a method's value graph.</summary>
sealed class Value(int id, ValueKind kind, Block block, Instruction? instruction, TypeReference? type)
{
    Value? source;

    public int Id { get; } = id;

    public ValueKind Kind { get; } = kind;

    public Block Block { get; } = block;

    public Instruction? Instruction { get; } = instruction;

    /// <summary>The static type, where it is known.</summary>
    public TypeReference? Type { get; } = type;

    public List<Value> Operands { get; } = [];

    /// <summary>The local, parameter or hoisted field. Null for a merge of stack slots.</summary>
    public object? Variable { get; init; }

    public Code? Code => Kind == ValueKind.Operation ? Instruction!.OpCode.Code : null;

    /// <summary>Whether this is its operand again, under another name or type.</summary>
    public bool IsCopy =>
        Kind is ValueKind.Assignment or ValueKind.Load or ValueKind.Merge
        || Code
            is Mono.Cecil.Cil.Code.Castclass
                or Mono.Cecil.Cil.Code.Isinst
                or Mono.Cecil.Cil.Code.Box
                or Mono.Cecil.Cil.Code.Unbox
                or Mono.Cecil.Cil.Code.Unbox_Any
                or Mono.Cecil.Cil.Code.Ldobj
                or (>= Mono.Cecil.Cil.Code.Ldind_I1 and <= Mono.Cecil.Cil.Code.Ldind_Ref);

    /// <summary>The value that this is a copy of, or itself.</summary>
    public Value Source
    {
        get
        {
            var chain = new List<Value>();
            var value = this;
            while (value.source is null && value.IsCopy && value.Operands.Count == 1)
            {
                chain.Add(value.source = value);
                value = value.Operands[0];
            }

            var end = value.source ?? value;
            chain.ForEach(link => link.source = end);
            return end;
        }
    }

    /// <summary>Whether nothing can be put into it: a string, a number, or the like.</summary>
    public bool IsImmutable => Type is not null && KnownCalls.IsImmutable(Type);

    /// <summary>The static types known for the object, with any address taken off.</summary>
    public IEnumerable<TypeReference> ObjectTypes() =>
        new[] { Source.Type, Type }
            .OfType<TypeReference>()
            .Select(known => Generics.Unmodified(known is ByReferenceType reference ? reference.ElementType : known));
}
