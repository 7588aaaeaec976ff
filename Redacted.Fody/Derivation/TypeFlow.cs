using Redacted.Fody.Flow;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Derivation;

/// <summary>What one method puts into one member.</summary>
sealed record Assignment(MethodDefinition Method, string Member, Origins Origins);

/// <summary>
/// The taints of one type's members. Inherited code is followed again for each derived type,
/// because the same getter can be harmless in the base and derived here.
/// </summary>
sealed class TypeFlow(TypeMarks marks, Derivations all)
{
    readonly Dictionary<string, Taint> members = [];
    readonly Dictionary<(MethodDefinition, Origin), Taint> locals = [];
    Taint? escaped;

    public TypeMarks Marks { get; } = marks;

    /// <summary>Unmarked members that store the very value of a marked one.</summary>
    public HashSet<string> Storage { get; } = [];

    /// <summary>The methods that a user wrote in this type, without those that print.</summary>
    public IEnumerable<MethodDefinition> OwnMethods => Marks.Type.Methods.Where(IsFollowed);

    public Source? IncomingOf(string name) => members.TryGetValue(name, out var taint) ? taint.Incoming : null;

    public Taint Member(string name)
    {
        if (members.TryGetValue(name, out var taint))
        {
            return taint;
        }

        var own = Marks.Hidden.TryGetValue(name, out var hiding)
            ? new Source(CompilerNames.Spell(Marks.Type, name), hiding.Treatment.Level, hiding.Reason != Reason.Type)
            : null;
        members[name] = taint = new Taint(own, Marks.Shown.TryGetValue(name, out var optOut));
        taint.WhenHidden(() => all.ScheduleUsersOf(VirtualNames.Plain(name)));
        if (optOut is { NamesMember: false } && Marks.Base is not null)
        {
            all.Of(Marks.Base.Type).Member(name).WhenHidden(taint.Unblock);
        }

        return taint;
    }

    /// <summary>The taint of an origin in a method of this type or of a base.</summary>
    public Taint? Of(MethodDefinition method, Origin origin, Way ways) =>
        origin switch
        {
            { IsGlobal: true } => all.Global(origin),
            { Kind: OriginKind.Captured } => null,
            { Kind: OriginKind.Part, Index: 0 } when method.HasThis => Member(origin.Name!),

            // "this" as text goes through ToString, which is masked. Any other use of it may read any member.
            { Kind: OriginKind.Argument, Index: 0 } when method.HasThis => (ways & (Way.Computed | Way.Influenced)) != 0
                ? Escaped()
                : null,
            _ => Local(method, origin),
        };

    public Taint Local(MethodDefinition method, Origin origin)
    {
        if (!locals.TryGetValue((method, origin), out var taint))
        {
            locals[(method, origin)] = taint = new Taint();
            if (origin.Kind == OriginKind.Part)
            {
                taint.Take(Local(method, new Origin(OriginKind.Argument, origin.Index)));
            }
        }

        return taint;
    }

    public void Connect()
    {
        var getters = new List<Assignment>();
        var stores = new List<Assignment>();
        foreach (var level in Marks.SelfAndBases())
        {
            if (!HasCodeToFollow(level.Type))
            {
                // Nothing is known of what an overridable method does there.
                foreach (
                    var method in level.Type.Methods.Where(method =>
                        method.IsVirtual
                        && !method.IsAbstract
                        && all.Universe.MayHavePlan(level.Type)
                        && !PrintingMethods.Includes(method)
                    )
                )
                {
                    Member(VirtualNames.ResultOf(method.Name)).Take(Escaped());
                }

                continue;
            }

            var properties = level
                .Declared.Values.Where(member => member.Property?.GetMethod is not null)
                .ToDictionary(member => member.Property!.GetMethod, member => member.Name);
            foreach (var method in level.Type.Methods.Where(IsFollowed))
            {
                ConnectMethod(
                    method,
                    properties.TryGetValue(method, out var property) ? property : null,
                    getters,
                    stores
                );
            }

            foreach (var name in properties.Values.Where(name => name.Contains(".")))
            {
                Member(VirtualNames.ExplicitImplementation(name)).Take(Member(name));
            }
        }

        new BackwardFlow(this, getters, stores, all).Run();
    }

    void ConnectMethod(MethodDefinition method, string? property, List<Assignment> getters, List<Assignment> stores)
    {
        foreach (var pair in all.Summaries.Of(method).Outputs)
        {
            var output = pair.Key;
            if (
                output.Kind == OutputKind.Member
                && (output.Index == Output.AnyInstance || (output.Index == 0 && method.HasThis))
            )
            {
                stores.Add(Connect(new Assignment(method, output.Name!, pair.Value)));
            }
            else if (output.Kind == OutputKind.Result && property is not null)
            {
                getters.Add(Connect(new Assignment(method, property, pair.Value)));
            }
            else if (output.Kind != OutputKind.Log && !method.IsConstructor)
            {
                Connect(new Assignment(method, VirtualNames.ResultOf(method.Name), pair.Value));
            }
        }

        if (method.IsVirtual)
        {
            foreach (var parameter in method.Parameters)
            {
                Local(method, new Origin(OriginKind.Argument, parameter.Sequence))
                    .Take(Member(VirtualNames.ArgumentsOf(method.Name)));
            }
        }
    }

    Assignment Connect(Assignment assignment)
    {
        var target = Member(assignment.Member);
        foreach (var pair in assignment.Origins.Ways)
        {
            target.Take(Of(assignment.Method, pair.Key, pair.Value));
        }

        return assignment;
    }

    Taint Escaped()
    {
        if (escaped is null)
        {
            escaped = new Taint();
            foreach (var member in Marks.InstanceMembers())
            {
                escaped.Take(Member(member.Name));
            }
        }

        return escaped;
    }

    bool HasCodeToFollow(TypeDefinition type) =>
        type.Module == all.Universe.Module
        || (
            Universe.HasRealBodies(type.Module)
            && (all.Universe.MayHavePlan(type) || type.Methods.Any(PrintingMethods.IsPrintMembers))
        );

    // A printing method gives masked text, unless the user has taken it out of our hands.
    bool IsFollowed(MethodDefinition method) =>
        method.HasBody
        && !CompilerNames.IsSynthesized(method)
        && !CompilerNames.IsGenerated(method)
        && (!PrintingMethods.Includes(method) || all.Marks.IsReviewed(method));
}
