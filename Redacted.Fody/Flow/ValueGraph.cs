using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>
/// A method with its stack and variables replaced by links from each value to those it was made from.
/// A read of a variable links only to the assignments that reach it, since the compiler reuses its temporaries.
/// </summary>
sealed class ValueGraph
{
    readonly MethodBody body;
    readonly Universe universe;
    readonly bool isAsync;
    readonly Dictionary<(Block, object), Value> latest = [];
    readonly Dictionary<object, Value> initial = [];
    readonly HashSet<object> reassigned;
    readonly List<List<Value>>?[] incomingStacks;

    public ValueGraph(MethodDefinition method, Universe universe)
    {
        body = method.Body;
        this.universe = universe;
        isAsync =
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
        Blocks.ForEach(Interpret);
        ConnectVariables();
    }

    public MethodDefinition Method => body.Method;

    public List<Block> Blocks { get; }

    public List<Value> Values { get; } = [];

    void Interpret(Block block)
    {
        var stack = EntryStack(block);
        foreach (var instruction in block.Instructions)
        {
            Step(instruction, block, stack);
        }

        if (stack.Count > 0 && block.Last.OpCode.Code is not (Code.Leave or Code.Leave_S))
        {
            block.Successors.ForEach(next => (incomingStacks[next.Index] ??= []).Add(stack));
        }
    }

    List<Value> EntryStack(Block block)
    {
        if (block.Guarded is not null)
        {
            return [Add(ValueKind.Caught, block, null, null)];
        }

        var stack = new List<Value>();
        var incoming = incomingStacks[block.Index];
        for (var slot = 0; slot < incoming?[0].Count; slot++)
        {
            var choices = incoming.Select(other => other[slot]).Distinct().ToList();
            stack.Add(
                choices.Count == 1
                    ? choices[0]
                    : Add(
                        ValueKind.Merge,
                        block,
                        null,
                        choices.Select(choice => choice.Type).FirstOrDefault(type => type is not null),
                        choices
                    )
            );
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

        // "ldloca x; initobj" and "ldloca x; call .ctor" start x afresh.
        var initializes =
            instruction.OpCode.Code == Code.Initobj
            || (instruction.OpCode.Code == Code.Call && instruction.Operand is MethodReference { Name: ".ctor" });
        if (
            initializes
            && operands[0] is { Kind: ValueKind.Load, Variable: not ParameterDefinition and { } target } address
            && Variables.IsAddress(address.Instruction!)
        )
        {
            address.Operands[0] = latest[(block, target)] = Add(
                ValueKind.Assignment,
                block,
                null,
                TypeOf(target),
                null,
                target
            );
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

    // Every await has a path that does not suspend, so these fields behave exactly as the locals they were.
    FieldDefinition? HoistedVariable(Instruction instruction) =>
        isAsync
        && instruction.Operand is FieldReference { Name: not (CompilerNames.CapturedThis or "<>t__builder") } field
        && field.DeclaringType.GetElementType() == Method.DeclaringType
            ? universe.Resolve(field)
            : null;

    Value Current(Block block, object variable)
    {
        if (variable is ParameterDefinition && !reassigned.Contains(variable))
        {
            return Initial(variable);
        }

        if (!latest.TryGetValue((block, variable), out var value))
        {
            latest[(block, variable)] = value = Add(ValueKind.Merge, block, null, TypeOf(variable), null, variable);
        }

        return value;
    }

    Value Initial(object variable)
    {
        if (!initial.TryGetValue(variable, out var value))
        {
            var kind = variable switch
            {
                ParameterDefinition => ValueKind.Argument,
                FieldDefinition => ValueKind.Hoisted,
                _ => ValueKind.Assignment,
            };
            initial[variable] = value = Add(kind, Blocks[0], null, TypeOf(variable), null, variable);
        }

        return value;
    }

    void ConnectVariables()
    {
        // A local that is assigned once holds that value on every path.
        foreach (
            var uses in Values
                .Where(value => value is { Variable: VariableDefinition, Kind: ValueKind.Load or ValueKind.Assignment })
                .GroupBy(value => value.Variable)
        )
        {
            if (uses.Where(use => use.Kind == ValueKind.Assignment).Take(2).ToList() is { Count: 1 } only)
            {
                uses.Where(use => use.Kind == ValueKind.Load).ToList().ForEach(load => load.Operands[0] = only[0]);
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
                merge.Operands.ForEach(pending.Push);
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
        var value = new Value(Values.Count, kind, block, instruction, type) { Variable = variable };
        value.Operands.AddRange(operands ?? []);
        Values.Add(value);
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
