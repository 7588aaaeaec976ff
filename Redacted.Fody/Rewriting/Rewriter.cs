using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>Carries a plan out. It decides nothing about what is hidden.</summary>
static class Rewriter
{
    public static void Apply(Plan plan, Imports imports)
    {
        var access = new MemberReader(imports);
        foreach (var record in plan.Records)
        {
            if (record.Members is { } members)
            {
                PrintMembersEmitter.Emit(members, access, imports);
            }

            if (record.Text is { } text)
            {
                ToStringEmitter.Emit(text, access, imports);
            }
        }

        EditEmitter.Apply(plan.Edits, imports);
        if (plan.Types.Count > 0 || plan.MaskedCalls.Count > 0)
        {
            HotReloadHook.Add(imports);
        }
    }
}
