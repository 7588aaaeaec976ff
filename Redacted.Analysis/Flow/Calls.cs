using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Finds or starts the summaries that a call needs, and hands each caller what they say.</summary>
sealed class Calls(Solver solver)
{
    readonly Dictionary<(MethodDefinition, Place, Evidence), Summary> summaries = [];

    Dispatch Dispatch => solver.Dispatch;

    public void Pass(Use use, Taint taint)
    {
        var call = use.User;
        if (CompilerNames.IsClone(call.Method!))
        {
            solver.Add(call, taint);
            return;
        }

        if (call.DelegateTarget is not null)
        {
            solver.Callbacks.Bind(call, taint);
            return;
        }

        var targets = Dispatch.TargetsOf(call, use.Index == 0 ? taint.Path : null);
        if (!Dispatch.IsUsers(call.Method!.DeclaringType))
        {
            PassToLibrary(targets, use, taint);
        }
        else if (MemberAccess.ReadBy(call) is { } read)
        {
            // A getter's own code may read the member that the secret is in.
            solver.Stores.Read(call, read, taint);
            EnterAll(taint.Path is null ? [] : targets.Where(IsHandWritten), use, taint);
        }
        else if (MemberAccess.WrittenBy(call) is { } written)
        {
            PassToSetter(written, [.. targets.Where(IsHandWritten)], use, taint);
        }
        else
        {
            PassToUnread(use, taint, always: targets.Count == 0);
            EnterAll(targets, use, taint);
        }
    }

    /// <summary>Follows a method for a secret in one place, unless that is done, and applies what it does.</summary>
    public void Enter(
        MethodDefinition method,
        Slot slot,
        Value call,
        Taint taint,
        Use? use = null,
        Value? callback = null
    )
    {
        taint = solver.Widening.LimitInput(taint, method, slot, call);

        // A key that is one of the caller's parameters means nothing in the callee.
        var input = new Place(slot, Keys.WithoutArguments(taint.Path));
        var summary = summaries.GetOrAdd((method, input, taint.Evidence), _ => Start(method, input, taint.Evidence));
        var entry = new Entry(call, taint.At(input.Path), summary) { Use = use, Callback = callback };
        summary.Callers.Add(entry);
        foreach (var transfer in summary.Transfers)
        {
            solver.Enqueue(() => Apply(transfer, entry));
        }
    }

    /// <summary>Notes one more thing that a method does, and tells the callers that it has so far.</summary>
    public void Extend(Summary summary, Transfer transfer)
    {
        if (!summary.Transfers.Add(transfer))
        {
            return;
        }

        foreach (var entry in summary.Callers)
        {
            solver.Enqueue(() => Apply(transfer, entry));
        }
    }

    static bool IsHandWritten(MethodDefinition accessor) => !CompilerNames.IsSynthesized(accessor);

    /// <summary>
    /// A library's summary stands in for code that is not followed. What a secret only chose is followed into
    /// constructors alone, so there the result counts as chosen too.
    /// </summary>
    void PassToUnread(Use use, Taint taint, bool always)
    {
        if (always)
        {
            solver.Transfers.ApplyAll(Dispatch.Library.SummaryOf(use.User.Method!), use, taint);
        }
        else if (!taint.HasContent && taint.Path is null && use.User.Code != Code.Newobj)
        {
            solver.AddAsFits(use.User, taint.Through(use.User));
        }
    }

    void PassToLibrary(IReadOnlyList<MethodDefinition> overrides, Use use, Taint taint)
    {
        // A property that a user's type inherits from a library's is a member of that type too.
        var call = use.User;
        if (
            use.Position == 0
            && MemberAccess.WrittenBy(call) is { Receiver.ObjectType: { } type } written
            && Dispatch.IsUsers(type)
        )
        {
            solver.Stores.Store(written, taint, call);
            if (solver.Stores.IsAbsorbed(written, taint))
            {
                return;
            }
        }

        PassToUnread(use, taint, always: overrides.Count == 0 || !Dispatch.IsClosed(call));
        EnterAll(overrides, use, taint);
    }

    void PassToSetter(MemberAccess written, List<MethodDefinition> setters, Use use, Taint taint)
    {
        if (use.Position == 0)
        {
            // The value of a hidden property is a source within its setter already, whoever calls that.
            if (setters.Count > 0 && solver.Stores.IsAbsorbed(written, taint))
            {
                return;
            }

            solver.Stores.Store(written, taint, use.User);
        }

        EnterAll(setters, use, taint);
    }

    void EnterAll(IEnumerable<MethodDefinition> targets, Use use, Taint taint)
    {
        var call = use.User;
        var isConstructor = call.Method!.Name == ".ctor";
        var isWorthFollowing = isConstructor || (taint.HasContent && taint.Path?.First is not Step.Written);

        // An object that gets its secret later matters only to a call that may have kept it, as box.Attach(list) does.
        var takesObject =
            call is { Receiver: not null, Uses.Count: 0 }
            && call != taint.Since
            && use is { Position: >= 0, ParameterType.IsByReference: false };
        var mayKeep = isConstructor || MemberAccess.WrittenBy(call) is not null || takesObject;
        if (!isWorthFollowing || !(mayKeep || call.MayFollow(taint.Since)))
        {
            return;
        }

        foreach (var target in targets)
        {
            Enter(target, new Slot.Argument(use.Argument), call, taint, use);
        }
    }

    Summary Start(MethodDefinition method, Place input, Evidence evidence)
    {
        var summary = new Summary(method, input, evidence);
        solver.Widening.Count(method, input.Slot);
        var taint = new Taint(summary, null, Strength.Exact, input.Path);
        var graph = solver.Index.GraphOf(method);
        if (input.Slot is Slot.Argument argument)
        {
            solver.Add(graph.Argument(argument.Index), taint);
            return summary;
        }

        foreach (var exit in graph.Returns)
        {
            solver.Mutations.Mutate(exit.Operands[0], taint, exit);
        }

        return summary;
    }

    void Apply(Transfer transfer, Entry entry)
    {
        // The object that the caller has written into is the result already.
        if (transfer is { From.Slot: Slot.Result, To.Slot: Slot.Result, Leaves: null })
        {
            return;
        }

        // Send("PASS " + pw) does not mean the branch of Send that keeps the end of a "CWD " command.
        var keepsPieceOfMixture =
            entry.Taint.Strength == Strength.Content
            && transfer is { Strength: Strength.Piece, To.Slot: Slot.Self or Slot.Member };
        var taint = entry.Taint.At(null) with { IsDoubtful = entry.Taint.IsDoubtful || keepsPieceOfMixture };
        if (transfer is { To.Slot: Slot.Result, Leaves: null } && entry.Callback is { } callback)
        {
            var returned = taint
                .AtMost(transfer.Strength)
                .At(Keys.WithoutArguments(transfer.To.Path))
                .Through(entry.Call);
            solver.Add(callback, returned.Within(new Step.Returned()));
            return;
        }

        solver.Transfers.Deliver(transfer, entry.Call, taint);
    }
}
