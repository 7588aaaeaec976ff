using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>Says for each instruction of a method what flows into what.</summary>
sealed class MethodFlow
{
    readonly ValueGraph graph;
    readonly Universe universe;
    readonly Network network;
    readonly CallFlow calls;
    readonly Node result = new();

    MethodFlow(ValueGraph graph, Universe universe, Summaries summaries)
    {
        this.graph = graph;
        this.universe = universe;
        network = new Network(graph, universe);
        calls = new CallFlow(graph.Method, network, universe, summaries);
    }

    /// <summary>Adds what the method does to <paramref name="summary"/>, as if the <paramref name="masked"/> reads gave constants.</summary>
    /// <returns>Whether the summary grew.</returns>
    public static bool Trace(
        ValueGraph graph,
        Universe universe,
        Summaries summaries,
        Summary summary,
        HashSet<Value>? masked = null
    )
    {
        var flow = new MethodFlow(graph, universe, summaries);
        foreach (var value in graph.Values)
        {
            if (masked?.Contains(value) != true)
            {
                flow.Connect(value);
            }
        }

        flow.ConnectBranches();
        flow.calls.RunStateMachine(flow.result);
        flow.network.Emit(Output.Result, flow.result);
        return flow.network.TraceInto(summary);
    }

    void Connect(Value value)
    {
        var node = network[value];
        if (network.IsSelf(value))
        {
            node.Take(network.Self, Way.Same);
        }
        else if (value.Kind == ValueKind.Argument)
        {
            ConnectArgument(value, (ParameterDefinition)value.Variable!);
        }
        else if (value.Kind == ValueKind.Hoisted)
        {
            network.Alias(value, (FieldDefinition)value.Variable!);
        }
        else if (value.Kind == ValueKind.Caught)
        {
            // An exception may quote any argument of any call in the try block.
            var guarded = new HashSet<Block>(value.Block.Guarded!);
            foreach (
                var call in graph.Values.Where(other =>
                    other.Instruction?.OpCode.FlowControl == FlowControl.Call && guarded.Contains(other.Block)
                )
            )
            {
                call.Operands.Where(operand => !network.IsSelf(operand))
                    .ToList()
                    .ForEach(operand => node.Take(network[operand], Way.Computed));
            }
        }
        else if (value.IsCopy)
        {
            ConnectCopy(value);
        }
        else if (MemberAccess.ReadBy(value) is { } read)
        {
            ConnectRead(value, read);
        }
        else
        {
            ConnectOperation(value, value.Instruction!, value.Operands);
        }
    }

    void ConnectArgument(Value value, ParameterDefinition parameter)
    {
        // The closure that a lambda runs on is no value. Its fields are followed one by one.
        if (parameter.Index >= 0)
        {
            network[value].Origin = new Origin(OriginKind.Argument, parameter.Sequence);
            if (network.Inside(value) is { } inside)
            {
                network.Emit(new Output(OutputKind.Argument, parameter.Sequence), inside);
            }
        }
    }

    void ConnectCopy(Value value)
    {
        foreach (var operand in value.Operands)
        {
            network[value].Take(network[operand], Way.Same);
            if (value.Kind == ValueKind.Merge && value.Variable is null)
            {
                network[value].Take(network.Control(operand.Block), Way.Influenced);
            }

            network.Alias(value, operand);
        }

        if (value.Kind == ValueKind.Assignment)
        {
            network[value].Take(network.Control(value.Block), Way.Influenced);
        }
        else if (
            value.Kind == ValueKind.Load
            && value.Operands[0].IsImmutable
            && Variables.IsAddress(value.Instruction!)
        )
        {
            // An "out" argument replaces the variable's string, and leaves alone where that string came from.
            network[value.Operands[0]].Take(network.Inside(value), Way.Same);
        }
    }

