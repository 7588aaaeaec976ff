using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Puts a taint into an existing object, and so into everything else that names that object. It goes back to where
/// the object came from, and the solver then carries the taint forward from there.
/// <code>
/// var lines = report.Lines;
/// lines.Add(pin);             // Back through the variable and the getter: report has it at the path Lines.
/// </code>
/// A change is deep when it is to an object that the target only refers to. That matters for a struct, whose copies
/// share such objects and nothing else.
/// <code>
/// shelf.Text = pin;           // Only this struct has it.
/// shelf.Items.Add(pin);       // Deep: so does the struct that it was copied from.
/// </code>
/// </summary>
sealed class Mutations(Solver solver)
{
    readonly HashSet<(Value, Taint, bool)> done = [];

    Universe Universe => solver.Universe;

    /// <param name="target">The object, or an address.</param>
    /// <param name="taint">Its new taint.</param>
    /// <param name="cause">The instruction after which it has that.</param>
    /// <param name="isDeep">Whether the change is to an object that the target only refers to.</param>
    public void Mutate(Value target, Taint taint, Value cause, bool isDeep = false)
    {
        // What a constructor puts into its new object has nowhere to go back to.
        if (target == cause && !isDeep)
        {
            solver.Add(target, taint);
            TellOfMember(target, taint);
            return;
        }

        // The readers of a channel or a task may have started before its writer did.
        var isShared = target.ObjectType is GenericInstanceType type && Universe.Kinds.Of(type) == TypeKind.Plumbing;
        Spread(target, taint with { Since = isShared ? null : Later(taint.Since, cause) }, isDeep);
    }

    static Value Later(Value? since, Value cause) => since is not null && !cause.MayFollow(since) ? since : cause;

    /// <summary>What the code of a type writes into a member's object, it writes into whatever the member was given.</summary>
    void ShareWithSuppliers(Value self, Step.Member member, Taint taint, bool isDeep)
    {
        foreach (var store in isDeep ? solver.Index.StoresTo(self.Graph.Owner, member.Name) : [])
        {
            var given = store.Operands.Last();
            if (given.Originals().Any(origin => origin.Parameter is not null))
            {
                Spread(given, taint with { Context = solver.Always, Since = null, IsDoubtful = true }, isDeep: false);
            }
        }
    }

    void Spread(Value target, Taint taint, bool isDeep)
    {
        // What is put into a writer can be read again only where that is a buffer.
        if (TypeKinds.IsBuffer(target.ObjectType))
        {
            taint = taint.Path?.First is Step.Written ? taint.At(null) : taint;
        }
        else if (taint.Path is null && Universe.Kinds.IsWriter(target.ObjectType))
        {
            taint = taint.Within(new Step.Written());
        }

        taint = solver.Widening.Limit(taint, target);
        if (done.Add((target, taint, isDeep)))
        {
            solver.Enqueue(() => Visit(target, taint, isDeep));
        }
    }

    void Visit(Value target, Taint taint, bool isDeep)
    {
        if (target.Kind == ValueKind.Hoisted)
        {
            MutateCaptured((FieldReference)target.Variable!, target.Graph, taint, isDeep);
            return;
        }

        if (target.IsSelf)
        {
            MutateSelf(target, taint, isDeep);
            return;
        }

        solver.Add(target, taint);
        TellOfMember(target, taint);

        // A new string or struct in a variable leaves alone whatever the old one was copied from.
        if (isDeep || target.Kind == ValueKind.Merge || !TypeKinds.IsCopiedByValue(target.Type))
        {
            GoToOrigin(target, taint, isDeep);
        }

        if (!target.IsCopy || target.Operands.Count == 0 || target.Kind == ValueKind.Assignment)
        {
            GoToParts(target, taint, isDeep);
        }
    }

    // A member that always gets a secret becomes a source. One that gets it from this caller is followed on "this".
    void MutateSelf(Value self, Taint taint, bool isDeep)
    {
        if (taint.Context is Summary || taint.Path?.First is not Step.Member)
        {
            solver.Add(self.Original, taint);
        }
        else if (taint.HasContent)
        {
            ShareWithSuppliers(self, (Step.Member)taint.Path.First, taint.At(taint.Path.Rest), isDeep);
        }

        solver.Exits.Leave(self.Graph.Method, new Slot.Self(isDeep), taint);
    }

    void TellOfMember(Value holder, Taint taint)
    {
        if (taint is { HasContent: true, Path: { First: Step.Member { Owner: not null }, Rest: null } })
        {
            solver.Exits.Leave(holder.Graph.Method, new Slot.Member(), taint);
        }
    }

