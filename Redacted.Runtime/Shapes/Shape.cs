using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Scrubbing;

namespace Redacted.Shapes;

/// <summary>What a walk needs to know of a type, worked out once.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "MayLackMembers allows for trimming.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
sealed class Shape
{
    static readonly ConditionalWeakTable<Type, Shape> Known = [];

    // Native AOT keeps only the metadata that it sees a use for, and does not say what it left out.
    static readonly bool MetadataIsPartial = !RuntimeFeature.IsDynamicCodeSupported;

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
        HasOwnText =
            MetadataIsPartial
            || (toString?.DeclaringType != typeof(object) && toString?.DeclaringType != typeof(ValueType));
        if (Kind != Kind.Object)
        {
            IsStoredCollection = Plan.IsEmpty && type.Namespace != "System.Linq" && HasCount(type);
            return;
        }

        var isAnonymous = Shapes.Members.IsAnonymous(type);
        IsLazy = Shapes.Members.Levels(type).Any(level => level is { Namespace: nameof(System), Name: "Lazy`1" });
        IsPair = Kinds.IsPair(type);
        IsTuple = type.Namespace == nameof(System) && type.IsAssignableTo(typeof(ITuple));
        Tag = isAnonymous || IsTuple ? null : type.Name;
        Members = IsTuple ? Shapes.Members.OfTuple(type) : Shapes.Members.Of(type, Plan);
        UnreadableProperties = Shapes.Members.Unreadable(type);
        MayLackMembers = isAnonymous
            ? Members.Length < type.GenericTypeArguments.Length
            : MetadataIsPartial && !IsTuple && !(IsPair && Members.Length == 2);
        PrintsMembers = !MayLackMembers && (isAnonymous || IsTuple || IsPair || IsPlainRecord(type, toString));
        namings = Members.ToDictionary(member => member.Name, FindNamings);
        HasNamings = namings.Values.Any(found => found.Length > 0);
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

    public bool HasOwnText { get; }

    public string? Tag { get; }

    public bool IsTuple { get; }

    public bool IsPair { get; }

    /// <summary>
    /// Whether its text is nothing but <see cref="Members"/>: a record, a tuple or an anonymous type.
    /// </summary>
    public bool PrintsMembers { get; }

    /// <summary>Whether it is a <see cref="Lazy{T}"/>, which runs the program's code when its value is read.</summary>
    public bool IsLazy { get; }

    /// <summary>Whether it holds its items, and does not compute them as it goes.</summary>
    public bool IsStoredCollection { get; }

    public static Shape Of(Type type) =>
        Known.TryGetValue(type, out var shape) ? shape : Known.GetValue(type, static type => new Shape(type));

    /// <summary>The members that may give this one its name, as in <c>("Password", x)</c> or a claim.</summary>
    public Member[] NamingsOf(Member member) => HasNamings ? namings![member.Name] : [];

    static bool HasCount(Type type) =>
        type.GetInterfaces()
            .Any(contract => contract.Name is nameof(ICollection) or "ICollection`1" or "IReadOnlyCollection`1");

    static bool IsPlainRecord(Type type, MethodInfo? toString)
    {
        var printers = Shapes
            .Members.Levels(type)
            .SelectMany(level => level.GetMethods(Storage.Declared))
            .Where(method => method.Name == "PrintMembers")
            .ToList();
        return printers.Count > 0 && printers.Append(toString).All(Shapes.Members.IsGenerated);
    }

    Member[] FindNamings(Member value)
    {
        if (IsTuple)
        {
            return Members.Length == 2 && value.PrintOrder == 1 ? [Members[0]] : [];
        }

        return Array.FindAll(Members, other => other.Hiding is null && Neighbours.GivesName(other.Name, value.Name));
    }
}
