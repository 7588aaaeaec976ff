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
        var faults = new List<Diagnostic>();
        var universe = new Universe(module);
        var analysis = new SecretAnalysis(universe, new MarkReader(universe, options, faults), options, faults);
        analysis.Seed();

        // A text that has to stay as it is becomes a source, which may reach further members and texts.
        Plan plan;
        TypePlans types;
        do
        {
            analysis.Run();
            plan = new Plan(universe, options, []);
            types = new TypePlans(analysis, options.Default);
            PlanPrinting(analysis, types, plan);
        } while (analysis.KeptTexts.Add(plan.KeptTexts));

        plan.KeepOnly(analysis.KeptTexts.Warnings);
        PlanLogs(analysis, types, plan);
        plan.Values.AddRange(analysis.Values.Hidden.Select(value => new HiddenValue(value.Key, value.Value)));
        plan.Flows.AddRange(analysis.Record.Entries(analysis.IsReviewed));
        ListReviewed(analysis, plan);
        WarnOfIdleRules(analysis, plan);
        if (options.CommonNames == CommonNamesMode.Warn)
        {
            plan.Diagnostics.AddRange(
                universe.Types.Select(types.Of).SelectMany(type => UnhiddenCommonNames(type, analysis.Marks.Names))
            );
        }

        plan.Diagnostics.InsertRange(0, faults.Distinct());
        return plan;
    }

    static void PlanPrinting(SecretAnalysis analysis, TypePlans types, Plan plan)
    {
        var layouts = new RecordLayouts();
        var inherited = new InheritedPrinting(analysis, types, layouts, plan);
        var records = new RecordPlanner(plan.Universe, layouts);
        foreach (var type in plan.Universe.Types.Select(types.Of))
        {
            if (type.Hidden.Count == 0 && type.Shown.Count == 0 && type.Marks.WholeType is null)
            {
                continue;
            }

            plan.Types.Add(type);
            inherited.Check(type);
            if (
                !type.IsKeptIn(analysis)
                && !RefusesCompilersText(type, plan, records)
                && records.Plan(type) is { } record
            )
            {
                plan.Records.Add(record);
            }
        }

        new PrintingPlanner(analysis, types, plan).Plan();
        new MaskedTextAnalysis(analysis, new MaskedTypes(analysis, types, layouts, plan), plan).Run();
    }

    /// <summary>F# prints by reflection, and another weaver may have rewritten what the C# compiler made.</summary>
    static bool RefusesCompilersText(TypePlan type, Plan plan, RecordPlanner records)
    {
        if (type.Hidden.Count == 0)
        {
            return false;
        }

        var member = type.Hidden.Keys.First();
        var isByReflection = FSharpPrinting.IsByReflection(type.Type);
        var unknown = records.UnrecognisedMethodOf(type.Type);
        if (!isByReflection && unknown is null)
        {
            return false;
        }

        if (type.HidesOnlyGuesses)
        {
            plan.Keep(type.Type, Catalog.KeptAsUnreadable(type.Type, member));
        }
        else
        {
            plan.Uncovered.Add(type.Type);
            plan.Diagnostics.Add(
                unknown is null
                    ? Catalog.PrintedByReflection(type.Type, member)
                    : Catalog.UnknownCompilerOutput(unknown)
            );
        }

        return true;
    }

    static void PlanLogs(SecretAnalysis analysis, TypePlans types, Plan plan)
    {
        LogParameters.Plan(analysis, plan, plan.Options.LogCalls);
        var routes = new LogRoutes(analysis, plan);
        var masks = new CallMasks(analysis, types);
        var logs = new LogPlanner(analysis, routes, masks);
        logs.Plan();
        plan.Add(logs.Edits);
        plan.MaskedCalls.AddRange(logs.Masked.Select(routes.Describe));

        var warnings = new LogWarnings(analysis, routes, plan);
        logs.Failures.ForEach(warnings.WarnOfFailure);
        warnings.WarnOfWhatMustNotChange();
        if (plan.Options.LogCalls == LogCallsMode.Mask && plan.Universe.CanNameOurAttributes)
        {
            var objects = new LoggedObjects(analysis, masks.Exclusivity, plan);
            objects.PlanSerializers();
            objects.PlanLogMethods();
        }

        var tags = FlattenedLogging.Plan(plan.Universe, types, analysis.Marks).ToList();
        plan.Add(tags);
        plan.Flattened.UnionWith(tags.Select(tag => tag.Method));
        plan.Diagnostics.AddRange(MissingAdapters.Find(analysis));
    }

    static void ListReviewed(SecretAnalysis analysis, Plan plan)
    {
        var mayHaveAny =
            plan.Options.Excepts.Count > 0 || plan.Universe.Module.HasTypeReference("Redacted.UnredactedAttribute");
        var methods = mayHaveAny ? plan.Universe.Module.GetTypes().SelectMany(type => type.Methods) : [];
        foreach (var method in methods.Where(method => !method.IsGetter && analysis.Marks.IsReviewed(method)))
        {
            plan.Reviewed.GetOrAdd(method, _ => []);
        }
    }

    static IEnumerable<Diagnostic> UnhiddenCommonNames(TypePlan type, GuessedNames names) =>
        type
            .Marks.Declared.Values.Where(member => member is { IsPublic: true, IsStatic: false })
            .Where(member => names.IsSecret(member.Name, member.Type, type.Type))
            .Where(member => !type.Hidden.ContainsKey(member.Name) && !type.Shown.ContainsKey(member.Name))
            .Select(member => Catalog.CommonName(type.Type, member.Name));

    static void WarnOfIdleRules(SecretAnalysis analysis, Plan plan)
    {
        foreach (var rule in plan.Options.LogMethods)
        {
            var declared = analysis.Universe.Types.SelectMany(type => type.Methods);
            var called = analysis
                .Index.Names.SelectMany(analysis.Index.Of)
                .Select(mention => mention.Member)
                .OfType<MethodReference>();
            rule.HasMatched = declared.Concat(called).Any(method => rule.Matches(method, analysis.Universe));
        }

        plan.Diagnostics.AddRange(
            plan.Options.Rules.Where(rule => !rule.HasMatched && !rule.MayServeLoggers)
                .Select(rule => Catalog.RuleMatchesNothing(rule.ToString()))
        );
    }
}
