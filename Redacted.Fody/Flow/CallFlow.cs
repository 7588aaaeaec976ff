using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>What flows through a call: by the callee's summary where it has one, and otherwise from every argument.</summary>
sealed class CallFlow(MethodDefinition caller, Network network, Universe universe, Summaries summaries)
{
    public void Connect(Value call, MethodReference method)
    {
        if (call.Code != Code.Newobj)
        {
            Invoke(call, method, call.Operands, call.Code == Code.Callvirt);
        }
        else if (
            call.Operands is { Count: 2 } operands
            && operands[1] is { Code: Code.Ldftn or Code.Ldvirtftn, Instruction.Operand: MethodReference target }
        )
        {
            // A delegate counts as called where it is made, with whatever is later handed to it.
            List<Value> arguments =
            [
                .. target.HasThis ? [operands[0]] : Array.Empty<Value>(),
                .. target.Parameters.Select(_ => call),
            ];
            if (!target.HasThis && arguments.Count > 0 && operands[0].Code != Code.Ldnull)
            {
                arguments[0] = operands[0];
            }

            Invoke(call, target, arguments, operands[1].Code == Code.Ldvirtftn, isDelegate: true);
        }
        else
        {
            Invoke(call, method, [call, .. call.Operands], isVirtual: false);
        }
    }

    /// <summary>The body of an async method or an iterator is in the methods of its state machine.</summary>
    public void RunStateMachine(Node result)
    {
        if (Summaries.StateMachineOf(caller) is not { } machine)
        {
            return;
        }

        foreach (var step in machine.Methods.Where(method => method.HasBody))
        {
            Apply(step, [], null, Way.None);
        }

        foreach (var field in machine.Fields.Where(field => field.Name is "<>2__current" or "<>t__builder"))
        {
            result.Take(network.Captured(field), Way.Computed);
        }
    }

    /// <summary>A property with a body in an interface is no member of the implementer, so it is followed like a method.</summary>
    public void ConnectDefaultGetter(Value read)
    {
        if (
            read.Instruction!.Operand is MethodReference getter
            && summaries.CalleeOf(caller, getter, makesObject: false) is { } callee
        )
        {
            Apply(callee, read.Operands, read, Way.Passed);
        }
    }

    /// <summary>A value on its way into a member.</summary>
    public Node Stored(Value value, Value store)
    {
        MadeValues.Mark(value, network);
        return new Node().Take(network[value], Way.Same).Take(network.Control(store.Block), Way.Influenced);
    }

    void Invoke(Value call, MethodReference method, List<Value> arguments, bool isVirtual, bool isDelegate = false)
    {
        if (!isDelegate && !MarkAttributes.IsUnredacted(caller) && LogSinks.Includes(method, arguments, universe))
        {
            var logged = new Node();
            arguments
                .Skip(method.HasThis ? 1 : 0)
                .ToList()
                .ForEach(argument => logged.Take(network[argument], Way.Same));
            network.Emit(new Output(OutputKind.Log, Target: new LogCall(caller, call.Instruction!)), logged, Way.Text);
        }

        var receiver = method.HasThis ? arguments[0] : null;
        var onSelf = receiver is not null && network.IsSelf(receiver);
        if (method.Name == "<Clone>$")
        {
            network[call].Take(network[receiver!], Way.Same);
            return;
        }

        if (onSelf && method is { Name: "GetType", HasParameters: false })
        {
            return;
        }

        if (KnownCalls.IsNullTest(method, arguments))
        {
            arguments
                .FindAll(argument => !network.IsSelf(argument))
                .ForEach(argument => network[call].Take(network[argument], Way.Computed));
            return;
        }

        MadeValues.MarkLookup(call, method, network);
        if (onSelf && (PrintingMethods.Includes(method) || KnownCalls.IsOwnHashCode(method, network.Owner)))
        {
            Dispatch(call, method, arguments);
            return;
        }

        var callee = summaries.CalleeOf(caller, method, call.Code == Code.Newobj && !isDelegate);
        if (CompilerNames.SetterName(method) is { } property)
        {
            network.Write(receiver, method.DeclaringType, property, Stored(arguments[arguments.Count - 1], call));
            if (callee is null)
            {
                return;
            }
        }
        else if (
            isVirtual
            && !PrintingMethods.Includes(method)
            && universe.MayHavePlan(method.DeclaringType)
            && universe.Resolve(method) is { IsVirtual: true, IsFinal: false, IsRuntime: false }
        )
        {
            Dispatch(call, method, arguments);
        }
        else if (callee is null)
        {
            Unknown(call, method, arguments);
        }

        if (callee is not null)
        {
            // A factory hands its values to members by way of the constructor.
            if (callee.IsConstructor || callee.DeclaringType == network.Owner)
            {
                arguments.Skip(method.HasThis ? 1 : 0).ToList().ForEach(argument => MadeValues.Mark(argument, network));
            }

            Apply(
                callee,
                arguments,
                call,
                isDelegate ? Way.Computed
                    : CompilerNames.IsGenerated(callee) ? Way.Same
                    : Way.Passed
            );
        }
    }

