using Redacted.Analysis.Metadata;
using Op = Mono.Cecil.Cil.Code;

namespace Redacted.Analysis.Graphs;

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

/// <summary>An edge of the graph: a value in its role as one operand of another.</summary>
readonly record struct Use(Value User, int Index)
{
    public Value Value => User.Operands[Index];

    /// <summary>For a call, the index among the callee's parameters. It is -1 for the receiver.</summary>
    public int Position => User.Receiver is null ? Index : Index - 1;

    /// <summary>For a call, the index among the callee's arguments, where <c>this</c> is 0 also in a constructor.</summary>
    public int Argument => User.Code == Op.Newobj ? Index + 1 : Index;

    /// <summary>For a call, the parameter's type with the generic arguments filled in.</summary>
    public TypeReference ParameterType
    {
        get
        {
            var method = User.Method!;
            return Position < 0
                ? method.DeclaringType
                : Generics.Unmodified(
                    Generics.Substitute(method.Parameters[Position].ParameterType, method.DeclaringType, method)
                );
        }
    }
}

/// <summary>A node of a method's value graph.</summary>
sealed class Value(ValueGraph graph, ValueKind kind, Block block, Instruction? instruction, TypeReference? type)
{
    Value? original;

    public ValueGraph Graph { get; } = graph;

    /// <summary>Within a block, operations have rising ids.</summary>
    public int Id { get; } = graph.Values.Count;

    public ValueKind Kind { get; } = kind;

    public Block Block { get; } = block;

    public Instruction? Instruction { get; } = instruction;

    /// <summary>The static type, where it is known.</summary>
    public TypeReference? Type { get; } = type;

    public List<Value> Operands { get; } = [];

    public List<Use> Uses { get; } = [];

    public IEnumerable<Use> Inputs => Operands.Select((_, index) => new Use(this, index));

    /// <summary>The local, parameter or hoisted field. Null for a merge of stack slots.</summary>
    public object? Variable { get; init; }

    public Op? Code => Kind == ValueKind.Operation ? Instruction!.OpCode.Code : null;

    /// <summary>What this calls, if it is a call or makes an object.</summary>
    public MethodReference? Method =>
        Code is Op.Call or Op.Callvirt or Op.Newobj ? (MethodReference)Instruction!.Operand : null;

    /// <summary>The method that this makes a delegate of.</summary>
    public MethodReference? DelegateTarget =>
        Code == Op.Newobj && Operands.Count == 2 && Operands[1].Code is Op.Ldftn or Op.Ldvirtftn
            ? (MethodReference)Operands[1].Instruction!.Operand
            : null;

    /// <summary>The field that this reads or writes.</summary>
    public FieldReference? Field => Code is null or Op.Ldtoken ? null : Instruction!.Operand as FieldReference;

    /// <summary>The field behind this, if it is a variable of an async method or one that a lambda uses.</summary>
    public FieldReference? CapturedVariable
    {
        get
        {
            var storage = Kind == ValueKind.Hoisted ? (FieldReference)Variable! : Field;
            return storage is not null && CompilerNames.HoldsVariables(storage.DeclaringType) ? storage : null;
        }
    }

    /// <summary>The object whose method is called, or whose field is read or written.</summary>
    public Value? Receiver =>
        Code switch
        {
            Op.Call or Op.Callvirt when Method!.HasThis => Operands[0],
            Op.Ldfld or Op.Ldflda or Op.Stfld => Operands[0],
            _ => null,
        };

    /// <summary>Whether this is its operand again, under another name or type.</summary>
    public bool IsCopy =>
        Kind is ValueKind.Assignment or ValueKind.Load or ValueKind.Merge
        || Code is Op.Castclass or Op.Isinst or Op.Box or Op.Unbox or Op.Unbox_Any or Op.Ldobj
        || Code is >= Op.Ldind_I1 and <= Op.Ldind_Ref;

    public bool IsConstant =>
        Code is Op.Ldstr or (>= Op.Ldnull and <= Op.Ldc_R8) || (Code == Op.Ldsfld && Field!.Name == "Empty");

    /// <summary>Whether this is null or the empty string.</summary>
    public bool IsNothing => Code == Op.Ldnull || Literal == "" || (Code == Op.Ldsfld && IsConstant);

    /// <summary>The value of an integer constant.</summary>
    public int? Integer =>
        Code is >= Op.Ldc_I4_M1 and <= Op.Ldc_I4_8 ? Code - Op.Ldc_I4_0
        : Code is Op.Ldc_I4_S or Op.Ldc_I4
            ? Convert.ToInt32(Instruction!.Operand, System.Globalization.CultureInfo.InvariantCulture)
        : null;

    public bool IsNumericCast =>
        Code is not null && Instruction!.OpCode.Name.StartsWith("conv.", StringComparison.Ordinal);

    public bool IsFieldStore => Code is Op.Stfld or Op.Stsfld;

    public bool IsElementLoad => Code is (>= Op.Ldelema and <= Op.Ldelem_Ref) or Op.Ldelem_Any;

