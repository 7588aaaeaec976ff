using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Carries out the transfers of a summary at one call.
/// <code>
/// map.Add(name, pin);   // "Argument 2 goes into argument 0, under the key in argument 1."
/// </code>
/// </summary>
sealed class Transfers(Solver solver)
{
    public void ApplyAll(IReadOnlyList<Transfer> summary, Use use, Taint taint)
    {
        foreach (var transfer in summary)
        {
            // A guess goes only where the value is seen to go.
            var isBelieved = !(transfer.IsAssumed && taint.IsGuess);
            if (isBelieved && transfer.From.IsArgument(use.Argument) && IsInTime(transfer, use.User, taint))
            {
                foreach (var found in Find(taint, transfer.From.Path, use.User))
                {
                    Carry(transfer, use.User, found);
                }
            }
        }
    }

    /// <summary>What of a taint lies at a path within its value, as a taint of the value there.</summary>
    public static IEnumerable<Taint> Find(Taint taint, AccessPath? place, Value call)
    {
        if (place is null)
        {
            return [taint];
        }

        // Each member and entry of a secret is a secret.
        if (taint.Path is null)
        {
            return place.First is Step.Member or Step.Entry or Step.EntryUnder ? [taint.AtMost(Strength.Content)] : [];
        }

        if (Keys.Read(place.First, call, taint) is not { } keyed)
        {
            return [];
        }

        return taint.Path.After(place.First).SelectMany(rest => Find(keyed.At(rest), place.Rest, call));
    }

    /// <summary>Puts what a transfer has read where it goes, in the caller's own terms.</summary>
    /// <param name="transfer">What the callee does.</param>
    /// <param name="call">The call, or the making of a delegate of the callee.</param>
    /// <param name="read">The taint of what the transfer reads.</param>
    public void Deliver(Transfer transfer, Value call, Taint read)
    {
        var path = AccessPath.Join(Keys.ForCaller(transfer.To.Path, call), read.Path);
        var taint = read.AtMost(transfer.Strength).At(path).Through(call) with
        {
            Since = call.MayFollow(read.Since) ? null : read.Since,
            IsDoubtful = read.IsDoubtful || transfer.IsDoubtful,
        };
        if (transfer.Leaves is { } other)
        {
            solver.Exits.Leave(other, transfer.To.Slot, taint);
        }
        else if (Keys.Meet(transfer.Condition, call, taint) is { } met)
        {
            DeliverTo(transfer.To.Slot, call, met);
        }
    }

    public void DeliverTo(Slot slot, Value call, Taint taint)
    {
        if (call.DelegateTarget is not null)
        {
            DeliverToDelegate(slot, call, taint);
            return;
        }

        switch (slot)
        {
            case Slot.Result:
                solver.AddAsFits(call, taint);
                break;
            case Slot.Argument argument when taint.Path is { First: Step.Called called } path:
                solver.Callbacks.Invoke(call.OperandFor(argument.Index), called.Position, taint.At(path.Rest));
                break;
            case Slot.Argument argument:
                solver.Mutations.Mutate(call.OperandFor(argument.Index), taint, call, argument.IsDeep);
                break;
            case Slot.Self self:
                solver.Mutations.Mutate(call.OperandFor(0), taint, call, self.IsDeep);
                break;
            case Slot.Callback callback:
                solver.Callbacks.Invoke(call.OperandFor(callback.Index), callback.Position, taint);
                break;
            case Slot.Thrown thrown:
                solver.Exits.Throw(call, thrown, taint);
                break;
        }
    }

    /// <summary>The method is not called here. Whoever calls the delegate gets what leaves it.</summary>
    void DeliverToDelegate(Slot slot, Value creation, Taint taint)
    {
        var bound = Callbacks.BoundArguments(creation);
        switch (slot)
        {
            case Slot.Result:
                solver.Add(creation, taint.Within(new Step.Returned()));
                break;
            case Slot.Argument argument when argument.Index >= bound:
                solver.Add(creation, taint.Within(new Step.Filled(argument.Index - bound)));
                break;
            case Slot.Callback callback when callback.Index >= bound:
                solver.Add(
                    creation,
                    taint.Within(new Step.Called(callback.Position)).Within(new Step.Filled(callback.Index - bound))
                );
                break;
            case Slot.Argument or Slot.Self:
                solver.Mutations.Mutate(creation.Operands[0], taint, creation);
                break;
        }
    }

    /// <summary>
    /// A call that ran before the secret was put into its operand has not seen it. But it may have kept the operand, or
    /// given out a view of it.
    /// </summary>
    bool IsInTime(Transfer transfer, Value call, Taint taint)
    {
        if (call.MayFollow(taint.Since))
        {
            return true;
        }

        var keepsObject = transfer.To.Slot switch
        {
            Slot.Result => !solver.Universe.Kinds.IsAtom(call.Type),
            Slot.Argument => !transfer.From.IsArgument(0),
            _ => false,
        };
        return transfer.Carry == Flow.Carry.Whole && keepsObject;
    }

    void Carry(Transfer transfer, Value call, Taint found)
    {
        if (found.Path is null || transfer.Carry == Flow.Carry.Whole)
        {
            Deliver(transfer, call, found);
        }
        else if (transfer.Carry == Flow.Carry.Printed)
        {
            solver.IfPrinted(found.Path, () => Deliver(transfer, call, found.At(null).AtMost(Strength.Content)));
        }
        else if (transfer.Carry == Flow.Carry.Scattered && found.Path.First is Step.Member or Step.Anywhere)
        {
            var somewhere = new AccessPath(
                new Step.Anywhere(IsPrinted: false),
                new AccessPath(found.Path.Steps.Last())
            );
            Deliver(transfer with { To = new Place(transfer.To.Slot) }, call, found.At(somewhere));
        }
    }
}
