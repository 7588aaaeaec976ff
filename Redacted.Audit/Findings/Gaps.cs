using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;
using Redacted.Audit.Loading;

namespace Redacted.Audit.Findings;

/// <summary>Where one assembly falls short of what its marks and rules promise.</summary>
static class Gaps
{
    public static IEnumerable<Gap> In(OwnAssembly assembly) =>
        NotWoven(assembly).Concat(Flows(assembly)).Concat(OptOuts(assembly)).Distinct();

    public static bool IsUnmaskedFlow(Diagnostic diagnostic) => diagnostic.Id == "RED011";

    static IEnumerable<Gap> NotWoven(OwnAssembly assembly)
    {
        if (assembly.IsWoven)
        {
            yield break;
        }

        const string Fix = "Add the package Redacted.Fody to its project.";
        yield return assembly.MarkedMembers.Concat(assembly.MarkedValues).FirstOrDefault() is { } marked
            ? new Gap(
                GapKind.MarksNotWoven,
                assembly.Name,
                $"{assembly.Name} is not woven, so its marks, such as that of {marked}, hide nothing. {Fix}",
                null
            )
            : new Gap(GapKind.NotWoven, assembly.Name, $"{assembly.Name} is not woven. {Fix}", null);
    }

    static IEnumerable<Gap> Flows(OwnAssembly assembly)
    {
        var warned = assembly
            .Plan.Diagnostics.Where(IsUnmaskedFlow)
            .Where(diagnostic => assembly.IsWoven || Catalog.IsAboutUse(diagnostic))
            .Select(diagnostic => Flow(diagnostic.ToString(), SourcePlace.Of(diagnostic.Location)));

        // What the plan would mask, the weaver has masked.
        var unmasked = (assembly.IsWoven ? [] : assembly.Plan.MaskedCalls).Select(call =>
            Flow(
                $"The hidden {call.Member} reaches {CompilerNames.Spell(call.Sink.DeclaringType, call.Sink.Name)} "
                    + $"with no mask: {call.Route}.",
                SourcePlace.Of(call.Location, CompilerNames.Spell(call.Method))
            )
        );
        return warned.Concat(unmasked);

        Gap Flow(string message, SourcePlace place) => new(GapKind.UnmaskedFlow, assembly.Name, message, place);
    }

    static IEnumerable<Gap> OptOuts(OwnAssembly assembly) =>
        ListedOptOut
            .AllOf(assembly.Plan)
            .OrderBy(optOut => optOut.Subject, StringComparer.Ordinal)
            .Select(optOut => new Gap(
                GapKind.OptOut,
                assembly.Name,
                $"{optOut.Subject} is opted out: {optOut.Effect}.",
                SourcePlace.Of(optOut.Locate())
            ));
}
