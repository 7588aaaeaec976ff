using Redacted.Analysis.Configuration;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Keeps what has reached each member, and makes every read of a marked or derived member a source.</summary>
sealed class DerivedMembers(SecretAnalysis analysis, Treatment defaults)
{
    readonly Dictionary<TypeDefinition, Dictionary<string, List<Taint>>> reached = [];
    readonly HashSet<(TypeDefinition, string)> storage = [];
    readonly HashSet<(TypeDefinition, string)> holdingContent = [];
    readonly HashSet<(TypeDefinition, string)> seededInPrinting = [];
    readonly Dictionary<(TypeDefinition, string, AccessPath?), Source> seeded = [];
    readonly Dictionary<(TypeDefinition, string), Source> marked = [];

    Universe Universe => analysis.Universe;

    /// <summary>The members that something has reached in this very type, whether or not that hides them.</summary>
    public IEnumerable<string> ReachedIn(TypeDefinition type) =>
        reached.GetValueOrDefault(type)?.Keys ?? Enumerable.Empty<string>();

    /// <summary>The taints that are a reason to hide the member.</summary>
    public List<Taint> CausesOf(TypeDefinition type, string member)
    {
        var taints = reached.GetValueOrDefault(type)?.GetValueOrDefault(member);
        return taints is null || analysis.Marks.Of(type).Find(member) is not { } found
            ? []
            : taints.FindAll(taint => Hides(taint, found.Type));
    }

    public bool IsStorage(TypeDefinition type, string member) => storage.Contains((type, member));

    /// <summary>Whether the member is hidden for its content, or opted out.</summary>
    public bool IsHiddenOrOptedOut(TypeDefinition type, string member)
    {
        var marks = analysis.Marks.Of(type);
        return marks.Hidden.ContainsKey(member)
            || marks.Shown.ContainsKey(member)
            || marks.SelfAndBases().Any(level => holdingContent.Contains((level.Type, member)));
    }

    /// <summary>The source for a member that is marked or derived, or null for one that shows.</summary>
    public Source? SourceOf(TypeDefinition type, string member)
    {
        var marks = analysis.Marks.Of(type);
        if (marks.Hidden.ContainsKey(member))
        {
            return MarkedSource(marks, member);
        }

        return marks.Shown.ContainsKey(member)
            ? null
            : marks
                .SelfAndBases()
                .Where(level => holdingContent.Contains((level.Type, member)))
                .Select(level => seeded.GetValueOrDefault((level.Type, member, null)))
                .FirstOrDefault();
    }

    /// <summary>
    /// An object with a secret's name, such as <c>Credentials</c>, is no secret as a whole. Its user name and its
    /// expiry are not.
    /// </summary>
    public bool IsNamedContainer(TypeMarks marks, string member)
    {
        var type = TypeKinds.Unwrapped(marks.Find(member)?.Type);
        while (
            type is not null && Universe.Kinds.Of(type) == TypeKind.Collection && TypeKinds.ItemsOf(type) is { } item
        )
        {
            type = item;
        }

        var isObject =
            Universe.Kinds.Of(type) is TypeKind.Data or TypeKind.Service
            && type is { IsValueType: false, IsGenericParameter: false, MetadataType: not MetadataType.Object };
        return isObject && marks.Hidden[member].Reason == Reason.CommonName;
    }