    // Which override runs depends on the object, so the method is followed like a member, for each type.
    void Dispatch(Value call, MethodReference method, List<Value> arguments)
    {
        var given = new Node();
        network.Read(
            network[call],
            arguments[0],
            method.DeclaringType,
            VirtualNames.ResultOf(method.Name),
            Way.Computed
        );
        for (var i = 1; i < arguments.Count; i++)
        {
            given.Take(network[arguments[i]], Way.Computed);
            if (KnownCalls.Mutation(method, i) is not Way.None and var way)
            {
                network.Inside(arguments[i])?.Take(network[call], way);
            }
        }

        network[call].Take(given, Way.Computed);
        if (network.IsSelf(arguments[0]))
        {
            network.Write(arguments[0], null, VirtualNames.ArgumentsOf(method.Name), given);
        }
        else
        {
            network.Inside(arguments[0])?.Take(given, Way.Influenced);
        }
    }

    void Unknown(Value call, MethodReference method, List<Value> arguments)
    {
        var way = KnownCalls.KeepsText(method) ? Way.Text : Way.Computed;
        for (var i = 0; i < arguments.Count; i++)
        {
            if (arguments[i] == call)
            {
                continue;
            }

            network[call].Take(network[arguments[i]], KnownCalls.Converts(method, i) ? Way.Passed : way);
            if (KnownCalls.IsSerializer(method))
            {
                foreach (var type in arguments[i].ObjectTypes())
                {
                    network[call].Take(new Node(new Origin(OriginKind.Whole, Target: type)), Way.Computed);
                }
            }

            if (
                KnownCalls.Mutation(method, i) is not Way.None and var mutation
                && network.Inside(arguments[i]) is { } inside
            )
            {
                arguments
                    .Where((other, index) => index != i && other != call)
                    .ToList()
                    .ForEach(other => inside.Take(network[other], Node.Weaker(way, mutation)));
                inside.Take(network.Control(call.Block), Way.Influenced);
                if (KnownCalls.IsSerializer(method))
                {
                    inside.Take(network[call], Way.Computed);
                }
            }

            // A fluent call returns its receiver, a span or reference points into an argument, and a writer fills one.
            if (
                call.Type is { } result
                && (
                    result.IsByReference
                    || KnownCalls.IsWriter(result)
                    || result.Name.Contains("Span`")
                    || (i == 0 && (method.HasThis || result.Name == arguments[0].Type?.Name))
                )
            )
            {
                network.Alias(call, arguments[i]);
            }
        }
    }