    void GoToOrigin(Value target, Taint taint, bool isDeep)
    {
        if (target is { Kind: ValueKind.Argument, Variable: ParameterDefinition parameter })
        {
            solver.Exits.Leave(target.Graph.Method, new Slot.Argument(parameter.Sequence, isDeep), taint);
        }
        else if (target.IsCopy)
        {
            target.Operands.ForEach(operand => Spread(operand, taint, isDeep));
        }
        else if (target.IsElementLoad || target.Code is Code.Add or Code.Conv_U or Code.Conv_I)
        {
            Spread(target.Operands[0], taint.AtMost(Strength.Content), isDeep: false);
        }
        else if (target.CapturedVariable is { } variable)
        {
            MutateCaptured(variable, target.Graph, taint, isDeep);
        }
        else if (target.Field is not null || (target.Method is not null && target.Code != Code.Newobj))
        {
            GoThroughRead(target, taint, isDeep);
        }
    }

    /// <summary>The object was got from a member or a call.</summary>
    void GoThroughRead(Value read, Taint taint, bool isDeep)
    {
        if (read.Method is { } method && solver.Dispatch.IsUnread(read))
        {
            foreach (var transfer in solver.Dispatch.Library.SummaryOf(method))
            {
                // A new collection has the same items as the old one, so a change to an item reaches both.
                var sharesItems = transfer.Carry == Carry.Whole && taint.Path?.First is Step.Member;
                if (transfer.To.Slot is Slot.Result && (transfer.IsView || sharesItems))
                {
                    GoBackAlong(transfer, read, taint);
                }
            }

            return;
        }

        // What was sent to a stream does not make the member that has the stream a secret.
        if (MemberAccess.ReadBy(read) is { } member && taint.Path?.First is not Step.Written)
        {
            var refersToObject = !Variables.IsAddress(read.Instruction!);
            solver.Stores.Store(member, taint, taint.Since ?? read, isDeep || refersToObject);
        }

        var callees = read.Method is null || !taint.HasContent ? [] : solver.Dispatch.TargetsOf(read);
        foreach (var callee in callees.Where(callee => !CompilerNames.IsSynthesized(callee)))
        {
            solver.Calls.Enter(callee, new Slot.Result(), read, taint);
        }
    }

    /// <summary>The object may be a view of what it was made with, or hold an object that has other names.</summary>
    void GoToParts(Value holder, Taint taint, bool isDeep)
    {
        var isNew = holder.Code == Code.Newobj;
        if (!isDeep && !isNew && holder.Operands.Count > 0)
        {
            return;
        }

        var operations = holder.OperationsOnIt().Where(user => user.Code != Code.Newobj).Concat(isNew ? [holder] : []);
        foreach (var operation in operations.Where(operation => isDeep || operation != taint.Since))
        {
            if (operation.Method is { Name: ".ctor" } constructor && solver.Dispatch.IsUnread(operation))
            {
                var views = solver.Dispatch.Library.SummaryOf(constructor).Where(transfer => transfer.IsView);
                views.ToList().ForEach(view => GoBackAlong(view, operation, taint));
            }
            else if (isDeep && taint.Path is { First: Step.Member member } path)
            {
                foreach (var part in solver.Dispatch.Origins.StoredBy(operation, member.Name))
                {
                    Spread(part, taint.At(path.Rest), isDeep: false);
                }
            }
        }
    }

    void GoBackAlong(Transfer transfer, Value call, Taint taint)
    {
        if (transfer.From.Slot is not Slot.Argument argument || (taint.Path is null && transfer.To.Path is not null))
        {
            return;
        }

        var place = Keys.ForCaller(transfer.From.Path, call);
        foreach (var found in Transfers.Find(taint, transfer.To.Path, call))
        {
            var inOperand = found.At(AccessPath.Join(place, found.Path));
            var limit = transfer.Strength == Strength.Exact ? Strength.Exact : Strength.Content;
            Spread(call.OperandFor(argument.Index), inOperand.AtMost(limit), isDeep: true);
        }
    }

    void MutateCaptured(FieldReference variable, ValueGraph where, Taint taint, bool isDeep)
    {
        // An async method's own locals have no store outside it, and its graph already links them.
        var stores = solver.Index.StoresTo(variable).ToList();
        var isOwnLocal = where.IsAsync && variable.DeclaringType.Name == where.Method.DeclaringType.Name;
        if (stores.Count > 0 || !isOwnLocal)
        {
            solver.Stores.Capture(variable, where.Method, taint);
        }

        foreach (var stored in stores.Select(store => store.Operands.Last()))
        {
            if (isDeep || !TypeKinds.IsCopiedByValue(stored.Type))
            {
                Spread(stored, taint with { Since = null }, isDeep);
            }
        }
    }
}