    /// <summary>Whether this writes its last operand into an array, or through an address, that is its first.</summary>
    public bool IsIndirectStore =>
        Code is (>= Op.Stelem_I and <= Op.Stelem_Ref) or Op.Stelem_Any
        || Code is (>= Op.Stind_Ref and <= Op.Stind_R8) or Op.Stind_I or Op.Stobj or Op.Cpobj;

    public bool IsBranch => Kind == ValueKind.Operation && Instruction!.OpCode.FlowControl == FlowControl.Cond_Branch;

    /// <summary>Whether this is a branch or a comparison.</summary>
    public bool IsTest => IsBranch || Code is >= Op.Ceq and <= Op.Clt_Un;

    /// <summary>The string, if this is a copy of a literal.</summary>
    public string? Literal => Original.Code == Op.Ldstr ? (string)Original.Instruction!.Operand : null;

    /// <summary>The literal, or the digits of a constant number or enum. Either can be a dictionary's key.</summary>
    public string? Constant =>
        Original.Code switch
        {
            >= Op.Ldc_I4_M1 and <= Op.Ldc_I4_8 => $"{Original.Code - Op.Ldc_I4_0}",
            Op.Ldc_I4 or Op.Ldc_I4_S => $"{Original.Instruction!.Operand}",
            _ => Literal,
        };

    /// <summary>The parameter, if this is a copy of what the caller passed for one. That is never <c>this</c>.</summary>
    public ParameterDefinition? Parameter =>
        Original is { Kind: ValueKind.Argument, Variable: ParameterDefinition { Index: >= 0 } parameter }
            ? parameter
            : null;

    /// <summary>Whether this is the user's <c>this</c>, also inside a closure or a state machine.</summary>
    public bool IsSelf =>
        Original switch
        {
            { Kind: ValueKind.Argument, Variable: ParameterDefinition { Index: -1 } } => Graph.Owner
                == Graph.Method.DeclaringType,
            { Field: { } read } => CompilerNames.IsCapturedThis(read) && !CompilerNames.HoldsVariables(read.FieldType),
            _ => false,
        };

    /// <summary>The value that this is a copy of on every path, or itself.</summary>
    public Value Original
    {
        get
        {
            if (original is not null)
            {
                return original;
            }

            var chain = new List<Value>();
            var value = this;
            while (value.original is null && value.IsCopy && value.Operands.Count == 1)
            {
                // Marking each link as it is passed ends the walk in a loop of copies.
                value.original = value;
                chain.Add(value);
                value = value.Operands[0];
            }

            original = value.original ?? value;
            foreach (var link in chain)
            {
                link.original = original;
            }

            return original;
        }
    }

    /// <summary>The most exact static type known for the object, with any address taken off.</summary>
    public TypeReference? ObjectType
    {
        get
        {
            if (IsSelf)
            {
                return Graph.Owner;
            }

            // A cast says more than the value that was cast.
            var known = Original.Code == Op.Newobj ? Original.Type : null;
            for (var value = this; known is null && value != Original; value = value.Operands[0])
            {
                known = value.Code is Op.Castclass or Op.Isinst or Op.Unbox_Any or Op.Box ? value.Type : null;
            }

            known ??= Original.Type ?? Type;
            return known is null
                ? null
                : Generics.Unmodified(known is ByReferenceType address ? address.ElementType : known);
        }
    }

    /// <summary>For a call, the operand that goes to the parameter with this index.</summary>
    public Value ArgumentAt(int position) => Operands[Receiver is null ? position : position + 1];

    /// <summary>For a call, the value that the callee has as this argument. A new object is its own <c>this</c>.</summary>
    public Value OperandFor(int argument)
    {
        var index = Code == Op.Newobj ? argument - 1 : argument;
        return index < 0 ? this : Operands[index];
    }

    /// <summary>Whether this can run after the other operation. Null stands for the start of the method.</summary>
    public bool MayFollow(Value? earlier) =>
        earlier is null
        || earlier.Graph != Graph
        || (earlier.Block == Block && earlier.Id < Id)
        || Graph.Leads(earlier.Block, Block);

    /// <summary>The values that this may be a copy of, on any path.</summary>
    public IEnumerable<Value> Originals() => CopyChain().Where(value => !value.IsCopy || value.Operands.Count == 0);

    /// <summary>This value, its originals, and every copy between them.</summary>
    public List<Value> CopyChain() => DepthFirst.PostOrder([this], value => value.IsCopy ? value.Operands : []);

    /// <summary>This value, and every copy that is made of it.</summary>
    public List<Value> Copies() =>
        DepthFirst.PostOrder([this], copy => copy.Uses.Select(use => use.User).Where(user => user.IsCopy));

    /// <summary>The instructions whose first operand is this object, by any of its names in the method.</summary>
    /// <param name="standsForFirstOperand">Whether a call's result is one more name for its first operand.</param>
    public IEnumerable<Value> OperationsOnIt(Func<Value, bool>? standsForFirstOperand = null)
    {
        bool MakesAlias(Use use) =>
            use.User.IsCopy || (use.Index == 0 && standsForFirstOperand?.Invoke(use.User) == true);
        return DepthFirst
            .PostOrder([this], alias => alias.Uses.Where(MakesAlias).Select(use => use.User))
            .SelectMany(alias => alias.Uses)
            .Where(use => use.Index == 0)
            .Select(use => use.User);
    }
}
