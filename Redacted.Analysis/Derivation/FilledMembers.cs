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
    readonly HashSet<(TypeDefinition, string, Source?)> considered = [];

    Universe Universe => analysis.Universe;

    public void Consider(TypeDefinition type, string member, Taint taint, ValueGraph where)
    {
        if (type.Module != Universe.Module || !taint.HasContent || taint.IsSetting)
        {
            return;
        }

        // A static member is one place, so whoever reads it may get the secret.
        var isStatic = analysis.Marks.Of(type).Find(member) is { IsStatic: true };
        if (taint.Path is not null && !isStatic)
        {
            return;
        }

        if (isStatic || (where.Owner == type && taint.Source!.Type == type))
        {
            analysis.Members.Reach(type, member, taint);
        }
        else if (!considered.Contains((type, member, taint.Source)))
        {
            considered.Add((type, member, taint.Source));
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
        foreach (var candidate in promoted)
        {
            candidates.Remove(candidate);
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
        if (!verdicts.TryGetValue((type, name, getsCopy), out var verdict))
        {
            var stores = analysis.Index.StoresTo(type, name).Select(store => store.Inputs.Last());
            verdict = new Supplies(analysis, type, name, getsCopy).Of(stores) == Supply.Secret;
            verdicts[(type, name, getsCopy)] = verdict;
        }

        return verdict;
    }
}
