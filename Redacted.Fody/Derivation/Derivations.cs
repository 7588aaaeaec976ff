using Redacted.Fody.Diagnostics;
using Redacted.Fody.Flow;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Derivation;

/// <summary>The second stage: spreads hiding from marked members to everything that takes its value from one.</summary>
sealed class Derivations(Universe universe, MarkReader marks, List<Diagnostic> diagnostics)
{
    readonly UsageIndex index = new(universe);
    readonly Dictionary<TypeDefinition, TypeFlow> flows = [];
    readonly Dictionary<Origins, Taint> outputs = [];
    readonly Dictionary<TypeDefinition, Taint> wholes = [];
    readonly Dictionary<Origin, Taint> polymorphic = [];
    readonly Dictionary<string, List<TypeDefinition>> markedTypes = [];
    readonly Queue<Action> work = [];
    readonly HashSet<TypeDefinition> scheduled = [];

    public Universe Universe { get; } = universe;

    public MarkReader Marks { get; } = marks;

    public Summaries Summaries { get; } = new(universe);

    public List<Diagnostic> Diagnostics { get; } = diagnostics;

    /// <summary>The types whose code comes near a hidden member.</summary>
    public List<TypeFlow> Analysed { get; } = [];

    public void Run()
    {
        foreach (var type in Universe.Types)
        {
            var own = Marks.Of(type);
            foreach (var hidden in own.Hidden)
            {
                ScheduleUsersOf(hidden.Key);
                if (hidden.Value.Reason != Reason.Type && (own.Base is not null || type.HasInterfaces))
                {
                    (markedTypes.TryGetValue(hidden.Key, out var types) ? types : markedTypes[hidden.Key] = []).Add(
                        type
                    );
                }
            }

            var inheritsCode =
                own.Base is not null
                && own.SelfAndBases()
                    .Any(level => level.Type.Module != Universe.Module && Universe.MayHavePlan(level.Type));
            if (
                index.Outward.Contains(type)
                || inheritsCode
                || ((own.Hidden.Count > 0 || own.Parameters.Count > 0) && !PlainData.Is(own))
            )
            {
                Schedule(type);
            }
        }

        Settle();
    }

    public TypeFlow Of(TypeDefinition type)
    {
        if (!flows.TryGetValue(type, out var flow))
        {
            flows[type] = flow = new TypeFlow(Marks.Of(type), this);
        }

        return flow;
    }

    public TypeFlow? IfReached(TypeDefinition type) => flows.TryGetValue(type, out var flow) ? flow : null;

    public void ScheduleUsersOf(string name)
    {
        index.TakeUsersOf(name).ForEach(Schedule);

        // It reads members without naming them.
        index.TakeUsersOf("Deconstruct").ForEach(Schedule);
    }

    /// <summary>Finishes the work that new taints have put off, which keeps long chains of calls off the stack.</summary>
    public void Settle()
    {
        while (work.Count > 0)
        {
            work.Dequeue()();
        }
    }

    /// <summary>The taint of an origin that means the same everywhere.</summary>
    public Taint? Global(Origin origin) =>
        origin.Kind switch
        {
            OriginKind.Member when origin.Index == Origin.OrSubtype && markedTypes.ContainsKey(origin.Name!) => Later(
                polymorphic,
                origin,
                ConnectSubtypes
            ),
            OriginKind.Member => Of((TypeDefinition)origin.Target!).Member(origin.Name!),
            OriginKind.Whole => Whole((TypeReference)origin.Target!),
            OriginKind.Output => Later(outputs, (Origins)origin.Target!, (origins, taint) =>
                origins.Ways.Keys.ToList().ForEach(inner => taint.Take(Global(inner)))
            ),
            _ => null,
        };

    /// <summary>What a serializer would find: the type's members, and theirs, through collections too.</summary>
    public Taint Whole(TypeReference type)
    {
        var whole = new Taint();
        foreach (
            var inner in type switch
            {
                GenericInstanceType instance => [.. instance.GenericArguments],
                TypeSpecification other => [other.ElementType],
                _ => Array.Empty<TypeReference>(),
            }
        )
        {
            whole.Take(Whole(inner));
        }

        if (Universe.MayHavePlan(type) && Universe.Resolve(type) is { } definition)
        {
            whole.Take(Later(wholes, definition, (_, taint) =>
                {
                    foreach (var member in Marks.Of(definition).InstanceMembers().Where(member => member.IsPublic))
                    {
                        taint.Take(Of(definition).Member(member.Name));
                        taint.Take(Whole(member.Type));
                    }
                }));
        }

        return whole;
    }

    // A mark on a whole type does not count: one such implementer would hide the Id of every other.
    void ConnectSubtypes(Origin origin, Taint taint)
    {
        var declared = (TypeDefinition)origin.Target!;
        taint.Take(Of(declared).Member(origin.Name!));
        foreach (var type in declared.IsSealed ? [] : markedTypes[origin.Name!])
        {
            if (
                Universe
                    .SelfAndBases(type)
                    .Any(level =>
                        level == declared
                        || (
                            declared.IsInterface
                            && level.Interfaces.Any(contract => Universe.Resolve(contract.InterfaceType) == declared)
                        )
                    )
            )
            {
                taint.Take(Of(type).Member(origin.Name!));
            }
        }
    }

    Taint Later<TKey>(Dictionary<TKey, Taint> known, TKey key, Action<TKey, Taint> connect)
        where TKey : notnull
    {
        if (!known.TryGetValue(key, out var taint))
        {
            known[key] = taint = new Taint();
            work.Enqueue(() => connect(key, taint));
        }

        return taint;
    }

    void Schedule(TypeDefinition type)
    {
        if (scheduled.Add(type))
        {
            work.Enqueue(() =>
            {
                Analysed.Add(Of(type));
                Of(type).Connect();
                index.SubtypesOf(type).ToList().ForEach(Schedule);
            });
        }
    }
}
