using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// The types whose <c>ToString</c> prints a guessed secret and stays as it is, because a guess must not fail the build
/// or change data. Their text is a secret in turn, so log calls mask it, and the object.
/// </summary>
sealed class KeptTexts(SecretAnalysis analysis, Treatment defaults)
{
    readonly Dictionary<TypeDefinition, Source> sources = [];

    /// <summary>This module's types, each with its warning. One that only passes on another's text has none.</summary>
    public Dictionary<TypeDefinition, Diagnostic?> Warnings { get; } = [];

    Universe Universe => analysis.Universe;

    /// <summary>A subtype prints by the same code, or calls it.</summary>
    public bool Contains(TypeDefinition type) => KeptTypeOf(type) is not null;

    public void SeedEarlierProjects()
    {
        var types = Universe.EarlierProjects.SelectMany(project => project.GetTypes());
        Seed([.. types.Where(Marks.RecordedPlans.KeepsText)]);
    }

    /// <returns>Whether any of the types is new.</returns>
    public bool Add(Dictionary<TypeDefinition, Diagnostic?> types)
    {
        var added = types.Keys.Where(type => !Warnings.ContainsKey(type)).ToList();
        added.ForEach(type => Warnings[type] = types[type]);
        Seed(added);
        return added.Count > 0;
    }

    void Seed(List<TypeDefinition> types)
    {
        if (types.Count == 0)
        {
            return;
        }

        foreach (var type in types)
        {
            sources[type] = new Source(CompilerNames.Spell(type, "ToString()"), "ToString", defaults, Evidence.Guess)
            {
                HasWarning = true,
            };
        }

        var texts = new ObjectTexts(analysis, KeptTypeOf);
        var methods = Universe
            .Module.GetTypes()
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody && !CompilerNames.IsSynthesized(method));
        foreach (var (use, type) in texts.In(methods, use => analysis.Sinks.KindOf(use) == SinkKind.Log))
        {
            ObjectTexts.Seed(analysis.Solver, use, TaintOf(type));
        }

        // A record would print the object as one of its members.
        foreach (var record in Universe.Types.Where(type => type.Methods.Any(PrintingMethods.IsPrintMembers)))
        {
            foreach (
                var member in analysis
                    .Marks.Of(record)
                    .Declared.Values.Where(member => member is { IsPublic: true, IsStatic: false })
            )
            {
                if (KeptTypeOf(member.Type) is { } type)
                {
                    analysis.Members.Reach(record, member.Name, TaintOf(type));
                }
            }
        }
    }

    Taint TaintOf(TypeDefinition type) => new(analysis.Solver.Always, sources[type], Strength.Converted);

    TypeDefinition? KeptTypeOf(TypeReference? type) =>
        sources.Count > 0 && TypeKinds.Unwrapped(type) is { } inner && Universe.MayHavePlan(inner)
            ? Universe.SelfAndBases(Universe.Resolve(inner)).FirstOrDefault(sources.ContainsKey)
            : null;
}
