using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Flow;

/// <summary>Follows taints into and out of objects, arrays and captured variables.</summary>
sealed class StoreFlow(Propagation flow)
{
    readonly HashSet<(Value, Taint)> mutated = [];
    readonly MemberPaths paths = new(flow.Universe);

    Universe Universe => flow.Universe;

    public void AccessField(Use use, Taint taint)
    {
        var access = use.User;
        var isStored = access.IsFieldStore && use.Index == access.Operands.Count - 1;
        if (isStored && MemberAccess.WrittenBy(access) is { } written)
        {
            Store(written, taint, access);
        }
        else if (isStored)
        {
            Capture(access.Field!, access.Graph.Method, taint);
        }
        else if (MemberAccess.ReadBy(access) is { } read)
        {
            Read(access, read.Name, taint);
        }
    }

    /// <summary>Reads a member of a tainted object.</summary>
    public void Read(Value read, string name, Taint taint)
    {
        if (!read.MayFollow(taint.Since))
        {
            return;
        }

        if (taint.Path is null)
        {
            flow.Library.TaintResult(read, taint.AtMost(Strength.Content).Through(read));
        }
        else if (taint.Path.Name == name)
        {
            flow.Add(read, taint.At(taint.Path.Rest).Through(read));
        }
        else if (taint.Path is { IsInside: true } && (CommonNames.IsMatch(name) || name == taint.Source?.Member))
        {
            flow.AccessPaths.TakeOut(read, taint);
        }
    }

    public void Store(MemberAccess member, Taint taint, Value store)
    {
        var isOwn = member.Receiver?.IsSelf ?? Universe.Resolve(member.Declaring) == store.Graph.Owner;
        if (!taint.HasContent && !(isOwn && ChoiceFlow.Initializes(store.Graph.Method)))
        {
            return;
        }

        var type = paths.PlannedTypeOf(member);
        var isOwnSecret = isOwn && taint.Context is Always;

        // A member that is hidden or opted out covers what goes into it. Its own type's stores are still told, since
        // they may raise its level.
        if (type is not null && !isOwnSecret && flow.Problem.IsHiddenOrOptedOut(type, member.Name))
        {
            return;
        }

        if (member.Receiver is not null)
        {
            Mutate(member.Receiver, taint.Within(paths.To(member)), store);
        }
        else if (type is not null && isOwnSecret)
        {
            flow.Problem.ReachOwnMember(type, member.Name, taint);
        }
        else if (type is not null)
        {
            flow.Calls.Leave(new Exit(ExitKind.Member, store.Graph.Method, taint.Within(paths.To(member))));
        }
    }

    public void StoreIndirectly(Use use, Taint taint)
    {
        var store = use.User;
        var stored = store.Code == Code.Cpblk ? 1 : store.Operands.Count - 1;
        if (use.Index == stored)
        {
            // An "out" parameter is replaced whole, while an array gains one item among others.
            var target = store.Operands[0];
            var isWhole = target.Original.Kind == ValueKind.Argument && target.Type is ByReferenceType;
            Mutate(target, isWhole ? taint : taint.AtMost(Strength.Content), store);
        }
    }

    /// <summary>Puts a taint into an existing object, and so into everything else that names that object.</summary>
    public void Mutate(Value target, Taint taint, Value cause) => Spread(target, taint with { Since = cause });

