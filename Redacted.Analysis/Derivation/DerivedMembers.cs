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
    readonly HashSet<(TypeDefinition, string, Taint)> seeded = [];

    Universe Universe => analysis.Universe;

    Solver Solver => analysis.Solver;

    /// <summary>The members that something has reached in this very type, whether or not that hides them.</summary>
    public IEnumerable<string> ReachedIn(TypeDefinition type) =>
        reached.GetValueOrDefault(type)?.Keys ?? Enumerable.Empty<string>();

    /// <summary>The taints that are a reason to hide the member.</summary>
    public List<Taint> CausesOf(TypeDefinition type, string member) =>
        analysis.Marks.Of(type).Find(member) is { } found
            ? [.. TaintsIn(type, member).Where(taint => Hides(taint, found.Type))]
            : [];

    public bool IsStorage(TypeDefinition type, string member) => storage.Contains((type, member));

    /// <summary>Whether the member is hidden for its content, or opted out.</summary>
    public bool IsHiddenOrOptedOut(TypeDefinition type, string member)
    {
        var marks = analysis.Marks.Of(type);
        return marks.Hidden.ContainsKey(member)
            || marks.Shown.ContainsKey(member)
            || marks.SelfAndBases().SelectMany(level => TaintsIn(level.Type, member)).Any(HidesByItself);

        // Whether a path through another of the user's members prints hangs on that member in turn.
        bool HidesByItself(Taint taint) =>
            taint.HasContent
            && taint.Path?.Steps.Any(step => step.IsUsersMember) != true
            && marks.Find(member) is { } found
            && Hides(taint, found.Type);
    }

    /// <summary>The strongest source for a member that is marked or derived, or null for one that shows.</summary>
    public Source? SourceOf(TypeDefinition type, string member)
    {
        var marks = analysis.Marks.Of(type);
        if (marks.Shown.ContainsKey(member))
        {
            return null;
        }

        return ContentIn(marks, member)
            .Select(taint => DerivedSource(type, member, taint))
            .OrderBy(source => source.Name, StringComparer.Ordinal)
            .Prepend(marks.Hidden.ContainsKey(member) ? MarkedSource(marks, member) : null)
            .OrderByDescending(source => source?.Evidence)
            .First();
    }

    /// <summary>
    /// An object with a secret's name, such as <c>Credentials</c>, is no secret as a whole. Its user name and its
    /// expiry are not.
    /// </summary>
    public bool IsNamedContainer(TypeMarks marks, string member)
    {
        var type = Universe.Kinds.InnermostOf(marks.Find(member)?.Type);
        var isObject =
            Universe.Kinds.Of(type) is TypeKind.Data or TypeKind.Service or TypeKind.Collection
            && type is { IsGenericParameter: false, MetadataType: not MetadataType.Object };
        return isObject && marks.Hidden[member].Reason == Reason.CommonName;
    }

    public static Source MarkedSource(TypeMarks marks, string member)
    {
        var hiding = marks.Hidden[member];
        return new Source(CompilerNames.Spell(marks.Type, member), member, hiding.Treatment, hiding.Evidence)
        {
            Type = marks.Type,
            IsSpecific = hiding.Reason != Reason.Type,
            IsCompound = hiding.IsGuess && GuessedNames.NamesConnectionString(member),
            MasksItself = marks.Find(member)?.Type.Is("Redacted", "Secret`1") == true,
        };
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
            var reads = analysis.Reads.Of(marks.Type, member, parent =>
                hiding.Reason != Reason.Type && Solver.Exits.CountsForBase(parent, hiding.Evidence)
            );
            foreach (var (read, context) in reads)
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
    /// <returns>Whether the member's own suppliers are to be looked at.</returns>
    public bool AddStorage(TypeDefinition type, string member, Taint taint)
    {
        Reach(type, member, taint);
        if (analysis.Marks.Of(type).Shown.ContainsKey(member))
        {
            return false;
        }

        storage.Add((type, member));
        return true;
    }

    public void Reach(TypeDefinition type, string member, Taint taint)
    {
        var marks = analysis.Marks.Of(type);
        var from = taint.Source!;
        var hiding = marks.Hidden.GetValueOrDefault(member);
        var comesFromItself =
            from.Member == member
            && hiding?.Evidence >= from.Evidence
            && from.Type is not null
            && Universe.Hierarchy.IsOrDerivesFrom(type, from.Type);
        var found = marks.Find(member);
        var goesByOwnName = taint.IsSetting && found?.Field is not null;
        var cannotHold =
            taint is { IsGuess: true, HasContent: true, Path: null }
            && !Capacity.TakesGuess(found?.Type, taint.Strength, Universe);
        if (comesFromItself || goesByOwnName || cannotHold || taint is { IsGuess: true, IsDoubtful: true })
        {
            return;
        }

        if (!from.OnlyWarns)
        {
            reached.GetOrAdd(type, _ => []).Append(member, taint);
        }

        // The reads of a marked member are sources already, unless this secret asks for more than its mark does.
        var addsToMark =
            hiding is null
            || from.Treatment.Level > hiding.Treatment.Level
            || from.Evidence > hiding.Evidence
            || (from.IsSpecific && hiding.Reason == Reason.Type);
        if (taint.HasContent && addsToMark)
        {
            SeedDerived(type, member, taint, Strength.Exact);
        }

        // Nothing spreads from a member that is hidden without being content, but a hand-written ToString must mask it.
        if (taint is not { HasContent: true, Path: null } && found is not null)
        {
            Solver.Postponed.Add(
                () => Hides(taint, found.Type),
                () => SeedDerived(type, member, taint.At(null), Strength.Choice)
            );
        }
    }

    /// <summary>Gives the taint to each read of the member.</summary>
    public void SeedReads(TypeDefinition type, string member, Taint taint)
    {
        analysis.Reads.IncludeBasesOf(type);
        foreach (
            var (read, context) in analysis.Reads.Of(type, member, parent =>
                Solver.Exits.CountsForBase(parent, taint.Evidence)
            )
        )
        {
            var isWanted = taint.HasContent || (analysis.Printing.IsIn(read.Graph.Method) && !FeedsTest(read));
            if (isWanted && !IsOptedOut(analysis.Marks.Of(MoreDerived(read, type)), member, type))
            {
                Solver.Add(read, taint with { Context = context });
            }
        }
    }

    // An opt-out on a whole type does not undo what its base hides.
    static bool IsOptedOut(TypeMarks marks, string member, TypeDefinition derivedIn) =>
        marks.Shown.TryGetValue(member, out var optOut) && (optOut.NamesMember || marks.Type == derivedIn);

    static bool FeedsTest(Value read) => read.Copies().Exists(copy => copy.Uses.Exists(use => use.User.IsTest));

    List<Taint> TaintsIn(TypeDefinition type, string member) =>
        reached.GetValueOrDefault(type)?.GetValueOrDefault(member) ?? [];

    IEnumerable<Taint> ContentIn(TypeMarks marks, string member) =>
        marks
            .SelfAndBases()
            .SelectMany(level => TaintsIn(level.Type, member))
            .Where(taint =>
                taint is { HasContent: true, Path: null }
                && Universe.Kinds.Of(marks.Find(member)?.Type) != TypeKind.Plumbing
            );

    bool Hides(Taint taint, TypeReference memberType)
    {
        var kind = Universe.Kinds.Of(memberType);
        var isOnlyChosenService = kind == TypeKind.Service && !taint.HasContent;

        // A guess does not hide each object that leads to it, unless that object's text may show it.
        var onlyLeadsToGuess =
            taint is { IsGuess: true, Path.First: Step.Member { Owner: { } holder } }
            && !Universe.Kinds.OverridesToString(holder);
        return kind != TypeKind.Plumbing && !isOnlyChosenService && !onlyLeadsToGuess && Solver.IsPrinted(taint.Path);
    }

    void SeedMarkedRead(Value read, Always context, TypeMarks marks, string member)
    {
        var taint = new Taint(context, MarkedSource(marks, member), Strength.Exact);
        var type = TypeKinds.Unwrapped(read.Type);
        if (!IsNamedContainer(marks, member))
        {
            // The keys of a dictionary called Secrets are the names of the secrets.
            var isDictionary =
                taint.IsGuess
                && type is GenericInstanceType { GenericArguments.Count: 2 }
                && Universe.Kinds.Of(type) == TypeKind.Collection;
            Solver.Add(read, isDictionary ? taint.Within(Step.Values) : taint);
            return;
        }

        // A type of the user's says by itself which of its members are secrets.
        if (type is not null && !Universe.MayHavePlan(Universe.Kinds.InnermostOf(type)!))
        {
            Solver.Add(read, taint.Within(Capacity.InsideOf(type, Universe)));
        }

        if (analysis.Printing.IsIn(read.Graph.Method) && !FeedsTest(read))
        {
            Solver.Add(read, taint.AtMost(Strength.Choice));
        }
    }

    /// <summary>Makes a source of the member, for what has reached it.</summary>
    public void SeedDerived(TypeDefinition type, string member, Taint cause, Strength strength)
    {
        var taint = new Taint(
            Solver.Always,
            DerivedSource(type, member, cause),
            strength,
            Keys.WithoutArguments(cause.Path)
        )
        {
            IsDoubtful = cause.IsDoubtful,
            Trail = new Trail(null, member, cause.Trail),
        };
        if (!seeded.Add((type, member, taint)))
        {
            return;
        }

        Solver.Enqueue(() => SeedReads(type, member, taint));

        // The plan lists a member whose very value is hidden, and no other.
        var found = analysis.Marks.Of(type).Find(member);
        var isInPlan = taint.Path is null && Universe.Kinds.Of(found?.Type) != TypeKind.Plumbing;
        if (type.Module == Universe.Module && found is { IsPrivate: false } && !isInPlan)
        {
            analysis.Record.Holds(type, member, taint);
        }
    }

    /// <summary>It keeps the name of its mark, and nothing of the way from there, so a loop of members makes no new ones.</summary>
    Source DerivedSource(TypeDefinition type, string member, Taint taint) =>
        taint.Source! with
        {
            Type = type,
            Member = member,
            Treatment = defaults with { Level = taint.Source.Treatment.Level },
            IsSerialized = false,
            MasksItself = taint.Source.MasksItself && taint.Strength == Strength.Exact,
        };

    TypeDefinition MoreDerived(Value read, TypeDefinition type) =>
        Universe.Resolve(read.Receiver?.ObjectType) is { } exact
        && Universe.Hierarchy.IsOrDerivesFrom(exact, type)
        && !(type.IsInterface && !exact.IsInterface)
            ? exact
            : type;
}
