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

        foreach (var (type, mask) in plan.TextOverrides)
        {
            OverrideText(type, mask, imports);
        }

        EditEmitter.Apply(plan.Edits, imports);
        if (plan.Types.Count > 0 || plan.MaskedCalls.Count > 0)
        {
            HotReloadHook.Add(imports);
        }
    }

    // public override string ToString() => "***";
    static void OverrideText(TypeDefinition type, string mask, Imports imports)
    {
        const MethodAttributes Override =
            MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.HideBySig;
        var method = new MethodDefinition(nameof(ToString), Override, imports.Types.String);
        new CodeWriter(method.Body, imports).Push(mask).Emit(OpCodes.Ret).Prepend();
        type.Methods.Add(method);
    }
}
