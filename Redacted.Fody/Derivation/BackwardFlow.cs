using Redacted.Fody.Diagnostics;
using Redacted.Fody.Flow;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Derivation;

/// <summary>
/// Hides what a marked member takes its value from: the field behind it, and the parameters that fill it.
/// Their other copies are then found going forward.
/// </summary>
sealed class BackwardFlow(TypeFlow flow, List<Assignment> getters, List<Assignment> stores, Derivations all)
{
    readonly HashSet<string> secrets =
    [
        .. flow.Marks.Hidden.Where(hidden => hidden.Value.Reason != Reason.Derived).Select(hidden => hidden.Key),
    ];

    public void Run()
    {
        var storesByMethod = stores.ToLookup(store => store.Method);
        foreach (var level in flow.Marks.SelfAndBases())
        {
            HideMarkedParameters(level, storesByMethod);
            HideSetterValues(level, storesByMethod);
        }

        var assignments = getters.Concat(stores).ToLookup(assignment => assignment.Member);
        var pending = new Queue<string>(secrets);
        while (pending.Count > 0)
        {
            foreach (var assignment in assignments[pending.Dequeue()])
            {
                HideExactSources(assignment, pending);
            }
        }

        foreach (var assignment in getters.Concat(stores).Where(assignment => secrets.Contains(assignment.Member)))
        {
            HideIngredients(assignment);
        }
    }

    void HideMarkedParameters(TypeMarks level, ILookup<MethodDefinition, Assignment> storesByMethod)
    {
        foreach (var marked in level.Parameters)
        {
            var constructor = (MethodDefinition)marked.Key.Method;
            var origin = new Origin(OriginKind.Argument, marked.Key.Sequence);
            var taint = flow.Local(constructor, origin);
            taint.Take(
                new Source(
                    CompilerNames.Spell(level.Type, marked.Key.Name),
                    marked.Value.Treatment.Level,
                    IsSpecific: true
                )
            );
            if (marked.Value.HasMember)
            {
                continue;
            }

            AddStorage(storesByMethod[constructor].Where(store => HoldsExactly(store, origin)), taint);
            if (!taint.HasDependents && level == flow.Marks)
            {
                all.Diagnostics.Add(Catalog.MarkHidesNothing(constructor, marked.Key.Name));
            }
        }
    }

    void HideSetterValues(TypeMarks level, ILookup<MethodDefinition, Assignment> storesByMethod)
    {
        foreach (var member in level.Declared.Values.Where(member => secrets.Contains(member.Name)).ToList())
        {
            if (member.Property?.SetMethod is { } setter && storesByMethod.Contains(setter))
            {
                var origin = new Origin(OriginKind.Argument, setter.Parameters[0].Sequence);
                flow.Local(setter, origin).Take(flow.Member(member.Name));
                AddStorage(
                    storesByMethod[setter]
                        .Where(store =>
                            HoldsExactly(store, origin) && flow.Marks.Find(store.Member) is { IsPublic: false }
                        ),
                    flow.Member(member.Name)
                );
            }
        }
    }

    void HideExactSources(Assignment assignment, Queue<string> pending)
    {
        var secret = flow.Member(assignment.Member);
        foreach (var origin in assignment.Origins.Ways.Where(pair => pair.Value >= Way.Same).Select(pair => pair.Key))
        {
            if (IsOwnMember(assignment, origin))
            {
                if (AddStorage(origin.Name!, secret))
                {
                    pending.Enqueue(origin.Name!);
                }
            }
            else if (IsLocal(assignment, origin))
            {
                flow.Local(assignment.Method, origin).Take(secret);
            }
        }
    }

    // When nothing hidden explains a marked member's value, the secret is among the things that it is made of.
    void HideIngredients(Assignment assignment)
    {
        var inputs = assignment
            .Origins.Ways.Where(pair =>
                pair.Value >= Way.Computed && pair.Key.Kind != OriginKind.Made && pair.Key.Name != assignment.Member
            )
            .ToList();
        if (inputs.Any(pair => flow.Of(assignment.Method, pair.Key, Way.Same)?.Outgoing is not null))
        {
            return;
        }

        var isInherited =
            !flow.Marks.Declared.ContainsKey(assignment.Member) && assignment.Method.DeclaringType == flow.Marks.Type;
        foreach (var pair in inputs)
        {
            var origin = pair.Key;
            if (
                IsOwnMember(assignment, origin)
                    ? assignment.Method.IsGetter && flow.Marks.Find(origin.Name!) is { IsPublic: false }
                    : IsLocal(assignment, origin)
                        && (pair.Value >= Way.Passed || (isInherited && origin.Kind == OriginKind.Argument))
            )
            {
                flow.Of(assignment.Method, origin, Way.Same)!.Take(flow.Member(assignment.Member));
            }
        }
    }

    void AddStorage(IEnumerable<Assignment> holders, Taint secret)
    {
        foreach (var holder in holders)
        {
            AddStorage(holder.Member, secret);
        }
    }

    bool AddStorage(string name, Taint secret)
    {
        flow.Member(name).Take(secret);
        return !flow.Marks.Shown.ContainsKey(name) && secrets.Add(name) && flow.Storage.Add(name);
    }

    static bool HoldsExactly(Assignment store, Origin origin) =>
        store.Origins.Ways.TryGetValue(origin, out var ways) && ways >= Way.Passed;

    static bool IsOwnMember(Assignment assignment, Origin origin) =>
        origin is { Kind: OriginKind.Part, Index: 0 } && assignment.Method.HasThis;

    static bool IsLocal(Assignment assignment, Origin origin) =>
        origin.Kind == OriginKind.Made
        || (origin.Kind <= OriginKind.Part && (origin.Index > 0 || !assignment.Method.HasThis));
}
