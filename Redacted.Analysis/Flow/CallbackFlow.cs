using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Follows a taint into the lambda or method that a delegate stands for.</summary>
sealed class CallbackFlow(Propagation flow)
{
    /// <summary>
    /// Stands for the position of an item that a library hands to a callback, in a parameter of its choosing.
    /// </summary>
    public const int AnyPosition = -1;

    readonly HashSet<(Value, int, Taint)> invoked = [];

    Universe Universe => flow.Universe;

    /// <summary>A call hands an operand to the delegate that it invokes, or to those that it is given.</summary>
    /// <returns>
    /// Whether the delegates are lambdas that were made right here, so that their results tell the whole story.
    /// </returns>
    public bool Pass(Use source, Taint taint)
    {
        if (source.User.Method is { Name: "Report", DeclaringType.Name: "IProgress`1" } && source.Position == 0)
        {
            Invoke(source.User.Receiver!, 0, taint);
        }

        var areLambdas = false;
        foreach (
            var input in source.User.Inputs.Where(input =>
                input.Index != source.Index && Universe.Kinds.IsDelegate(input.ParameterType)
            )
        )
        {
            var isInvoked = input.Position < 0;
            areLambdas |= input
                .Value.Originals()
                .Any(creation => creation.DelegateTarget is { } target && CompilerNames.IsGenerated(target));
            Invoke(
                input.Value,
                isInvoked ? source.Position : AnyPosition,
                isInvoked ? taint : taint.AtMost(Strength.Converted)
            );
        }

        return areLambdas;
    }

    /// <summary>Goes back from a delegate to where it was made: here, in a caller, or in whatever stored it.</summary>
    public void Invoke(Value callback, int position, Taint taint)
    {
        taint = taint with { Since = null };
        foreach (var origin in callback.Originals())
        {
            if (!invoked.Add((origin, position, taint)))
            {
                continue;
            }

            if (origin.DelegateTarget is { } target)
            {
                Enter(origin, target, position, taint);
            }
            else if (HandsOnDelegates(origin))
            {
                foreach (var part in origin.Operands.Where(operand => !operand.IsConstant))
                {
                    flow.Enqueue(() => Invoke(part, position, taint));
                }
            }
            else if (
                taint.HasContent && origin is { Kind: ValueKind.Argument, Variable: ParameterDefinition parameter }
            )
            {
                flow.Calls.Leave(
                    new Exit(ExitKind.Callback, origin.Graph.Method, taint)
                    {
                        Argument = parameter.Sequence,
                        CallbackPosition = position,
                    }
                );
            }
            else if (taint.HasContent)
            {
                InvokeStored(origin, position, taint);
            }
        }
    }

    /// <summary>Whether the value runs the delegates in its operands, or is one of those in a list.</summary>
    static bool HandsOnDelegates(Value value) =>
        value.IsElementLoad || (value.Method is { } method && LibraryCalls.HandsOnDelegates(method));

    void InvokeStored(Value read, int position, Taint taint)
    {
        var isOfOneObject = MemberAccess.ReadBy(read)?.Receiver is not null;
        var stored = taint with { IsOnlyPossible = taint.IsOnlyPossible || isOfOneObject };
        foreach (var store in StoresTo(read).Concat(AdditionsTo(read)))
        {
            flow.Enqueue(() => Invoke(store.Operands.Last(), position, stored));
        }
    }

    // As in subscribers.Add(handler), wherever the same member is read.
    IEnumerable<Value> AdditionsTo(Value read)
    {
        if (MemberAccess.ReadBy(read) is not { } list || Universe.Kinds.Of(read.Type) != TypeKind.Collection)
        {
            return [];
        }

        return flow
            .Index.Of(list.Name)
            .Concat(flow.Index.Of("get_" + list.Name))
            .Where(mention => mention.Member.DeclaringType.GetElementType() == list.Declaring.GetElementType())
            .SelectMany(mention => flow.Index.ValueAt(mention).Uses)
            .Where(use =>
                use is { Index: 0, User.Method: not null } && flow.Library.EffectOf(use.User) == Effect.Insert
            )
            .Select(use => use.User);
    }

    IEnumerable<Value> StoresTo(Value read)
    {
        if (MemberAccess.ReadBy(read) is { } member)
        {
            return Universe.MayHavePlan(member.Declaring) && Universe.Resolve(member.Declaring) is { } type
                ? flow.Index.StoresTo(type, member.Name).Concat(flow.Index.SubscriptionsTo(type, member.Name))
                : [];
        }

        return read.CapturedVariable is { } variable ? flow.Index.StoresTo(variable) : [];
    }

    void Enter(Value creation, MethodReference target, int position, Taint taint)
    {
        // The delegate may be a log method itself, as in keys.ForEach(log.Information).
        if (flow.Problem.Visit(new Use(creation, 1), taint) == Next.Stop)
        {
            return;
        }

        // A method that has other callers would hand the taint to them too, so only one that returns nothing is
        // entered.
        var method = Universe.Resolve(target);
        var isPrivateToCaller =
            CompilerNames.IsGenerated(target)
            || Universe.Kinds.Of(TypeKinds.Unwrapped(target.ReturnType)) == TypeKind.Plumbing;
        if (method is not { HasBody: true } || !flow.Index.Covers(method.DeclaringType) || !isPrivateToCaller)
        {
            return;
        }

        // The delegate of an extension method holds its first argument.
        var held = method.IsStatic && creation.Operands[0].Code != Code.Ldnull ? 1 : 0;
        foreach (
            var parameter in method
                .Parameters.Skip(held)
                .Where(parameter =>
                    position == AnyPosition ? MayTakeItem(parameter, held) : parameter.Index - held == position
                )
        )
        {
            flow.Add(flow.Index.GraphOf(method).Argument(parameter.Sequence), taint);
        }
    }

    bool MayTakeItem(ParameterDefinition parameter, int first)
    {
        // The second parameter of Select's lambda, if it is a number, is the index.
        var isIndex = parameter.Index > first && parameter.ParameterType.MetadataType == MetadataType.Int32;
        return !isIndex
            && Universe.Kinds.Of(TypeKinds.Unwrapped(parameter.ParameterType))
                is not (TypeKind.Plumbing or TypeKind.Service);
    }
}
