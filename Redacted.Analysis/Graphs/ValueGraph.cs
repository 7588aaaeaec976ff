using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Graphs;

/// <summary>
/// A method with its stack and variables replaced by links from each value to those it was made from.
/// A read of a variable links only to the assignments that reach it, since the compiler reuses its temporaries.
/// </summary>
sealed class ValueGraph
{
    readonly MethodBody body;
    readonly Universe universe;
    readonly Dictionary<Instruction, Value> byInstruction = [];
    readonly Dictionary<Block, HashSet<Block>> reachable = [];
    readonly Dictionary<(Block, object), Value> latest = [];
    readonly Dictionary<object, Value> initial = [];
    readonly HashSet<object> reassigned;
    readonly List<List<Value>>?[] incomingStacks;

    public ValueGraph(MethodDefinition method, Universe universe)
    {
        body = method.Body;
        this.universe = universe;
        Owner = CompilerNames.OwnerOf(method);
        IsAsync =
            method.Name == "MoveNext"
            && method.DeclaringType.Interfaces is { Count: 1 } only
            && only[0].InterfaceType.Name == "IAsyncStateMachine";
        reassigned =
        [
            .. body
                .Instructions.Where(Variables.IsStore)
                .Select(instruction => instruction.Operand)
                .OfType<ParameterDefinition>(),
        ];
        Blocks = ControlFlowGraph.Of(body);
        incomingStacks = new List<List<Value>>?[Blocks.Count];
        foreach (var block in Blocks)
        {
            Interpret(block);
        }

        ConnectVariables();
        foreach (var value in Values)
        {
            for (var index = 0; index < value.Operands.Count; index++)
            {
                value.Operands[index].Uses.Add(new Use(value, index));
            }
        }
    }

    public MethodDefinition Method => body.Method;

    public Universe Universe => universe;

    public List<Block> Blocks { get; }

    public List<Value> Values { get; } = [];

    /// <summary>The user's type that the method belongs to, also when it is a lambda in a closure.</summary>
    public TypeDefinition Owner { get; }

    public bool IsAsync { get; }

    public IEnumerable<Value> Returns => Values.Where(value => value.Code == Code.Ret);

    /// <summary>The exceptions that the method's handlers catch.</summary>
    public List<Value> Caught => field ??= Values.FindAll(value => value.Kind == ValueKind.Caught);

    ILookup<Block, Block> Dependents => field ??= ControlDependence.Of(Blocks);

    public Value At(Instruction instruction) => byInstruction[instruction];

    /// <summary>Counts <c>this</c> as 0, as IL does.</summary>
    public Value Argument(int index) => Initial(Variables.Parameter(body, index));

    /// <summary>The blocks that run or not as the branch at the end of this one goes.</summary>
    public HashSet<Block> BlocksDecidedBy(Block branch) =>
        [.. DepthFirst.PostOrder(Dependents[branch], block => Dependents[block])];

    public bool Leads(Block from, Block to)
    {
        if (!reachable.TryGetValue(to, out var earlier))
        {
            earlier = [.. DepthFirst.PostOrder(to.Predecessors, block => block.Predecessors)];
            reachable[to] = earlier;
        }

        return earlier.Contains(from);
    }

    /// <summary>What a variable holds when the method is entered.</summary>
    public Value Initial(object variable)
    {
        if (!initial.TryGetValue(variable, out var value))
        {
            var kind = variable switch
            {
                ParameterDefinition => ValueKind.Argument,
                FieldDefinition => ValueKind.Hoisted,
                _ => ValueKind.Assignment,
            };
            value = Add(kind, Blocks[0], null, TypeOf(variable), null, variable);
            initial[variable] = value;
        }

        return value;
    }

    void Interpret(Block block)
    {
        var stack = EntryStack(block);
        foreach (var instruction in block.Instructions)
        {
            Step(instruction, block, stack);
        }

        if (stack.Count > 0 && block.Last.OpCode.Code is not (Code.Leave or Code.Leave_S))
        {
            foreach (var next in block.Successors)
            {
                incomingStacks[next.Index] ??= [];
                incomingStacks[next.Index]!.Add(stack);
            }
        }
    }

    List<Value> EntryStack(Block block)
    {
        if (block.Guarded is not null)
        {
            return [Add(ValueKind.Caught, block, null, block.Catches)];
        }

        var stack = new List<Value>();
        var incoming = incomingStacks[block.Index];
        for (var slot = 0; slot < incoming?[0].Count; slot++)
        {
            var choices = incoming.Select(other => other[slot]).Distinct().ToList();
            var type = choices.Select(choice => choice.Type).FirstOrDefault(known => known is not null);
            stack.Add(choices.Count == 1 ? choices[0] : Add(ValueKind.Merge, block, null, type, choices));
        }

        return stack;
    }