    public void SeedMarked(TypeMarks marks)
    {
        analysis.Reads.IncludeBasesOf(marks.Type);
        foreach (var (member, hiding) in marks.Hidden)
        {
            var isInherited =
                marks.Base?.Hidden.GetValueOrDefault(member) == hiding
                && !marks.Declared.ContainsKey(member)
                && analysis.Index.Covers(marks.Base!.Type);
            if (isInherited || !analysis.Reads.IsReadAnywhere(member))
            {
                continue;
            }

            // A mark on a whole type does not count for its bases: one such implementer would hide the Id of every
            // other.
            var isSpecific = hiding.Reason is Reason.Mark or Reason.Rule;
            foreach (
                var (read, context) in analysis.Reads.Of(marks.Type, member, parent =>
                    isSpecific || (hiding.Reason != Reason.Type && analysis.Flow.Dispatch.HasFewSiblings(parent))
                )
            )
            {
                var exact = analysis.Marks.Of(MoreDerived(read, marks.Type));
                if (exact.Hidden.ContainsKey(member))
                {
                    SeedMarkedRead(read, context, exact, member);
                }
            }
        }
    }

    /// <summary>Hides a member that stores the very value of a marked one.</summary>
    /// <returns>Whether that is news.</returns>
    public bool AddStorage(TypeDefinition type, string member, Taint taint)
    {
        Reach(type, member, taint);
        return !analysis.Marks.Of(type).Shown.ContainsKey(member) && storage.Add((type, member));
    }

    public void Reach(TypeDefinition type, string member, Taint taint)
    {
        var marks = analysis.Marks.Of(type);
        var from = taint.Source!;
        var comesFromItself =
            from.Member == member
            && Universe.Hierarchy.IsOrDerivesFrom(type, from.Type)
            && marks.Hidden.ContainsKey(member);
        var goesByOwnName = taint.IsSetting && marks.Find(member)?.Field is not null;
        if (comesFromItself || goesByOwnName)
        {
            return;
        }

        Record(type, member, taint);
        if (taint.HasContent && taint.Path != AccessPath.Written)
        {
            analysis.Flow.Enqueue(() => SeedDerived(marks, member, taint));
        }

        var memberType = marks.Find(member)?.Type;
        if (taint is { HasContent: true, Path: null })
        {
            NoteContent(type, member, memberType);
        }
        else if (memberType is not null && Hides(taint, memberType))
        {
            analysis.Flow.Enqueue(() => SeedInPrinting(marks, member, taint));
        }
    }

    void NoteContent(TypeDefinition type, string member, TypeReference? memberType)
    {
        if (Universe.Kinds.Of(memberType) != TypeKind.Plumbing)
        {
            holdingContent.Add((type, member));
        }
    }

    bool Hides(Taint taint, TypeReference memberType)
    {
        var kind = Universe.Kinds.Of(memberType);
        if (kind == TypeKind.Plumbing || (kind == TypeKind.Service && !taint.HasContent))
        {
            return false;
        }

        // An object that a library made from the secret may print it, unless it is a service.
        return taint.Path is { IsInside: true }
            ? taint.Path.IsPrinted || (kind != TypeKind.Service && !Universe.MayHavePlan(memberType))
            : analysis.Flow.IsPrinted(taint.Path);
    }

    void Record(TypeDefinition type, string member, Taint taint)
    {
        if (!reached.TryGetValue(type, out var members))
        {
            members = [];
            reached[type] = members;
        }

        if (!members.TryGetValue(member, out var taints))
        {
            taints = [];
            members[member] = taints;
        }

        taints.Add(taint);
    }

    Source MarkedSource(TypeMarks marks, string member)
    {
        if (!marked.TryGetValue((marks.Type, member), out var source))
        {
            var hiding = marks.Hidden[member];
            source = new Source(marks.Type, member, CompilerNames.Spell(marks.Type, member), hiding.Treatment)
            {
                IsSpecific = hiding.Reason != Reason.Type,
                IsCompound = hiding.Reason == Reason.CommonName && Source.NamesConnectionString(member),
                MasksItself = marks.Find(member)?.Type.Is("Redacted", "Secret`1") == true,
            };
            marked[(marks.Type, member)] = source;
        }

        return source;
    }

