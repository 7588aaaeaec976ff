using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Marks;

/// <summary>Reads one attribute: ours, or one that an <c>&lt;Attribute&gt;</c> rule makes count as ours.</summary>
sealed class MarkAttributes(Universe universe, WeaverOptions options, List<Diagnostic> diagnostics)
{
    const string Namespace = "Redacted";

    static readonly TypeSet MetadataAttributes = new(
        "System.ComponentModel.DataAnnotations: MetadataTypeAttribute",
        "Microsoft.AspNetCore.Mvc: ModelMetadataTypeAttribute ModelMetadataTypeAttribute`1"
    );

    readonly Dictionary<TypeReference, Rule?> aliases = [];

    public static bool IsRedacted(CustomAttribute attribute) =>
        attribute.AttributeType.Is(Namespace, "RedactedAttribute");

    public static bool IsRedactedMember(CustomAttribute attribute) =>
        attribute.AttributeType.Is(Namespace, "RedactedMemberAttribute");

    public static bool IsUnredacted(ICustomAttributeProvider? target) =>
        target?.Has(Namespace, "UnredactedAttribute") == true;

    public bool MasksParametersOf(MethodDefinition method) =>
        options.LogCalls == LogCallsMode.Mask && LogSinks.IsGeneratedLogMethod(method);

    public bool LeavesParametersOf(MethodDefinition method) =>
        options.LogCalls == LogCallsMode.Warn && LogSinks.IsGeneratedLogMethod(method);

    /// <returns>The class that a <c>[MetadataType]</c> or <c>[ModelMetadataType]</c> names, or null for another attribute.</returns>
    public TypeDefinition? MetadataClassOf(CustomAttribute attribute)
    {
        if (!MetadataAttributes.Contains(attribute.AttributeType))
        {
            return null;
        }

        return universe.Resolve(
            attribute.AttributeType is GenericInstanceType generic
                ? generic.GenericArguments[0]
                : attribute.ConstructorArguments[0].Value as TypeReference
        );
    }

    /// <returns>The treatment, and the attribute's name if it is not ours.</returns>
    public (Treatment Treatment, string? Alias)? MarkOn(
        ICustomAttributeProvider? target,
        TypeDefinition type,
        string? member
    )
    {
        if (target is not { HasCustomAttributes: true })
        {
            return null;
        }

        (Treatment, string?)? found = null;
        foreach (var attribute in target.CustomAttributes)
        {
            if (IsRedacted(attribute))
            {
                found = (TreatmentOf(attribute, type, member), null);
            }
            else if (options.Attributes.Count > 0 && AliasOf(attribute.AttributeType) is { } rule)
            {
                rule.HasMatched = true;
                found ??= (rule.Treatment, attribute.AttributeType.Name);
            }
        }

        return found;
    }

    public Treatment TreatmentOf(CustomAttribute attribute, TypeDefinition type, string? member)
    {
        if (!attribute.HasProperties)
        {
            return options.Default;
        }

        var given = new MarkOptions(
            Option("Mask") as string,
            Option("ShowFirst") as int? ?? 0,
            Option("ShowLast") as int? ?? 0,
            Option("Hash") is true,
            (Level)(Option("Level") as int? ?? (int)Level.Sensitive)
        );
        if (given.Fault is not { } fault)
        {
            return given.ToTreatment(options.Default);
        }

        diagnostics.Add(Catalog.BadMark(type, member, fault));
        return options.Default;

        object? Option(string name) =>
            attribute.Properties.FirstOrDefault(property => property.Name == name).Argument.Value;
    }

    Rule? AliasOf(TypeReference attribute)
    {
        if (!aliases.TryGetValue(attribute, out var alias))
        {
            alias = FindAlias(attribute);
            aliases[attribute] = alias;
        }

        return alias;
    }

    Rule? FindAlias(TypeReference attribute)
    {
        var names = universe
            .SelfAndBases(universe.Resolve(attribute))
            .Prepend(attribute)
            .Select(type => CompilerNames.Spell(type))
            .ToList();

        // It derives from DataClassificationAttribute, and says the opposite.
        if (names.Contains("Microsoft.Extensions.Compliance.Classification.NoDataClassificationAttribute"))
        {
            return null;
        }

        return names
            .SelectMany(name =>
                options.Attributes.Where(rule => rule.MatchesName(name) || rule.MatchesName(WithoutSuffix(name)))
            )
            .FirstOrDefault();
    }

    static string WithoutSuffix(string name) =>
        name.EndsWith("Attribute", StringComparison.Ordinal)
            ? name.Substring(0, name.Length - "Attribute".Length)
            : name;
}