    void ConnectRead(Value value, MemberAccess read)
    {
        network.Read(network[value], read.Receiver, read.Declaring, read.Name);
        calls.ConnectDefaultGetter(value);
        if (
            read.Receiver is not null
            && network.IsSelf(read.Receiver)
            && universe.Resolve(read.Declaring) is { IsInterface: true }
        )
        {
            network.Read(network[value], read.Receiver, null, VirtualNames.ExplicitImplementation(read.Name));
        }

        // Calling some method on a member's object is not enough to call the member changed.
        if (network.Inside(value) is { } inside)
        {
            network.Write(read.Receiver, read.Declaring, read.Name, inside, Way.Computed);
        }
    }

    void ConnectOperation(Value value, Instruction instruction, List<Value> operands)
    {
        switch (instruction.OpCode.Code)
        {
            case Code.Ldfld
            or Code.Ldflda
            or Code.Ldsfld
            or Code.Ldsflda when universe.Resolve((FieldReference)instruction.Operand) is { } variable:
                network.Alias(value, variable);
                break;
            case Code.Stfld or Code.Stsfld:
                ConnectStore(
                    value,
                    (FieldReference)instruction.Operand,
                    operands.Count == 2 ? operands[0] : null,
                    operands[operands.Count - 1]
                );
                break;
            case Code.Call or Code.Callvirt or Code.Newobj:
                calls.Connect(value, (MethodReference)instruction.Operand);
                break;
            case (>= Code.Stind_Ref and <= Code.Stind_R8) or Code.Stind_I or Code.Stobj or Code.Cpobj:
                network.Inside(operands[0])?.Take(calls.Stored(operands[1], value), Way.Same);
                break;
            case (>= Code.Stelem_I and <= Code.Stelem_Ref) or Code.Stelem_Any or Code.Cpblk:
                network
                    .Inside(operands[0])
                    ?.Take(network[operands[2]], Way.Text)
                    .Take(network[operands[1]], Way.Computed)
                    .Take(network.Control(value.Block), Way.Influenced);
                break;
            case Code.Ret:
                result.Take(network[operands[0]], Way.Same).Take(network.Control(value.Block), Way.Influenced);
                break;
            case >= Code.Conv_I1 and <= Code.Conv_U8:
                network[value].Take(network[operands[0]], Way.Text);
                network.Alias(value, operands[0]);
                break;
            default:
                // Testing what "this" is, or whether it is null, reads none of its members.
                operands
                    .FindAll(operand => instruction.OpCode.Code == Code.Calli || !network.IsSelf(operand))
                    .ForEach(operand => network[value].Take(network[operand], Way.Computed));
                network[value]
                    .Take(instruction.OpCode.Code == Code.Ldelem_Ref ? network[operands[0]] : null, Way.Passed);
                if (
                    instruction.OpCode.Code
                    is Code.Ldelema
                        or Code.Ldelem_Ref
                        or Code.Ldelem_Any
                        or Code.Add
                        or Code.Conv_U
                        or Code.Conv_I
                )
                {
                    network.Alias(value, operands[0]);
                }

                break;
        }
    }

    void ConnectStore(Value store, FieldReference field, Value? receiver, Value stored)
    {
        if (!CompilerNames.HoldsVariables(field.DeclaringType))
        {
            network.Write(receiver, field.DeclaringType, CompilerNames.MemberName(field), calls.Stored(stored, store));
        }
        else if (field.Name != CompilerNames.CapturedThis && universe.Resolve(field) is { } variable)
        {
            network
                .Captured(variable)
                .Take(network[stored], Way.Same)
                .Take(network.Control(store.Block), Way.Influenced);
            network.Inside(stored)?.Take(network.Captured(variable), Way.Same);
        }
    }

    void ConnectBranches()
    {
        var conditions = graph
            .Values.Where(value => value.Instruction?.OpCode.FlowControl == FlowControl.Cond_Branch)
            .ToDictionary(value => value.Block);
        foreach (var block in graph.Blocks)
        {
            foreach (var controller in block.Controllers)
            {
                network
                    .Control(block)
                    .Take(network[conditions[controller]], Way.Same)
                    .Take(network.Control(controller), Way.Same);
            }
        }
    }
}
