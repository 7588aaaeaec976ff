using Redacted.Analysis.Configuration;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Planning;
using Redacted.Fody.Rewriting;
using Redacted.Formats;

namespace Redacted.Fody.Recording;

/// <summary>
/// Writes the plan into the assembly, for loggers and downstream builds. A type records only how it differs from its
/// base.
/// </summary>
sealed class PlanRecorder(Imports imports)
{
    readonly Dictionary<(string, Treatment, Reason), CustomAttribute> entries = [];

    TypeSystem Types => imports.Types;

    MethodReference HiddenMember =>
        field ??= Constructor(
            imports.Ours(PlanFormat.HiddenMember),
            Types.String,
            Types.String,
            Types.Int32,
            Types.Int32,
            Types.Boolean,
            Types.Int32,
            Types.Int32
        );

    MethodReference ShownMember =>
        field ??= Constructor(imports.Ours(PlanFormat.ShownMember), Types.String, Types.Boolean);

    public static void Record(Plan plan, Imports imports)
    {
        var recorder = new PlanRecorder(imports);
        plan.Types.ForEach(recorder.Record);

        // An attribute of the framework's, so that an assembly with nothing to hide gains no dependency.
        var metadata = recorder.Constructor(
            imports.Core("System.Reflection", "AssemblyMetadataAttribute"),
            imports.Types.String,
            imports.Types.String
        );
        var attributes = imports.Module.Assembly.CustomAttributes;
        attributes.Add(Attribute(metadata, PlanFormat.Key, PlanFormat.Current));
        foreach (var rule in plan.Options.Rules)
        {
            attributes.Add(Attribute(metadata, RecordedRule.Key, rule.Recorded.ToString()));
        }

        foreach (var type in plan.KeptTexts.Keys)
        {
            recorder.Add(type, PlanFormat.OwnText, Hiding.ByName(plan.Options.Default));
        }

        var guessed =
            from type in plan.Types
            from hidden in type.Hidden
            where hidden.Value is { IsGuess: true, Reason: not Reason.CommonName }
            select $"{type.Type.FullName}.{hidden.Key}";
        foreach (var member in guessed.OrderBy(member => member, StringComparer.Ordinal))
        {
            attributes.Add(Attribute(metadata, PlanFormat.GuessedKey, member));
        }

        foreach (var flow in plan.Flows)
        {
            attributes.Add(Attribute(metadata, RecordedFlow.Key, flow));
        }

        if (plan.Options.LogCalls == LogCallsMode.Warn)
        {
            attributes.Add(Attribute(metadata, PlanFormat.LogCallsKey, nameof(LogCallsMode.Warn)));
        }

        if (plan.Options.CommonNames != CommonNamesMode.Off)
        {
            attributes.Add(Attribute(metadata, PlanFormat.CommonNamesKey, plan.Options.CommonNames.ToString()));
        }
    }

    void Record(TypePlan plan)
    {
        if (plan.Marks.WholeType is { } mark)
        {
            Add(plan.Type, PlanFormat.EveryMember, mark);
        }

        foreach (var (name, hiding) in plan.Hidden.OrderBy(hidden => hidden.Key, StringComparer.Ordinal))
        {
            var above = plan.Base?.EnforcedOn(name);
            if (above?.Treatment != hiding.Treatment || above.Reason != hiding.Reason)
            {
                Add(plan.Type, name, hiding);
            }
        }

        foreach (var shown in plan.Shown.OrderBy(shown => shown.Key, StringComparer.Ordinal))
        {
            plan.Type.CustomAttributes.Add(Attribute(ShownMember, shown.Key, shown.Value.NamesMember));
        }
    }

    void Add(TypeDefinition type, string name, Hiding hiding)
    {
        var how = hiding.Treatment;
        if (!entries.TryGetValue((name, how, hiding.Reason), out var entry))
        {
            entry = Attribute(
                HiddenMember,
                name,
                how.Mask,
                how.ShowFirst,
                how.ShowLast,
                how.Hash,
                (int)how.Level,
                (int)hiding.Reason
            );
            entries[(name, how, hiding.Reason)] = entry;
        }

        type.CustomAttributes.Add(entry);
    }

    static CustomAttribute Attribute(MethodReference constructor, params object[] values)
    {
        var attribute = new CustomAttribute(constructor);
        for (var i = 0; i < values.Length; i++)
        {
            attribute.ConstructorArguments.Add(
                new CustomAttributeArgument(constructor.Parameters[i].ParameterType, values[i])
            );
        }

        return attribute;
    }

    MethodReference Constructor(TypeReference type, params TypeReference[] parameters) =>
        Imports.Instance(type, ".ctor", Types.Void, parameters);
}
