using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Sources;

namespace Redacted.Analysis.Derivation;

/// <summary>Follows the content of every secret: into members, into printed text, and into logs.</summary>
sealed class SecretAnalysis : ITaintProblem
{
    readonly Dictionary<MethodDefinition, bool> reviewed = [];
    readonly WeaverOptions options;
    readonly BackwardFlow backward;
    readonly FilledMembers filledMembers;
    readonly InsideReads insideReads;
    readonly EarlierCallers earlierCallers;

    public SecretAnalysis(Universe universe, MarkReader marks, WeaverOptions options, List<Diagnostic> diagnostics)
    {
        this.options = options;
        Marks = marks;
        Index = new CodeIndex(universe);
        Solver = new Solver(new Dispatch(Index, new Library(universe)), this);
        Sinks = new LogSinks(Solver.Dispatch, options.LogMethods);
        Composers = new Composers(universe);
        Values = new ValueSources(Solver, options.CommonNames);
        Record = new RecordedFlows(Solver);
        Reads = new MemberReads(this);
        Members = new DerivedMembers(this, options.Default);
        Serializers = new Serializers(this);
        Printing = new PrintedFlows(this);
        KeptTexts = new KeptTexts(this, options.Default);
        backward = new BackwardFlow(this, diagnostics);
        filledMembers = new FilledMembers(this);
        insideReads = new InsideReads(Solver);
        earlierCallers = new EarlierCallers(Solver, marks);
    }

    public MarkReader Marks { get; }

    public CodeIndex Index { get; }

    public Universe Universe => Index.Universe;

    public Solver Solver { get; }

    public LogSinks Sinks { get; }

    public Composers Composers { get; }

    public ValueSources Values { get; }

    public RecordedFlows Record { get; }

    public MemberReads Reads { get; }

    public DerivedMembers Members { get; }

    public Serializers Serializers { get; }

    public PrintedFlows Printing { get; }

    public KeptTexts KeptTexts { get; }

    /// <summary>The taints that have reached a log call, the console or an exception.</summary>
    public List<Hit> Hits { get; } = [];

    public void Seed()
    {
        foreach (var type in Universe.Types.Concat(Index.LibraryTypes))
        {
            var marks = Marks.Of(type);
            if (marks.Hidden.Count > 0 || marks.Parameters.Count > 0)
            {
                Members.SeedMarked(marks);
                backward.Seed(marks);
                GiveToEarlierCallers(marks);
            }
        }

        new MethodSources(Solver, Marks, Values, Record).Seed();
        new EarlierProjects(Solver, Members.SeedReads).Seed();
        KeptTexts.SeedEarlierProjects();

        var guesses = options.CommonNames != CommonNamesMode.Off;
        if (guesses || options.Members.Count > 0)
        {
            new LibrarySources(Solver, Marks, Values).Seed();
        }

        if (guesses || options.Keys.Count > 0)
        {
            new KeySources(Solver, Marks.Values, Values).Seed();
        }

        if (guesses)
        {
            new PlaceholderSources(Solver, Sinks, Marks.Values, Values).Seed();
        }
    }

    /// <summary>Each of these steps needs all that the ones before it can find, and may give them more to follow.</summary>
    public void Run()
    {
        do
        {
            Solver.Run();
        } while (
            backward.Postponed.Resume() || filledMembers.Promote() || Serializers.Seed() || Solver.Postponed.Resume()
        );
    }

    /// <summary>Whether a user has vouched for the method, or for the one that it is a lambda of.</summary>
    public bool IsReviewed(MethodDefinition method)
    {
        if (!reviewed.TryGetValue(method, out var answer))
        {
            answer = Index.SelfAndEnclosing(method).Any(Marks.IsReviewed);
            reviewed[method] = answer;
        }

        return answer;
    }

    public Next Visit(Use use, Taint taint)
    {
        if (use.User.IsCopy)
        {
            return Printing.GetsMaskedCopy(use, taint) ? Next.Stop : Next.Continue;
        }

        if (Printing.Visit(use, taint) == Next.Stop || insideReads.Visit(use, taint) == Next.Stop)
        {
            return Next.Stop;
        }

        if (Sinks.KindOf(use) == SinkKind.None && !WritesUnwarnedException(use, taint))
        {
            Record.Watch(use, taint);
            return Next.Continue;
        }

        // What a generated log method reads for [LogProperties] is masked tag by tag.
        var method = use.User.Graph.Method;
        var isExempt = IsReviewed(method) || LogSinks.IsGeneratedLogMethod(method);
        if (taint.HasContent && use.User.MayFollow(taint.Since) && !isExempt)
        {
            Hits.Add(new Hit(use, taint));
        }

        // An exception goes on to hold its message.
        var makesException =
            use.User.Method is { Name: ".ctor" } made && Universe.Kinds.IsException(made.DeclaringType);
        return makesException ? Next.Continue : Next.Stop;
    }

    public Next Visit(Exit exit)
    {
        var next = Printing.Visit(exit);
        if (next == Next.Continue)
        {
            Record.Gives(exit);
            earlierCallers.Give(exit);
        }

        return next;
    }

    public Source Coarser(Source source) =>
        source with
        {
            Name = "other secrets",
            Member = "other secrets",
            Type = null,
            Treatment = options.Default with { Level = source.Treatment.Level },
        };

    public bool Absorbs(TypeDefinition type, string member, Evidence evidence)
    {
        // What a user has declared is followed on through a member that only its name hides.
        var marks = Marks.Of(type);
        return marks.Shown.ContainsKey(member) || marks.Hidden.GetValueOrDefault(member)?.Evidence >= evidence;
    }

    public bool Shows(TypeDefinition type, string member) => !Members.IsHiddenOrOptedOut(type, member);

    public void ReachOwnMember(TypeDefinition type, string member, Taint taint) => Members.Reach(type, member, taint);

    public void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where) =>
        filledMembers.Consider(type, member, taint, where);

    public void ReachEveryObject(TypeDefinition type, string member, Taint taint) =>
        Members.SeedDerived(type, member, taint, taint.Strength);

    // The getter of a marked property gives its secret, whether or not it has code that shows that.
    void GiveToEarlierCallers(TypeMarks marks)
    {
        foreach (var property in Universe.EarlierProjects.Count > 0 ? marks.Type.Properties : [])
        {
            if (
                property.GetMethod is { IsVirtual: true } getter
                && marks.Hidden.GetValueOrDefault(property.Name) is { Reason: not Reason.Type }
            )
            {
                var taint = new Taint(Solver.Always, DerivedMembers.MarkedSource(marks, property.Name), Strength.Exact);
                earlierCallers.Give(new Exit(getter, new Slot.Result(), taint));
            }
        }
    }

    /// <summary>
    /// An exception that was given its message has had its warning where it was made. A parser's has not, and nor has
    /// one that makes its message of its own members.
    /// </summary>
    bool WritesUnwarnedException(Use use, Taint taint) =>
        taint.Path?.First is Step.Member { IsQuote: true } or Step.Member { Owner: not null }
        && Sinks.WritesException(use);
}
