using Redacted.Fody.Configuration;
using Redacted.Fody.Derivation;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;
using Redacted.Fody.Names;

namespace Redacted.Fody.Planning;

/// <summary>Reads the marks, follows the values, and decides. It changes no IL.</summary>
static class Planner
{
    public static Plan Plan(ModuleDefinition module, WeaverOptions options)
    {
        var diagnostics = new List<Diagnostic>();
        var universe = new Universe(module);
        var marks = new MarkReader(universe, options, diagnostics);
        var derivations = new Derivations(universe, marks, diagnostics);
        derivations.Run();

        var plan = new Plan(universe, diagnostics);
        var types = new TypePlans(derivations, options.Default);
        var layouts = new RecordLayouts();
        var inherited = new InheritedPrinting(derivations, types, layouts);
        var records = new RecordPlanner(universe, layouts, diagnostics);
        var methods = new MethodPlanner(derivations, types, layouts);
        foreach (var type in universe.Types.Select(types.Of))
        {
            if (type.Hidden.Count > 0 || type.Shown.Count > 0 || type.Marks.WholeType is not null)
            {
                plan.Types.Add(type);
                inherited.Check(type);
                plan.Records.AddRange(records.Plan(type) is { } record ? [record] : []);
            }

            if (options.CommonNames == CommonNamesMode.Warn)
            {
                WarnOfCommonNames(type, diagnostics);
            }
        }

        foreach (var flow in derivations.Analysed.ToList())
        {
            plan.Methods.AddRange(methods.Plan(flow));
            plan.Reviewed.AddRange(
                flow.Marks.Type.Methods.Where(method => !method.IsGetter && marks.IsReviewed(method))
            );
            DirectLogging.Check(flow, derivations, types);
        }

        plan.Methods.AddRange(FlattenedLogging.Plan(universe, types, marks));
        WarnOfLambdaMarks(module, diagnostics);
        diagnostics.AddRange(
            options
                .Members.Concat(options.Excepts)
                .Concat(options.Attributes)
                .Where(rule => !rule.HasMatched)
                .Select(rule => Catalog.RuleMatchesNothing(rule.ToString()))
        );
        return plan;
    }

    static void WarnOfCommonNames(TypePlan type, List<Diagnostic> diagnostics) =>
        diagnostics.AddRange(
            type.Marks.Declared.Values.Where(member =>
                    member is { IsPublic: true, IsStatic: false }
                    && CommonNames.IsMatch(member.Name)
                    && !type.Hidden.ContainsKey(member.Name)
                    && !type.Shown.ContainsKey(member.Name)
                )
                .Select(member => Catalog.CommonName(type.Type, member.Name))
        );

    static void WarnOfLambdaMarks(ModuleDefinition module, List<Diagnostic> diagnostics)
    {
        foreach (
            var method in module
                .GetTypes()
                .Where(type => type.Name.StartsWith("<>c", StringComparison.Ordinal))
                .SelectMany(type => type.Methods)
        )
        {
            ExplicitMarks.WarnOfMarkedParameters(method, diagnostics);
        }
    }
}
