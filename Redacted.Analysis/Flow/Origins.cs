using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Looks backward: which values can a value be, or have as its items? The solver asks that of a delegate, to find its
/// code.
/// </summary>
sealed class Origins(Dispatch dispatch)
{
    CodeIndex Index => dispatch.Index;

    Universe Universe => Index.Universe;

    /// <summary>Everything that the value may come from, at any distance.</summary>
    public List<Value> All(Value value) =>
        DepthFirst.PostOrder(value.Originals(), origin =>
            Behind(origin).Concat(PassedFor(origin).Select(use => use.Value)).SelectMany(next => next.Originals())
        );

    /// <summary>What the callers pass, if the value is a parameter.</summary>
    public IEnumerable<Use> PassedFor(Value origin) =>
        origin.Parameter is { } parameter
            ? dispatch
                .CallsOf(origin.Graph.Method)
                .Where(call => call.DelegateTarget is null)
                .Select(call => call.Inputs.Single(input => input.Position == parameter.Index))
            : [];

    /// <summary>One step back from a value that is no copy and no parameter.</summary>
    public IEnumerable<Value> Behind(Value origin)
    {
        if (origin.CapturedVariable is { } variable)
        {
            var stored = Index.StoresTo(variable).Select(store => store.Operands.Last());
            return stored.Concat(Index.ReadsOf(variable).SelectMany(AddedTo)).ToList();
        }

        var before = origin.IsElementLoad ? [origin.Operands[0]] : InMember(origin).Concat(FromCall(origin));
        return before.Concat(AddedTo(origin)).ToList();
    }

    /// <summary>What an instruction puts into a member of its first operand, by a store or by a constructor.</summary>
    public IEnumerable<Value> StoredBy(Value operation, string member)
    {
        if (MemberAccess.WrittenBy(operation) is { } written)
        {
            return written.Name == member ? [operation.Operands.Last()] : [];
        }

        var constructors = operation.Method?.Name == ".ctor" ? dispatch.TargetsOf(operation) : [];
        return constructors
            .SelectMany(constructor => Index.GraphOf(constructor).Values)
            .Where(store => MemberAccess.WrittenBy(store) is { Receiver.IsSelf: true } own && own.Name == member)
            .SelectMany(store => store.Operands.Last().Originals())
            .Where(origin => origin.Parameter is not null)
            .Select(origin => operation.OperandFor(origin.Parameter!.Sequence));
    }

    /// <summary>What the method puts into the value: the items of an array or a collection, or a library's member.</summary>
    public IEnumerable<Value> AddedTo(Value holder) =>
        holder
            .OperationsOnIt(call => Moves(call).Any(move => move.IsView && move.From == Place.Argument(0)))
            .Where(user => user.Code != Code.Newobj)
            .SelectMany(user => user.IsIndirectStore ? [user.Operands.Last()] : Moved(user, to => to.IsArgument(0)));

    IEnumerable<Value> InMember(Value read)
    {
        if (MemberAccess.ReadBy(read) is not { } member || !Universe.MayHavePlan(member.Declaring))
        {
            return [];
        }

        if (Universe.Resolve(member.Declaring) is not { } type)
        {
            return [];
        }

        // As in subscribers.Add(handler), wherever the same member is read.
        var reads =
            Universe.Kinds.Of(read.Type) == TypeKind.Collection
                ? Index
                    .Of(member.Name)
                    .Concat(Index.Of("get_" + member.Name))
                    .Where(mention => Universe.Resolve(mention.Member.DeclaringType) == type)
                    .ToList()
                : [];
        var stores = Index.StoresTo(type, member.Name).Concat(Index.SubscriptionsTo(type, member.Name));
        return stores.Select(store => store.Operands.Last()).Concat(reads.Select(Index.ValueAt).SelectMany(AddedTo));
    }

    IEnumerable<Value> FromCall(Value call)
    {
        if (call.Method is null)
        {
            return [];
        }

        // The value of a Lazy<T> is what its factory returns.
        var factories = Moves(call)
            .Where(move => IsOutcome(move.To) && move.From.Path?.First is Step.Returned)
            .SelectMany(move => OperandOf(move, call).Originals())
            .Where(origin => origin.DelegateTarget is not null);
        var callees = factories
            .Concat(call.Code == Code.Newobj ? [] : [call])
            .SelectMany(site => dispatch.TargetsOf(site));
        var returned = callees
            .Where(callee => !CompilerNames.IsSynthesized(callee))
            .SelectMany(callee => Index.GraphOf(callee).Returns)
            .SelectMany(exit => exit.Operands);
        return returned.Concat(Moved(call, IsOutcome));

        bool IsOutcome(Place place) => call.Code == Code.Newobj ? place.IsArgument(0) : place.Slot is Slot.Result;
    }

    IEnumerable<Value> Moved(Value call, Func<Place, bool> isWanted) =>
        Moves(call)
            .Where(move => isWanted(move.To) && move.From.Path?.First is not Step.Returned)
            .Select(move => OperandOf(move, call));

    static Value OperandOf(Transfer transfer, Value call) => call.OperandFor(((Slot.Argument)transfer.From.Slot).Index);

    IEnumerable<Transfer> Moves(Value call) =>
        call is { Method: { } method, DelegateTarget: null } && dispatch.IsUnread(call)
            ? dispatch.Library.SummaryOf(method).Where(transfer => transfer.Carry == Carry.Whole)
            : [];
}