    void SeedMarkedRead(Value read, Always context, TypeMarks marks, string member)
    {
        var taint = new Taint(context, MarkedSource(marks, member), Strength.Exact);
        if (!IsNamedContainer(marks, member))
        {
            analysis.Flow.Add(read, taint);
            return;
        }

        // A type of the user's says by itself which of its members are secrets.
        if (read.Type is { } type && !Universe.MayHavePlan(type))
        {
            analysis.Flow.Add(read, taint.At(AccessPath.Inside));
        }

        if (analysis.Printing.IsIn(read.Graph.Method) && !FeedsTest(read))
        {
            analysis.Flow.Add(read, taint.AtMost(Strength.Choice));
        }
    }

    void SeedDerived(TypeMarks marks, string member, Taint taint)
    {
        var earlier = seeded.GetValueOrDefault((marks.Type, member, taint.Path));
        earlier ??= marks.Hidden.ContainsKey(member) ? MarkedSource(marks, member) : null;
        if (earlier is not null && !AddsTo(earlier, taint))
        {
            return;
        }

        var source = DerivedSource(marks.Type, member, taint);
        seeded[(marks.Type, member, taint.Path)] = source;
        analysis.Reads.IncludeBasesOf(marks.Type);
        foreach (var (read, context) in ReadsOfDerived(marks, member))
        {
            analysis.Flow.Add(read, new Taint(context, source, Strength.Exact, taint.Path));
        }
    }

    static bool AddsTo(Source earlier, Taint taint) =>
        taint.Source!.Treatment.Level > earlier.Treatment.Level
        || (taint.Source.IsSpecific && !earlier.IsSpecific)
        || (earlier.IsDoubtful && !taint.IsDoubtful);

    /// <summary>
    /// Nothing spreads from a member that is hidden without being content, but a hand-written ToString must mask it.
    /// </summary>
    void SeedInPrinting(TypeMarks marks, string member, Taint taint)
    {
        var isNew = seededInPrinting.Add((marks.Type, member));
        if (!isNew)
        {
            return;
        }

        var source = DerivedSource(marks.Type, member, taint);
        foreach (var (read, context) in ReadsOfDerived(marks, member))
        {
            if (analysis.Printing.IsIn(read.Graph.Method) && !FeedsTest(read))
            {
                analysis.Flow.Add(read, new Taint(context, source, Strength.Choice));
            }
        }
    }

    IEnumerable<(Value Read, Always Context)> ReadsOfDerived(TypeMarks marks, string member) =>
        analysis
            .Reads.Of(marks.Type, member, analysis.Flow.Dispatch.HasFewSiblings)
            .Where(found => !IsOptedOut(analysis.Marks.Of(MoreDerived(found.Read, marks.Type)), member, marks.Type));

    // An opt-out on a whole type does not undo what its base hides.
    static bool IsOptedOut(TypeMarks marks, string member, TypeDefinition derivedIn) =>
        marks.Shown.TryGetValue(member, out var optOut) && (optOut.NamesMember || marks.Type == derivedIn);

    static bool FeedsTest(Value read) =>
        DepthFirst
            .PostOrder([read], value => value == read || value.IsCopy ? value.Uses.Select(use => use.User) : [])
            .Exists(value => value.IsTest);

    Source DerivedSource(TypeDefinition type, string member, Taint taint)
    {
        var from = taint.Source!;
        return new Source(type, member, from.Name, defaults with { Level = from.Treatment.Level })
        {
            Steps = [.. Chain.StepsOf(taint, withLocals: false), member],
            IsSpecific = from.IsSpecific,
            IsCompound = from.IsCompound,
            IsDoubtful = taint.IsDoubtful,
            MasksItself = from.MasksItself && taint.Strength == Strength.Exact,
        };
    }

    TypeDefinition MoreDerived(Value read, TypeDefinition type) =>
        Universe.Resolve(read.Receiver?.ObjectType) is { } exact
        && Universe.Hierarchy.IsOrDerivesFrom(exact, type)
        && !(type.IsInterface && !exact.IsInterface)
            ? exact
            : type;
}
