using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Reads the marks, follows the values, and decides. It changes no IL.</summary>
static class Planner
{
    public static Plan Plan(ModuleDefinition module, WeaverOptions options)
    {
        var diagnostics = new List<Diagnostic>();
        var universe = new Universe(module);
        var marks = new MarkReader(universe, options, diagnostics);
        var analysis = new SecretAnalysis(universe, marks, options, diagnostics);
        analysis.Run();

        var plan = new Plan(universe, options, diagnostics);
        var types = new TypePlans(analysis, options.Default);
        var layouts = new RecordLayouts();
        PlanTypes(analysis, types, layouts, plan);
        new PrintingPlanner(analysis, types, plan).Plan();
        LogParameters.Plan(analysis, plan, options.LogCalls);
        new LogPlanner(analysis, types, plan, options.LogCalls).Plan();
        var tags = FlattenedLogging.Plan(universe, types, marks).ToList();
        plan.Add(tags);
        plan.Flattened.UnionWith(tags.Select(tag => tag.Method));

        new MaskedTextAnalysis(analysis, new MaskedTypes(analysis, types, layouts, plan), diagnostics).Run();
        diagnostics.AddRange(MissingAdapters.Find(analysis));
        WarnOfLambdaMarks(module, diagnostics);
        WarnOfIdleRules(analysis, options, diagnostics);
        if (options.CommonNames == CommonNamesMode.Warn)
        {
            diagnostics.AddRange(
                universe.Types.Select(types.Of).SelectMany(type => UnhiddenCommonNames(type, universe.Kinds))
            );
        }

        return plan;
    }

    static void PlanTypes(SecretAnalysis analysis, TypePlans types, RecordLayouts layouts, Plan plan)
    {
        var inherited = new InheritedPrinting(analysis, types, layouts, plan.Diagnostics);
        var records = new RecordPlanner(plan.Universe, layouts, plan.Diagnostics);
        foreach (var type in plan.Universe.Types.Select(types.Of))
        {
            if (type.Hidden.Count == 0 && type.Shown.Count == 0 && type.Marks.WholeType is null)
            {
                continue;
            }

            plan.Types.Add(type);
            inherited.Check(type);
            if (records.Plan(type) is { } record)
            {
                plan.Records.Add(record);
            }

            if (type.Hidden.Count > 0 && FSharpPrinting.IsByReflection(type.Type))
            {
                plan.Uncovered.Add(type.Type);
                plan.Diagnostics.Add(Catalog.PrintedByReflection(type.Type, type.Hidden.Keys.First()));
            }

            foreach (var method in type.Type.Methods)
            {
                if (analysis.Marks.IsReviewed(method) && !method.IsGetter)
                {
                    plan.Reviewed[method] = [];
                }
            }
        }
    }

    static IEnumerable<Diagnostic> UnhiddenCommonNames(TypePlan type, TypeKinds kinds) =>
        type
            .Marks.Declared.Values.Where(member => member is { IsPublic: true, IsStatic: false })
            .Where(member => ImpliedMarks.HasCommonName(member.Name, member.Type, kinds))
            .Where(member => !type.Hidden.ContainsKey(member.Name) && !type.Shown.ContainsKey(member.Name))
            .Select(member => Catalog.CommonName(type.Type, member.Name));

    static void WarnOfIdleRules(SecretAnalysis analysis, WeaverOptions options, List<Diagnostic> diagnostics)
    {
        foreach (var rule in options.LogMethods)
        {
            var declared = analysis.Universe.Types.SelectMany(type => type.Methods);
            var called = analysis
                .Index.Names.SelectMany(analysis.Index.Of)
                .Select(mention => mention.Member)
                .OfType<MethodReference>();
            rule.HasMatched = declared.Concat(called).Any(method => rule.Matches(method, analysis.Universe));
        }

        var rules = options.Members.Concat(options.Excepts).Concat(options.Attributes).Concat(options.LogMethods);
        diagnostics.AddRange(
            rules.Where(rule => !rule.HasMatched).Select(rule => Catalog.RuleMatchesNothing(rule.ToString()))
        );
    }

    static void WarnOfLambdaMarks(ModuleDefinition module, List<Diagnostic> diagnostics)
    {
        var closures = module.GetTypes().Where(type => type.Name.StartsWith("<>c", StringComparison.Ordinal));
        foreach (var method in closures.SelectMany(type => type.Methods))
        {
            ExplicitMarks.WarnOfMarkedParameters(method, diagnostics);
        }
    }
}