    void Apply(MethodDefinition callee, List<Value> arguments, Value? call, Way resultWay)
    {
        var isPiece = CompilerNames.IsGenerated(callee);
        var inClosure = CompilerNames.HoldsVariables(callee.DeclaringType);
        var onSelf = callee.HasThis && (inClosure || network.IsSelf(arguments[0]));
        foreach (var pair in summaries.SoFar(callee).Outputs)
        {
            var (output, origins) = (pair.Key, pair.Value);
            var target = output.Index >= 0 && output.Index < arguments.Count ? arguments[output.Index] : null;
            switch (output.Kind)
            {
                case OutputKind.Result when call is not null:
                    network[call].Take(Translate(origins), resultWay);
                    AliasResult(call, origins, arguments);
                    break;
                case OutputKind.Argument when target is not null:
                    network
                        .Inside(target)
                        ?.Take(Translate(origins), isPiece || callee.Name == "Deconstruct" ? Way.Same : Way.Passed);
                    break;
                case OutputKind.Member when output.Index == Output.AnyInstance || (inClosure && output.Index == 0):
                    if (isPiece)
                    {
                        network.Emit(output, Translate(origins));
                    }

                    break;

                // What a method of this type does by itself is read from its own summary, and need not pile up in its callers'.
                case OutputKind.Member
                    when target is not null
                        && (
                            isPiece
                            || !onSelf
                            || output.Index != 0
                            || origins.Ways.Keys.Any(origin => origin.Kind <= OriginKind.Part && origin.Index > 0)
                        ):
                    network.Write(target, null, output.Name!, Translate(origins));
                    break;
                case OutputKind.Captured:
                    network.Captured((FieldDefinition)output.Target!).Take(Translate(origins), Way.Same);
                    break;
                case OutputKind.Log when isPiece && !MarkAttributes.IsUnredacted(caller):
                    network.Emit(output, Translate(origins), Way.Text);
                    break;
            }
        }

        // Puts the callee's origins in this method's terms.
        Node Translate(Origins origins)
        {
            var node = new Node().Take(call is null ? null : network.Control(call.Block), Way.Influenced);
            if (origins.HasGlobal && !isPiece)
            {
                node.Take(new Node(new Origin(OriginKind.Output, Target: origins)), Way.Passed);
            }

            foreach (var pair in origins.Ways)
            {
                for (var way = Way.Influenced; way <= Way.Same; way = (Way)((int)way << 1))
                {
                    if ((pair.Value & way) != 0)
                    {
                        Take(node, pair.Key, way);
                    }
                }
            }

            return node;
        }

        void Take(Node node, Origin origin, Way way)
        {
            switch (origin.Kind)
            {
                case OriginKind.Argument or OriginKind.Part when inClosure && callee.HasThis && origin.Index == 0:
                    node.Take(network.Self, way, origin.Name);
                    break;
                case OriginKind.Argument when origin.Index < arguments.Count:
                    node.Take(network[arguments[origin.Index]], way);
                    break;
                case OriginKind.Part when origin.Index < arguments.Count:
                    network.Read(node, arguments[origin.Index], null, origin.Name!, way);
                    break;
                case OriginKind.Captured:
                    node.Take(network.Captured((FieldDefinition)origin.Target!), way);
                    break;
                case >= OriginKind.Member when isPiece:
                    node.Take(new Node(origin), way);
                    break;
            }
        }
    }

    void AliasResult(Value call, Origins result, List<Value> arguments)
    {
        foreach (
            var origin in result
                .Ways.Where(pair =>
                    pair.Value >= Way.Passed && pair.Key.Kind <= OriginKind.Part && pair.Key.Index < arguments.Count
                )
                .Select(pair => pair.Key)
        )
        {
            if (origin.Kind == OriginKind.Argument)
            {
                network.Alias(call, arguments[origin.Index]);
            }
            else if (network.Inside(call) is { } inside)
            {
                network.Write(arguments[origin.Index], null, origin.Name!, inside, Way.Computed);
            }
        }
    }
}
