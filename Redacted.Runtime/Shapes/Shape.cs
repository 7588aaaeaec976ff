using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Scrubbing;

namespace Redacted.Shapes;

/// <summary>What a walk needs to know of a type, worked out once.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "MayLackMembers allows for trimming.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
[UnconditionalSuppressMessage("Trimming", "IL2080", Justification = "As for IL2070.")]
sealed class Shape
{
    static readonly ConditionalWeakTable<Type, Shape> Known = [];

    readonly Dictionary<string, Member[]>? namings;

    Shape(Type type)
    {
        Type = type;
        Plan = RecordedPlan.Of(type);
        var contracts = type.GetInterfaces()
            .Concat(type.IsInterface ? [type] : Type.EmptyTypes)
            .Where(contract => contract.IsConstructedGenericType)
            .ToLookup(contract => contract.GetGenericTypeDefinition(), contract => contract.GenericTypeArguments[0]);
        IsKeyed = contracts.Contains(typeof(IDictionary<,>)) || contracts.Contains(typeof(IReadOnlyDictionary<,>));
        ItemType = contracts[typeof(IEnumerable<>)].OrderByDescending(Kinds.IsPair).FirstOrDefault();
        Kind = Kinds.Of(type, Plan, ItemType, isAsync: contracts.Contains(typeof(IAsyncEnumerable<>)));
        var toString = type.GetMethod(nameof(ToString), []);
        var printer = toString?.DeclaringType;
        var isFormattable = type.IsAssignableTo(typeof(IFormattable));
        HasOwnText = !Storage.IsVisible || isFormattable || (printer != typeof(object) && printer != typeof(ValueType));
        PrintsOnlyItsName = !isFormattable && Kinds.PrintsOnlyAName(printer);
        HasCount = Array.Exists(type.GetInterfaces(), IsCounted);
        if (Kind != Kind.Object)
        {
            IsStoredCollection = HasCount && type.Namespace != "System.Linq" && !EnumeratesByCodeOfItsOwn(type);
            return;
        }

        var isAnonymous = Shapes.Members.IsAnonymous(type);
        IsPair = Kinds.IsPair(type);
        IsTuple = type.Namespace == nameof(System) && type.IsAssignableTo(typeof(ITuple));
        Tag = isAnonymous || IsTuple ? null : type.Name;
        Members = IsTuple ? Shapes.Members.OfTuple(type) : Shapes.Members.Of(type, Plan);
        UnreadableProperties = Shapes.Members.Unreadable(type);

        // Native AOT keeps only the metadata that it sees a use for, and does not say what it left out.
        MayLackMembers = isAnonymous
            ? Members.Length < type.GenericTypeArguments.Length
            : !Storage.IsVisible && !IsTuple && !(IsPair && Members.Length == 2);
        PrintsMembers = !MayLackMembers && (isAnonymous || IsTuple || IsPair || IsPlainRecord(type, toString));
        IsPlainData = Storage.IsPlainData(type);
        IsImmutable = !MayLackMembers && Storage.FieldsOf(type).All(IsFixed);
        HasNamings = Array.Exists(Members, member => FindNamings(member).Length > 0);
        namings = HasNamings ? Members.ToDictionary(member => member.Name, FindNamings) : null;
    }

    public Type Type { get; }

    public RecordedPlan Plan { get; }

    public Kind Kind { get; }

    /// <summary>The declared type of a collection's items.</summary>
    public Type? ItemType { get; }

    /// <summary>The declared type of a sequence's items, or of a dictionary's values.</summary>
    public Type? ContentType => Kind == Kind.Dictionary ? ItemType?.GenericTypeArguments.LastOrDefault() : ItemType;

    /// <summary>Whether it is a generic dictionary, which hosts write as an object and not as pairs.</summary>
    public bool IsKeyed { get; }

    public Member[] Members { get; } = [];

    /// <summary>
    /// The properties that cannot be boxed, such as a span, with their place among all the properties.
    /// </summary>
    public (int Index, string Name)[] UnreadableProperties { get; } = [];

    /// <summary>
    /// Whether trimming may have hidden members from reflection, which the object's text still prints.
    /// </summary>
    public bool MayLackMembers { get; }

    /// <summary>Whether it is a pair such as a header or a setting, in which one member names another.</summary>
    public bool HasNamings { get; }

    /// <summary>Whether it overrides <c>ToString()</c> or is an <see cref="IFormattable" />.</summary>
    public bool HasOwnText { get; }

    /// <summary>Whether its text is known to quote none of the objects that it holds.</summary>
    public bool PrintsOnlyItsName { get; }

    /// <summary>The names of the members that its own text is made from.</summary>
    public string[] TextSources => field ??= [.. Printers().SelectMany(method => GetterSources.Of(Type, method) ?? [])];

    public string? Tag { get; }

    public bool IsTuple { get; }

    public bool IsPair { get; }

    /// <summary>
    /// Whether its text is nothing but <see cref="Members"/>: a record, a tuple or an anonymous type.
    /// </summary>
    public bool PrintsMembers { get; }

    /// <inheritdoc cref="Storage.IsPlainData" />
    public bool IsPlainData { get; }

    /// <summary>Whether no field of it can change, or lead to an object that is none of its members.</summary>
    public bool IsImmutable { get; }

    /// <summary>Whether it is a collection with a count, which can be expected to give its items again.</summary>
    public bool HasCount { get; }

    /// <summary>Whether it holds its items, and listing them runs no code of the user's.</summary>
    public bool IsStoredCollection { get; }

    public static Shape Of(Type type) =>
        Known.TryGetValue(type, out var shape) ? shape : Known.GetValue(type, static type => new Shape(type));

    /// <summary>The members that may give this one its name, as in <c>("Password", x)</c> or a claim.</summary>
    public Member[] NamingsOf(Member member) => HasNamings ? namings![member.Name] : [];

    static bool IsCounted(Type contract) =>
        contract.Name is nameof(ICollection) or "ICollection`1" or "IReadOnlyCollection`1";

    static bool EnumeratesByCodeOfItsOwn(Type type) =>
        Storage
            .Levels(type)
            .Where(level => !Kinds.IsFrameworks(level))
            .SelectMany(level => level.GetMethods(Storage.Declared))
            .Any(method => method.Name.EndsWith(nameof(IEnumerable.GetEnumerator), StringComparison.Ordinal));

    static bool IsPlainRecord(Type type, MethodInfo? toString)
    {
        var printers = Storage
            .Levels(type)
            .SelectMany(level => level.GetMember("PrintMembers", Storage.Declared))
            .ToList();
        return printers.Count > 0 && printers.Append(toString).All(Shapes.Members.IsGenerated);
    }

    MethodInfo?[] Printers() =>
        Storage.IsVisible && Type.IsAssignableTo(typeof(IFormattable))
            ? [Type.GetMethod(nameof(ToString), []), .. Type.GetInterfaceMap(typeof(IFormattable)).TargetMethods]
            : [Type.GetMethod(nameof(ToString), [])];

    // A struct reaches us in a box of its own.
    bool IsFixed(FieldInfo storage) =>
        (storage.IsInitOnly || Type.IsValueType)
        && (Kinds.IsLeaf(storage.FieldType) || Array.Exists(Members, member => member.Field?.Name == storage.Name));

    Member[] FindNamings(Member value)
    {
        if (IsTuple)
        {
            return Members.Length == 2 && value.PrintOrder == 1 ? [Members[0]] : [];
        }

        return Array.FindAll(Members, other => other.Hiding is null && Neighbours.GivesName(other.Name, value.Name));
    }
}
