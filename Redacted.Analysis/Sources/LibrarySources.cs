using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Sources;

/// <summary>Makes a source of each read of a library's hidden member, such as <c>credential.Password</c>.</summary>
sealed class LibrarySources(Solver solver, MarkReader marks, ValueSources sources)
{
    CodeIndex Index => solver.Index;

    Universe Universe => solver.Universe;

    public void Seed()
    {
        var names = Index.Names.Where(name =>
            marks.Values.MayHideMember(name.StartsWith("get_", StringComparison.Ordinal) ? name.Substring(4) : name)
        );
        var mentions = names
            .SelectMany(Index.Of)
            .Where(mention =>
                mention.Method.Module == Universe.Module && mention.Member.DeclaringType.Scope != Universe.Module
            );
        foreach (var read in mentions.Where(MayGiveSecret).ToList().Select(Index.ValueAt))
        {
            if (MemberAccess.ReadBy(read) is not { } member || Universe.Resolve(member.Declaring) is not { } declaring)
            {
                continue;
            }

            // A plan has settled the member already, if one names it.
            var owner =
                Universe.Resolve(member.Receiver?.ObjectType) is { } exact
                && Universe.Hierarchy.IsOrDerivesFrom(exact, declaring)
                    ? exact
                    : declaring;
            var planned = Universe.MayHavePlan(owner) ? marks.Of(owner) : null;
            var isSettled =
                planned is not null
                && (planned.Hidden.ContainsKey(member.Name) || planned.Shown.ContainsKey(member.Name));
            if (
                marks.Values.OfLibraryMember(owner, member.Name, read.Type, isStatic: member.Receiver is null)
                    is { } hiding
                && !isSettled
            )
            {
                solver.Add(read, sources.TaintOf(CompilerNames.Spell(declaring, member.Name), member.Name, hiding));
            }
        }
    }

    // This spares a graph for each method that reads a CancellationTokenSource's Token.
    bool MayGiveSecret(Mention mention) =>
        mention.Member is not MethodReference getter || Universe.Kinds.Of(getter.ReturnType) != TypeKind.Plumbing;
}
