using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Takes a taint out of its method: into the summary that it holds under, or else to every caller.</summary>
sealed class Exits(Solver solver)
{
    readonly HashSet<Exit> left = [];

    Universe Universe => solver.Universe;

    public void Leave(MethodDefinition method, Slot slot, Taint taint)
    {
        // A member's slot belongs to no method, so that a summary has each such exit once.
        method = slot is Slot.EveryObject && taint.Context is Summary within ? within.Method : method;

        // Only the method's own callers can say what its parameters are.
        var condition = taint.Condition?.Parameter.Method == method ? taint.Condition : null;
        var exit = new Exit(
            method,
            slot,
            taint with
            {
                Since = null,
                Condition = condition,
                Path = Keys.WithoutArguments(taint.Path, except: method),
            }
        );
        if (taint.Context is Summary summary && !IsLambdaWithin(exit, summary))
        {
            solver.Calls.Extend(summary, TransferFor(exit, summary));
            return;
        }

        var isNew = left.Add(exit);
        if (isNew && (taint.Context is Summary || solver.Problem.Visit(exit) == Next.Continue))
        {
            solver.Enqueue(() => LeaveForEveryCaller(exit));
        }
    }

    /// <summary>
    /// A library's exception has had its warning where it was made, and is followed only within the method. So is a guess,
    /// which is not seen to reach any one handler.
    /// </summary>
    public void Throw(Use exception, Taint taint)
    {
        var type = exception.Value.ObjectType;
        var isOwn = type is not null && Universe.MayHavePlan(type) && !taint.IsGuess;
        Throw(exception.User, new Slot.Thrown(Universe.Resolve(type), GoesFar: isOwn), taint);
    }

    public void Throw(Value at, Slot.Thrown thrown, Taint taint)
    {
        foreach (var caught in at.Graph.Caught.Where(caught => caught.Block.Guarded!.Contains(at.Block)))
        {
            var type = Universe.Resolve(caught.Type);
            if (thrown.Type is null || type is null || Universe.Hierarchy.AreRelated(thrown.Type, type))
            {
                solver.Add(caught, taint);
            }
        }

        // A handler may throw it again, so it goes on whether or not one has caught it.
        if (thrown.GoesFar)
        {
            Leave(solver.Index.StarterOf(at.Graph.Method) ?? at.Graph.Method, thrown, taint);
        }
    }

    /// <summary>
    /// The context in which an access meets something that belongs to objects of <paramref name="secretsOwner"/>, or
    /// null if it cannot.
    /// </summary>
    /// <param name="receiver">The object that is accessed, or null for a static member.</param>
    /// <param name="declaring">The type that the instruction names.</param>
    /// <param name="secretsOwner">The type whose objects have the secret.</param>
    /// <param name="viaBase">Whether an object counts that is known only by the given base type or interface.</param>
    public Always? ContextAt(
        Value? receiver,
        TypeReference declaring,
        TypeDefinition secretsOwner,
        Func<TypeDefinition, bool> viaBase
    )
    {
        var declared = Universe.Resolve(declaring);
        var type = Universe.Resolve(receiver?.ObjectType) ?? declared;
        if (type is null || declared is null)
        {
            return null;
        }

        var hierarchy = Universe.Hierarchy;
        if (hierarchy.IsOrDerivesFrom(type, secretsOwner) || hierarchy.IsOrDerivesFrom(declared, secretsOwner))
        {
            return solver.Always;
        }

        if (receiver is null || !hierarchy.IsOrDerivesFrom(secretsOwner, type))
        {
            return null;
        }

        if (receiver.IsSelf)
        {
            return solver.ContextFor(secretsOwner, type);
        }

        return Universe.MayHavePlan(type) && viaBase(type) ? solver.Always : null;
    }

    /// <summary>
    /// Whether what one implementation gives counts for every object of a base type. A guess is not seen to go there,
    /// unless there is no other.
    /// </summary>
    public bool CountsForBase(TypeDefinition ancestor, Evidence evidence) =>
        evidence == Evidence.Declared
        || Universe.Hierarchy.DescendantsOf(ancestor).Count(type => !type.IsAbstract) <= 1;

