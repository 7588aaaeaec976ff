using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.CompilerServices;
using Redacted.Formats;

namespace Redacted.Shapes;

/// <summary>What the weaver recorded for a type and its bases. docs/internals/formats.md describes the record.</summary>
[UnconditionalSuppressMessage(
    "Trimming",
    "IL2070",
    Justification = "What trimming removes, no logger can read either."
)]
sealed class RecordedPlan
{
    static readonly ConditionalWeakTable<Type, RecordedPlan> Known = [];

    readonly Dictionary<string, Hiding> hidden;
    readonly HashSet<string> shown = [];

    RecordedPlan(Type type)
    {
        var parent = type.BaseType is null ? null : Of(type.BaseType);
        hidden = parent is null ? [] : new(parent.hidden);
        WholeType = parent?.WholeType;
        IsUnjudged = parent?.IsUnjudged ?? false;
        TrustsToString = parent?.TrustsToString ?? true;

        var entries = type.GetCustomAttributes<HiddenMemberAttribute>(inherit: false).ToList();
        var format = type
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .FirstOrDefault(metadata => metadata.Key == PlanFormat.Key)
            ?.Value;
        if (format == PlanFormat.Current)
        {
            ReadEntries(type, entries);
            return;
        }

        IsUnjudged |= entries.Count > 0 || CarriesMarks(type);
        foreach (var contract in type.GetInterfaces())
        {
            Adopt(Of(contract));
        }

        if (!IsEmpty)
        {
            ReadUnwoven(type, parent);
        }
    }

    /// <summary>The mark on the type, for members that have no entry.</summary>
    public Hiding? WholeType { get; private set; }

    public bool IsEmpty => hidden.Count == 0 && WholeType is null && !IsUnjudged;

    /// <summary>
    /// The members that have an entry. They are known also where trimming hides the members themselves.
    /// </summary>
    public IEnumerable<string> HiddenNames => hidden.Keys;

    /// <summary>Whether all the code that makes the type's text has been through the weaver.</summary>
    public bool TrustsToString { get; private set; }

    /// <summary>Whether there are marks that no weaver has acted on, or a record in a newer format.</summary>
    bool IsUnjudged { get; set; }

    public static RecordedPlan Of(Type type) => Known.GetValue(type, static type => new RecordedPlan(type));

    public Hiding? HidingOf(string member)
    {
        if (IsUnjudged)
        {
            return Hiding.Unknown;
        }

        return shown.Contains(member) ? null : hidden.GetValueOrDefault(member) ?? WholeType;
    }

    public bool IsOptedOut(string member) => shown.Contains(member);

    static bool CarriesMarks(Type type) =>
        type.IsDefined(typeof(RedactedMemberAttribute), inherit: false)
        || type.GetProperties(Storage.Declared)
            .Concat<ICustomAttributeProvider>(type.GetFields(Storage.Declared))
            .Concat(type.GetConstructors(Storage.Declared).SelectMany(constructor => constructor.GetParameters()))
            .Append(type)
            .Any(target => target.IsDefined(typeof(RedactedAttribute), inherit: false));

    void ReadEntries(Type type, List<HiddenMemberAttribute> entries)
    {
        foreach (var entry in entries)
        {
            var hiding = new Hiding(entry.Mask, entry.ShowFirst, entry.ShowLast, entry.Hash, (Sensitivity)entry.Level);
            if (entry.Name == PlanFormat.EveryMember)
            {
                WholeType = hiding;
            }
            else
            {
                hidden[entry.Name] = hiding;
            }
        }

        foreach (var entry in type.GetCustomAttributes<ShownMemberAttribute>(inherit: false))
        {
            hidden.Remove(entry.Name);
            shown.Add(entry.Name);
        }
    }

    void Adopt(RecordedPlan contract)
    {
        WholeType ??= contract.WholeType;
        IsUnjudged |= contract.IsUnjudged;
        foreach (var (name, hiding) in contract.hidden)
        {
            hidden.TryAdd(name, hiding);
        }
    }

    // A proxy, or another subclass that the weaver never saw. Its overrides keep their plan, and its own getters might
    // compute anything.
    void ReadUnwoven(Type type, RecordedPlan? parent)
    {
        shown.UnionWith(parent?.shown ?? []);
        TrustsToString &= !type.GetMethods(Storage.Declared)
            .Any(method => method.Name is nameof(ToString) or "PrintMembers");
        foreach (var property in type.GetProperties(Storage.Declared))
        {
            if (
                property.GetMethod is { } getter
                && getter.GetBaseDefinition() == getter
                && !getter.IsFinal
                && !getter.IsDefined(typeof(CompilerGeneratedAttribute))
            )
            {
                shown.Remove(property.Name);
                hidden.TryAdd(property.Name, Hiding.Unknown);
            }
        }
    }
}
