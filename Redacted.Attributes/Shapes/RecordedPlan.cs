using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.CompilerServices;
using Redacted.Formats;

namespace Redacted.Shapes;

/// <summary>
/// What the weaver recorded for a type and its bases. It is the one reader of that record at run time, which
/// docs/internals/formats.md describes.
/// </summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2070",
    Justification = "What trimming removes, no logger can read either."
)]
#endif
sealed class RecordedPlan
{
    static readonly ConditionalWeakTable<Type, RecordedPlan> Known = new();
    static readonly RecordedPlan Nothing = new(null);

    readonly Dictionary<string, Hiding> hidden;
    readonly HashSet<string> shown = [];

    RecordedPlan(RecordedPlan? parent)
    {
        hidden = parent is null ? [] : new(parent.hidden);
        WholeType = parent?.WholeType;
        IsUnjudged = parent?.IsUnjudged ?? false;
        OwnText = parent?.OwnText;
    }

    /// <summary>The mark on the type, for members that have no entry.</summary>
    public Hiding? WholeType { get; private set; }

    /// <summary>
    /// What stands for the type's text, if its <c>ToString()</c> can print a hidden member. That is so when the weaver
    /// has left the method as it is, or has never seen it.
    /// </summary>
    public Hiding? OwnText { get; private set; }

    public bool IsEmpty => hidden.Count == 0 && WholeType is null && OwnText is null && !IsUnjudged;

    /// <summary>
    /// The members that have an entry. They are known also where trimming hides the members themselves.
    /// </summary>
    public IEnumerable<string> HiddenNames => hidden.Keys;

    /// <summary>Whether there are marks that no weaver has acted on, or a record in a newer format.</summary>
    bool IsUnjudged { get; set; }

    public static RecordedPlan Of(Type type) => Known.GetValue(type, Read);

    /// <returns>Null for an assembly that was never woven.</returns>
    public static string? FormatOf(Assembly assembly) =>
        assembly
            .GetCustomAttributes<AssemblyMetadataAttribute>()
            .FirstOrDefault(metadata => metadata.Key == PlanFormat.Key)
            ?.Value;

    public Hiding? HidingOf(string member)
    {
        if (IsUnjudged)
        {
            return Hiding.Unknown;
        }

        if (shown.Contains(member))
        {
            return null;
        }

        return hidden.TryGetValue(member, out var hiding) ? hiding : WholeType;
    }

    public bool IsOptedOut(string member) => shown.Contains(member);

    static RecordedPlan Read(Type type)
    {
        var parent = type.BaseType is null ? Nothing : Of(type.BaseType);
        var plan = new RecordedPlan(parent);
        if (FormatOf(type.Assembly) == PlanFormat.Current)
        {
            plan.ReadEntries(type);
        }
        else
        {
            plan.ReadUnwoven(type, parent);
        }

        return plan.IsEmpty && plan.shown.Count == 0 ? Nothing : plan;
    }

    static IEnumerable<HiddenMemberAttribute> EntriesOf(Type type) =>
        type.GetCustomAttributes<HiddenMemberAttribute>(inherit: false);

    static bool CarriesMarks(Type type) =>
        EntriesOf(type).Any()
        || type.IsDefined(typeof(RedactedMemberAttribute), inherit: false)
        || type.GetProperties(Storage.Declared)
            .Concat<ICustomAttributeProvider>(type.GetFields(Storage.Declared))
            .Concat(type.GetConstructors(Storage.Declared).SelectMany(constructor => constructor.GetParameters()))
            .Append(type)
            .Any(target => target.IsDefined(typeof(RedactedAttribute), inherit: false));

    void ReadEntries(Type type)
    {
        foreach (var entry in EntriesOf(type))
        {
            switch (entry.Name)
            {
                case PlanFormat.EveryMember:
                    WholeType = new Hiding(entry);
                    break;
                case PlanFormat.OwnText:
                    OwnText = new Hiding(entry);
                    break;
                default:
                    hidden[entry.Name] = new Hiding(entry);
                    break;
            }
        }

        foreach (var entry in type.GetCustomAttributes<ShownMemberAttribute>(inherit: false))
        {
            hidden.Remove(entry.Name);
            shown.Add(entry.Name);
        }
    }

    // A subclass that the weaver never saw keeps the plan for its overrides, and its own getters might compute anything.
    void ReadUnwoven(Type type, RecordedPlan parent)
    {
        foreach (var contract in type.GetInterfaces())
        {
            Adopt(Of(contract));
        }

        // A proxy that is generated at run time has copies of its base's attributes, and passes each call on to it.
        var isProxy = type.Assembly.IsDynamic && !IsEmpty;
        IsUnjudged |= !isProxy && CarriesMarks(type);
        if (IsEmpty)
        {
            return;
        }

        shown.UnionWith(parent.shown);
        var makesText = type.GetMethods(Storage.Declared).Any(method => method.Name is "ToString" or "PrintMembers");
        if (makesText && !isProxy)
        {
            OwnText ??= Hiding.Unknown;
        }

        foreach (var property in type.GetProperties(Storage.Declared).Where(IsNewAndComputed))
        {
            shown.Remove(property.Name);
            HideIfNew(property.Name, Hiding.Unknown);
        }
    }

    static bool IsNewAndComputed(PropertyInfo property) =>
        property.GetMethod is { IsFinal: false } getter
        && getter.GetBaseDefinition() == getter
        && !getter.IsDefined(typeof(CompilerGeneratedAttribute));

    void Adopt(RecordedPlan contract)
    {
        WholeType ??= contract.WholeType;
        IsUnjudged |= contract.IsUnjudged;
        foreach (var entry in contract.hidden)
        {
            HideIfNew(entry.Key, entry.Value);
        }
    }

    void HideIfNew(string member, Hiding hiding) =>
        hidden[member] = hidden.TryGetValue(member, out var earlier) ? earlier : hiding;
}