    /// <summary>Hands an exit that holds for every caller to each call of its method.</summary>
    public void DeliverToCalls(Exit exit)
    {
        var owner = CompilerNames.OwnerOf(exit.Method);
        foreach (var call in solver.Dispatch.CallsOf(exit.Method))
        {
            // What a secret only decided stays within the type.
            var isInReach = exit.Taint.HasContent || Universe.Hierarchy.IsOrDerivesFrom(call.Graph.Owner, owner);
            if (isInReach && ContextOfCall(call, exit) is { } context)
            {
                var taint = exit.Taint.Through(call) with
                {
                    Context = context,
                    Condition = null,
                    Path = Keys.ForCaller(exit.Taint.Path, call),
                };
                if (Keys.Meet(exit.Taint.Condition, call, taint) is { } met)
                {
                    solver.Transfers.DeliverTo(exit.Slot, call, met);
                }
            }
        }
    }

    static Transfer TransferFor(Exit exit, Summary summary)
    {
        var isOwn = exit.Slot switch
        {
            Slot.Self => summary.Method.HasThis && !CompilerNames.IsGenerated(summary.Method),
            Slot.Member or Slot.EveryObject => false,
            _ => exit.Method == summary.Method,
        };
        var path = isOwn && exit.Method == summary.Method ? exit.Taint.Path : Keys.WithoutArguments(exit.Taint.Path);
        return new Transfer(summary.Input, new Place(exit.Slot, path), exit.Taint.Strength)
        {
            IsDoubtful = exit.Taint.IsDoubtful,
            Condition = exit.Method == summary.Method ? exit.Taint.Condition : null,
            Leaves = isOwn ? null : exit.Method,
        };
    }

    // A lambda's callers lie within the method that is being summarised, so they share its condition.
    bool IsLambdaWithin(Exit exit, Summary summary) =>
        exit.Slot is not (Slot.Self or Slot.Member or Slot.EveryObject)
        && exit.Method != summary.Method
        && CompilerNames.IsGenerated(exit.Method)
        && solver.Index.SelfAndEnclosing(exit.Method).Contains(summary.Method);

    static TypeDefinition SecretsOwnerOf(Exit exit) =>
        (exit.Taint.Context as Always)?.Self ?? CompilerNames.OwnerOf(exit.Method);

    void LeaveForEveryCaller(Exit exit)
    {
        var taint = exit.Taint;
        switch (exit.Slot, taint.Path?.First)
        {
            case (Slot.Member, Step.Member { Owner: { } owner } member):
                solver.Problem.ReachOtherMember(
                    owner,
                    member.Name,
                    taint.At(taint.Path!.Rest),
                    solver.Index.GraphOf(exit.Method)
                );
                break;
            case (Slot.EveryObject, Step.Member { Owner: { } owner } member):
                solver.Problem.ReachEveryObject(owner, member.Name, taint.At(taint.Path!.Rest));
                break;
            case (Slot.Self, Step.Member member) when member.Owner is not null || !exit.Method.IsConstructor:
                solver.Problem.ReachOwnMember(SecretsOwnerOf(exit), member.Name, taint.At(taint.Path!.Rest));
                break;
            case (Slot.Result, _) when CompilerNames.PropertyOf(exit.Method) is { } property:
                solver.Problem.ReachOwnMember(SecretsOwnerOf(exit), property, taint);
                break;
            case (Slot.Self, _):
                // No member of the user's stands for the place, as for the message of an exception. So the callers follow the object.
                var written = solver.Index.UserMethodOf(exit.Method);
                if (written.HasThis && taint.HasContent)
                {
                    DeliverToCalls(exit with { Method = written });
                }

                break;
            default:
                DeliverToCalls(exit);
                break;
        }
    }

    Context? ContextOfCall(Value call, Exit exit)
    {
        if (CompilerNames.IsGenerated(exit.Method) || exit.Taint.Context is Summary)
        {
            return exit.Taint.Context;
        }

        if (call.Receiver is null)
        {
            return exit.Method.HasThis ? solver.Always : exit.Taint.Context;
        }

        return ContextAt(call.Receiver, call.Method!.DeclaringType, SecretsOwnerOf(exit), parent =>
            CountsForBase(parent, exit.Taint.Evidence)
        );
    }
}