    void Spread(Value target, Taint taint)
    {
        if (taint.Path == AccessPath.Written && TypeKinds.IsBuffer(target.ObjectType))
        {
            taint = taint.At(null);
        }

        if (taint.Path?.Length > AccessPath.MostSteps || !mutated.Add((target, taint)))
        {
            return;
        }

        if (target.Kind == ValueKind.Hoisted)
        {
            MutateCaptured((FieldReference)target.Variable!, target.Graph.Method, taint);
            return;
        }

        if (target.IsSelf)
        {
            // A member that always gets a secret becomes a source. One that gets it from this caller is followed on
            // "this".
            if (taint.Context is Summary)
            {
                flow.Add(target.Original, taint);
            }

            flow.Calls.Leave(new Exit(ExitKind.Self, target.Graph.Method, taint));
            return;
        }

        flow.Add(target, taint);
        if (taint is { Context: Always, HasContent: true, Path.Owner: { } owner })
        {
            flow.Problem.ReachOtherMember(owner, taint.Path.Name, taint.At(taint.Path.Rest), target.Graph);
        }
        else if (taint is { HasContent: true, Path: { Owner: not null, Rest: null } })
        {
            flow.Calls.Leave(new Exit(ExitKind.Member, target.Graph.Method, taint));
        }

        // A new string or struct in a variable leaves alone whatever the old one was copied from.
        if (!TypeKinds.IsCopiedByValue(target.Type) || target.Kind == ValueKind.Merge)
        {
            flow.Enqueue(() => SpreadToOrigin(target, taint));
        }
    }

    void SpreadToOrigin(Value target, Taint taint)
    {
        if (target is { Kind: ValueKind.Argument, Variable: ParameterDefinition parameter })
        {
            flow.Calls.Leave(new Exit(ExitKind.Argument, target.Graph.Method, taint) { Argument = parameter.Sequence });
        }
        else if (target.IsCopy)
        {
            foreach (var operand in target.Operands)
            {
                Spread(operand, taint);
            }
        }
        else if (AliasedOperand(target) is { } aliased)
        {
            Spread(aliased, taint.AtMost(Strength.Content));
        }
        else if (MemberAccess.ReadBy(target) is { } member)
        {
            // What a service or a stream keeps to itself does not make its owner's member a secret.
            if (taint.Path is null || taint.Path.IsPrinted)
            {
                Store(member, taint, taint.Since ?? target);
            }
        }
        else if (target.Field is { } variable)
        {
            MutateCaptured(variable, target.Graph.Method, taint);
        }
    }

    /// <summary>
    /// The operand that a result points into: the array of an element, the receiver of a fluent call, a writer's
    /// stream.
    /// </summary>
    static Value? AliasedOperand(Value value)
    {
        if (value.Operands.Count == 0)
        {
            return null;
        }

        var first = value.Operands[0];
        if (value.Method is not { } method)
        {
            return value.IsElementLoad || value.Code is Code.Add or Code.Conv_U or Code.Conv_I ? first : null;
        }

        if (LibraryCalls.EffectOf(method) is Effect.View or Effect.Lookup)
        {
            return first;
        }

        if (CompilerNames.GetterName(method) is not null)
        {
            return null;
        }

        var isFluent = value.Code != Code.Newobj && value.Type?.Name == first.Type?.Name;
        return isFluent || TypeKinds.IsSpan(value.Type) || LibraryCalls.IsWriter(value.Type) ? first : null;
    }

    /// <summary>A variable in a closure or an iterator has one taint for all its reads, whenever they run.</summary>
    void Capture(FieldReference variable, MethodDefinition method, Taint taint)
    {
        if (CompilerNames.IsIteratorItem(variable) && CodeIndex.StarterOf(method) is { } iterator)
        {
            flow.Calls.Return(iterator, taint.AtMost(Strength.Content));
            return;
        }

        foreach (var read in flow.Index.ReadsOf(variable))
        {
            flow.Add(read, taint with { Since = null });
        }
    }

    void MutateCaptured(FieldReference variable, MethodDefinition method, Taint taint)
    {
        // An async method's own locals have no store outside it, and its graph already links them.
        var stores = flow.Index.StoresTo(variable).ToList();
        if (stores.Count > 0 || !flow.Index.GraphOf(method).IsAsync)
        {
            Capture(variable, method, taint);
        }

        foreach (
            var stored in stores
                .Select(store => store.Operands.Last())
                .Where(value => !TypeKinds.IsCopiedByValue(value.Type))
        )
        {
            Spread(stored, taint with { Since = null });
        }
    }
}