    void Step(Instruction instruction, Block block, List<Value> stack)
    {
        if (instruction.OpCode.Code == Code.Dup)
        {
            stack.Add(stack[stack.Count - 1]);
            return;
        }

        var count = StackEffects.Pops(instruction, Method);
        var operands = stack.GetRange(stack.Count - count, count);
        stack.RemoveRange(stack.Count - count, count);
        var pushes = StackEffects.Pushes(instruction);
        if (
            instruction.OpCode.Code == Code.Pop
            || (count == 0 && !pushes && instruction.OpCode.FlowControl != FlowControl.Call)
        )
        {
            return;
        }

        if ((Variables.Of(instruction, body) ?? HoistedVariable(instruction)) is { } variable)
        {
            var type = TypeOf(variable);
            if (pushes)
            {
                stack.Add(
                    Add(
                        ValueKind.Load,
                        block,
                        instruction,
                        Variables.IsAddress(instruction) ? new ByReferenceType(type) : type,
                        [Current(block, variable)],
                        variable
                    )
                );
            }
            else
            {
                latest[(block, variable)] = Add(
                    ValueKind.Assignment,
                    block,
                    instruction,
                    type,
                    [operands[count - 1]],
                    variable
                );
            }

            return;
        }

        for (var index = 0; index < operands.Count; index++)
        {
            var address = operands[index];
            if (
                address is { Kind: ValueKind.Load, Variable: not ParameterDefinition and { } target }
                && Variables.IsAddress(address.Instruction!)
                && Overwrites(instruction, index)
            )
            {
                address.Operands[0] = Add(ValueKind.Assignment, block, null, TypeOf(target), null, target);
                latest[(block, target)] = address.Operands[0];
            }
        }

        var value = Add(
            ValueKind.Operation,
            block,
            instruction,
            pushes ? StackEffects.ResultType(instruction, operands, universe.Module) : null,
            operands
        );
        if (pushes)
        {
            stack.Add(value);
        }
    }

    /// <summary>
    /// Whether the instruction starts afresh the variable whose address it gets: by "initobj", a constructor or "out".
    /// </summary>
    bool Overwrites(Instruction instruction, int index)
    {
        if (instruction.Operand is not MethodReference method)
        {
            return instruction.OpCode.Code == Code.Initobj;
        }

        var position = method.HasThis && instruction.OpCode.Code != Code.Newobj ? index - 1 : index;
        return position < 0
            ? method.Name == ".ctor"
            : universe.Resolve(method)?.Parameters.ElementAtOrDefault(position) is { IsOut: true, IsIn: false };
    }

    // Every await has a path that does not suspend, so these fields behave exactly as the locals they were.
    FieldDefinition? HoistedVariable(Instruction instruction)
    {
        if (
            !IsAsync
            || instruction.Operand is not FieldReference field
            || field.DeclaringType.GetElementType() != Method.DeclaringType
        )
        {
            return null;
        }

        return CompilerNames.IsCapturedThis(field) || field.Name == "<>t__builder" ? null : universe.Resolve(field);
    }

    Value Current(Block block, object variable)
    {
        if (variable is ParameterDefinition && !reassigned.Contains(variable))
        {
            return Initial(variable);
        }

        if (!latest.TryGetValue((block, variable), out var value))
        {
            value = Add(ValueKind.Merge, block, null, TypeOf(variable), null, variable);
            latest[(block, variable)] = value;
        }

        return value;
    }

    void ConnectVariables()
    {
        // A local that is assigned once holds that value on every path.
        var accesses = Values.Where(value =>
            value is { Variable: VariableDefinition, Kind: ValueKind.Load or ValueKind.Assignment }
        );
        foreach (var local in accesses.GroupBy(value => value.Variable))
        {
            var assignments = local.Where(access => access.Kind == ValueKind.Assignment).ToList();
            foreach (var load in local.Where(access => access.Kind == ValueKind.Load && assignments.Count == 1))
            {
                load.Operands[0] = assignments[0];
            }
        }

        var connected = new HashSet<Value>();
        var pending = new Stack<Value>(
            Values.Where(value => value.Kind == ValueKind.Load).Select(load => load.Operands[0])
        );
        while (pending.Count > 0)
        {
            if (pending.Pop() is { Kind: ValueKind.Merge, Variable: { } variable } merge && connected.Add(merge))
            {
                var reaching = merge
                    .Block.Predecessors.Select(earlier => Current(earlier, variable))
                    .Concat(merge.Block.Index == 0 ? [Initial(variable)] : []);
                merge.Operands.AddRange(reaching.Where(value => value != merge).Distinct());
                foreach (var operand in merge.Operands)
                {
                    pending.Push(operand);
                }
            }
        }
    }

    Value Add(
        ValueKind kind,
        Block block,
        Instruction? instruction,
        TypeReference? type,
        List<Value>? operands = null,
        object? variable = null
    )
    {
        var value = new Value(this, kind, block, instruction, type) { Variable = variable };
        value.Operands.AddRange(operands ?? []);
        Values.Add(value);
        if (instruction is not null)
        {
            byInstruction[instruction] = value;
        }

        return value;
    }

    static TypeReference TypeOf(object variable) =>
        variable switch
        {
            VariableDefinition local => local.VariableType,
            ParameterDefinition parameter => Generics.Unmodified(parameter.ParameterType),
            _ => ((FieldDefinition)variable).FieldType,
        };
}
