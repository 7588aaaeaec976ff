using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Follows the content of every hidden member: into other members, into printed text, and into logs.</summary>
sealed class SecretAnalysis : ITaintProblem
{
    readonly Dictionary<MethodDefinition, bool> reviewed = [];
    readonly BackwardFlow backward;
    readonly FilledMembers filledMembers;

    public SecretAnalysis(Universe universe, MarkReader marks, WeaverOptions options, List<Diagnostic> diagnostics)
    {
        Marks = marks;
        Index = new CodeIndex(universe);
        Flow = new Propagation(Index, new Dispatch(Index), this);
        Sinks = new LogSinks(Index, options.LogMethods);
        Reads = new MemberReads(this);
        Members = new DerivedMembers(this, options.Default);
        Serializers = new Serializers(this);
        Printing = new PrintedFlows(this);
        backward = new BackwardFlow(this, diagnostics);
        filledMembers = new FilledMembers(this);
    }

    public MarkReader Marks { get; }

    public CodeIndex Index { get; }

    public Universe Universe => Index.Universe;

    public Propagation Flow { get; }

    public LogSinks Sinks { get; }

    public MemberReads Reads { get; }

    public DerivedMembers Members { get; }

    public Serializers Serializers { get; }

    public PrintedFlows Printing { get; }

    public void Run()
    {
        foreach (var type in Universe.Types.Concat(Index.LibraryTypes))
        {
            var marks = Marks.Of(type);
            if (marks.Hidden.Count > 0 || marks.Parameters.Count > 0)
            {
                Members.SeedMarked(marks);
                backward.Seed(marks);
            }
        }

        // Each of these steps needs all that the ones before it can find, and may give them more to follow.
        do
        {
            Flow.Run();
        } while (backward.SeedPostponed() || filledMembers.Promote() || Serializers.Seed() || Flow.ResumePostponed());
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
        if (Printing.Visit(use, taint) == Next.Stop)
        {
            return Next.Stop;
        }

        // Any other exception with a secret has had its warning where it was made.
        var writesQuote = taint.Path is { IsQuote: true } && Sinks.WritesException(use);
        if (Sinks.KindOf(use) == SinkKind.None && !writesQuote)
        {
            return Next.Continue;
        }

        // What a generated log method reads for [LogProperties] is masked tag by tag.
        var method = use.User.Graph.Method;
        var isExempt = IsReviewed(method) || LogSinks.IsGeneratedLogMethod(method);
        if (taint.HasContent && use.User.MayFollow(taint.Since) && !isExempt)
        {
            Flow.Calls.ReachSink(use, taint);
        }

        // An exception goes on to hold its message.
        return Universe.Kinds.IsException(use.User.Type) ? Next.Continue : Next.Stop;
    }

    public Next Visit(Exit exit) => Printing.Visit(exit);

    public bool IsHiddenOrOptedOut(TypeDefinition type, string member) => Members.IsHiddenOrOptedOut(type, member);

    public void ReachOwnMember(TypeDefinition type, string member, Taint taint) => Members.Reach(type, member, taint);

    public void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where) =>
        filledMembers.Consider(type, member, taint, where);
}
