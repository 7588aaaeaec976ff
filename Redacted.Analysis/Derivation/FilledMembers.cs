using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Decides about a member that other code fills with a secret. After <c>new View(user.Name, user.Pin)</c>,
/// <c>View.Pin</c> is hidden. A member that also gets unrelated values, such as <c>Error.Message</c>, is a general
/// holder, and is not.
/// </summary>
sealed class FilledMembers(SecretAnalysis analysis)
{
    /// <summary>That two members share one of these names does not say that they hold the same kind of thing.</summary>
    static readonly HashSet<string> GeneralNames =
    [
        "VALUE",
        "NAME",
        "ID",
        "KEY",
        "CODE",
        "TEXT",
        "MESSAGE",
        "DATA",
        "CONTENT",
        "BODY",
        "TITLE",
        "DESCRIPTION",
        "NUMBER",
    ];

    readonly List<(TypeDefinition Type, string Member, Taint Taint)> candidates = [];
    readonly HashSet<(TypeDefinition, string, Taint)> considered = [];

    Universe Universe => analysis.Universe;

    public void Consider(TypeDefinition type, string member, Taint taint, ValueGraph where)
    {
        if (!taint.HasContent || taint.IsSetting)
        {
            return;
        }

        // A static member is one place, so whoever reads it may get the secret, also in the project that declares it.
        var isOurs = type.Module == Universe.Module;
        if (analysis.Marks.Of(type).Find(member) is { IsStatic: true })
        {
            analysis.Reads.Include(type);
            var source = taint.Source! with { IsNewThere = !isOurs && taint.Source.Type?.Module != type.Module };
            analysis.Members.Reach(type, member, taint with { Source = source });
        }
        else if (isOurs && taint.Path is null && where.Owner == type && taint.Source!.Type == type)
        {
            analysis.Members.Reach(type, member, taint);
        }
        else if (isOurs && taint.Path is null && considered.Add((type, member, taint)))
        {
            candidates.Add((type, member, taint));
        }
    }

    /// <returns>Whether any member became hidden.</returns>
    public bool Promote()
    {
        var verdicts = new Dictionary<(TypeDefinition, string, bool), bool>();
        var promoted = candidates.FindAll(candidate =>
            IsDedicated(candidate.Type, candidate.Member, candidate.Taint, verdicts)
        );
        candidates.RemoveAll(new HashSet<(TypeDefinition, string, Taint)>(promoted).Contains);
        foreach (var candidate in promoted)
        {
            analysis.Members.Reach(candidate.Type, candidate.Member, candidate.Taint);
        }

        return promoted.Count > 0;
    }

    bool IsDedicated(
        TypeDefinition type,
        string name,
        Taint taint,
        Dictionary<(TypeDefinition, string, bool), bool> verdicts
    )
    {
        if (analysis.Marks.Of(type).Find(name) is not { Type.ContainsGenericParameter: false })
        {
            return false;
        }

        var normalized = NamePattern.Normalize(name);
        if (normalized == NamePattern.Normalize(taint.Source!.Member) && !GeneralNames.Contains(normalized))
        {
            return true;
        }

        var getsCopy = taint.Strength == Strength.Exact;
        return verdicts.GetOrAdd((type, name, getsCopy), _ =>
            new Supplies(analysis.Solver, type, name, getsCopy).AreOnlySecrets()
        );
    }
}
