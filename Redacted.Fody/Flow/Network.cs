using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>The nodes of one method, and the reads and writes of members that connect them to the world outside.</summary>
sealed class Network
{
    readonly MethodDefinition method;
    readonly Universe universe;
    readonly Node[] contents;
    readonly Node?[] insides;
    readonly Node[] controls;
    readonly Dictionary<FieldDefinition, Node> captured = [];
    readonly List<(Output Output, Node Node, Way Weakest)> outputs = [];
    readonly List<(Value Receiver, string Name, Node Node, Way Weakest)> stores = [];

    public Network(ValueGraph graph, Universe universe)
    {
        method = graph.Method;
        this.universe = universe;
        contents = [.. graph.Values.Select(_ => new Node())];
        insides = new Node?[contents.Length];
        controls = [.. graph.Blocks.Select(_ => new Node())];
        Owner = method.DeclaringType;
        while (CompilerNames.HoldsVariables(Owner))
        {
            Owner = Owner.DeclaringType;
        }
    }

    /// <summary>The user's type that the method belongs to, also when it is a lambda in a closure.</summary>
    public TypeDefinition Owner { get; }

    /// <summary>The user's <c>this</c>, also in a closure.</summary>
    public Node Self { get; } = new(new Origin(OriginKind.Argument));

    public Node this[Value value] => contents[value.Id];

    /// <summary>What decides whether a block runs.</summary>
    public Node Control(Block block) => controls[block.Index];

    public bool IsSelf(Value value) =>
        value.Source switch
        {
            { Kind: ValueKind.Argument, Variable: ParameterDefinition { Index: -1 } } => Owner == method.DeclaringType,
            {
                Code: Code.Ldfld or Code.Ldflda,
                Instruction.Operand: FieldReference { Name: CompilerNames.CapturedThis } field
            } => !CompilerNames.HoldsVariables(field.FieldType),
            _ => false,
        };

    /// <summary>What is put into the object after it was made. Null when nothing can be, and for <c>this</c>, whose members go by name.</summary>
    public Node? Inside(Value value)
    {
        if (insides[value.Id] is null && !value.IsImmutable && !IsSelf(value))
        {
            this[value].Take(insides[value.Id] = new Node(), Way.Same);
        }

        return insides[value.Id];
    }

    /// <summary>Says that <paramref name="alias"/> is, or points into, <paramref name="value"/>.</summary>
    public void Alias(Value alias, Value value) => Inside(value)?.Take(Inside(alias), Way.Same);

    /// <summary>Says that <paramref name="alias"/> is, or points into, a variable that was captured.</summary>
    public void Alias(Value alias, FieldDefinition variable)
    {
        this[alias].Take(Captured(variable), Way.Same);
        Captured(variable).Take(Inside(alias), Way.Same);
    }

    public Node Captured(FieldDefinition field)
    {
        if (!captured.TryGetValue(field, out var node))
        {
            captured[field] = node = new Node();
            if (CompilerNames.IsGenerated(method) && field.DeclaringType != Summaries.StateMachineOf(method))
            {
                node.Origin = new Origin(OriginKind.Captured, Target: field);
                Emit(new Output(OutputKind.Captured, Target: field), node);
            }
        }

        return node;
    }

    public void Emit(Output output, Node node, Way weakest = Way.Influenced) => outputs.Add((output, node, weakest));

    /// <summary>Lets a member flow into <paramref name="target"/>. The receiver is null for a static member.</summary>
    public void Read(Node target, Value? receiver, TypeReference? declaring, string name, Way way = Way.Same)
    {
        target.Take(receiver is null ? null : this[receiver], way, name);
        var mayBeSubtype = receiver is not null && !IsSelf(receiver);
        foreach (var type in Holders(receiver, declaring))
        {
            target.Take(new Node(new Origin(OriginKind.Member, mayBeSubtype ? Origin.OrSubtype : 0, name, type)), way);
            mayBeSubtype = false;
        }
    }

    /// <summary>The types whose plan says whether a member is hidden, the most exact first. For <c>this</c> that is settled per derived type, later.</summary>
    public IEnumerable<TypeDefinition> Holders(Value? receiver, TypeReference? declaring)
    {
        var isSelf = receiver is not null && IsSelf(receiver);
        return (receiver is null || isSelf ? [] : receiver.ObjectTypes())
            .Append(declaring)
            .Where(type => type is not null && universe.MayHavePlan(type))
            .Select(universe.Resolve)
            .OfType<TypeDefinition>()
            .Where(type => !CompilerNames.IsGenerated(type) && (!isSelf || type.IsInterface))
            .Distinct();
    }

    /// <summary>Stores in a member. The receiver is null for a static member.</summary>
    public void Write(Value? receiver, TypeReference? declaring, string name, Node node, Way weakest = Way.Influenced)
    {
        if (receiver is not null && IsSelf(receiver))
        {
            Emit(new Output(OutputKind.Member, 0, name), node, weakest);
        }
        else if (
            receiver is null
                ? declaring?.GetElementType() == Owner
                : receiver.ObjectTypes().Any(type => !type.IsArray && type.GetElementType() == Owner)
        )
        {
            Emit(new Output(OutputKind.Member, Output.AnyInstance, name), node, weakest);
        }
        else if (receiver is not null)
        {
            Inside(receiver)?.Take(node, Way.Computed);
        }

        if (receiver is not null && !IsSelf(receiver))
        {
            stores.Add((receiver, name, node, weakest));
        }
    }

    /// <returns>Whether the summary grew in a way that its callers must hear of.</returns>
    public bool TraceInto(Summary summary)
    {
        var grew = false;
        foreach (var (output, node, weakest) in outputs)
        {
            Trace(output, node, weakest);
        }

        foreach (var (receiver, name, node, weakest) in stores)
        {
            if (node.HasInputs)
            {
                this[receiver]
                    .Arguments.ForEach(argument => Trace(new Output(OutputKind.Member, argument, name), node, weakest));
            }
        }

        return grew;

        void Trace(Output output, Node node, Way weakest)
        {
            Origins? origins = null;
            node.Trace(weakest, (origin, way) => grew |= (origins ??= summary.Of(output)).Add(origin, way));
        }
    }
}
