using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Follows taints into and out of members, arrays and captured variables.</summary>
sealed class Stores(Solver solver)
{
    Universe Universe => solver.Universe;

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
            Read(access, read, taint);
        }
    }

    /// <summary>Reads a member of a tainted object.</summary>
    public void Read(Value read, MemberAccess member, Taint taint)
    {
        // A text that was read before the secret was stored is clean. An object may have got the secret since.
        var isEarlier = !read.MayFollow(taint.Since);
        if (isEarlier && (taint.Path?.Rest is null || TypeKinds.IsCopiedByValue(read.Type)))
        {
            return;
        }

        // An object with a secret's name is no secret in each of its members.
        if (taint is { IsGuess: true, Path: null } && solver.Dispatch.IsUsers(member.Declaring))
        {
            return;
        }

        foreach (var found in Transfers.Find(taint, new AccessPath(StepTo(member)), read))
        {
            solver.AddAsFits(read, found.Through(read) with { Since = isEarlier ? taint.Since : null });
        }
    }

    public bool IsAbsorbed(MemberAccess member, Taint taint) =>
        StepTo(member).Owner is { } type && solver.Problem.Absorbs(type, member.Name, taint.Evidence);

    /// <param name="member">The member.</param>
    /// <param name="taint">The taint of what it now holds.</param>
    /// <param name="store">The instruction after which it does.</param>
    /// <param name="isDeep">Whether the member keeps its object, and the secret was put into that.</param>
    public void Store(MemberAccess member, Taint taint, Value store, bool isDeep = false)
    {
        var isOwn = member.Receiver?.IsSelf ?? Universe.Resolve(member.Declaring) == store.Graph.Owner;
        if (!taint.HasContent && !(isOwn && Choices.Initializes(store.Graph.Method)))
        {
            return;
        }

        // A type's own stores are told even for a hidden member, since they may raise its level.
        var isOwnSecret = isOwn && taint.Context is Always;
        if (!isOwnSecret && IsAbsorbed(member, taint))
        {
            return;
        }

        var step = StepTo(member);
        if (member.Receiver is not null)
        {
            solver.Mutations.Mutate(member.Receiver, taint.Within(step), store, isDeep);
        }
        else if (step.Owner is { } type && isOwnSecret)
        {
            solver.Problem.ReachOwnMember(type, member.Name, taint);
        }
        else if (step.Owner is not null)
        {
            solver.Exits.Leave(store.Graph.Method, new Slot.Member(), taint.Within(step));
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
            solver.Mutations.Mutate(target, isWhole ? taint : taint.AtMost(Strength.Content), store);
        }
    }

    /// <summary>A variable in a closure or an iterator has one taint for all its reads, whenever they run.</summary>
    public void Capture(FieldReference variable, MethodDefinition method, Taint taint)
    {
        if (CompilerNames.IsIteratorItem(variable) && solver.Index.StarterOf(method) is { } iterator)
        {
            solver.Exits.Leave(iterator, new Slot.Result(), taint.AtMost(Strength.Content));
            return;
        }

        foreach (var read in solver.Index.ReadsOf(variable))
        {
            solver.Add(read, taint with { Since = null });
        }
    }

    Step.Member StepTo(MemberAccess member)
    {
        var exact = member.Receiver?.ObjectType;
        var type = exact is not null && Universe.MayHavePlan(exact) ? exact : member.Declaring;
        return solver.Dispatch.Library.StepTo(type, member.Name);
    }
}
