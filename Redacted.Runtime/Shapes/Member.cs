using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Scrubbing;

namespace Redacted.Shapes;

/// <summary>A public property or field, or an item of a tuple, as a logger sees it.</summary>
sealed class Member
{
    // Compiled code reads faster and costs a kilobyte, which most types are not logged often enough to repay.
    const int ReadsBeforeCompiling = 500;

    static readonly Lazy<string[]?> NoNames = new([]);

    Func<object, object?>? compiled;
    int reads;

    public Member(MemberInfo info, RecordedPlan plan, int printOrder)
        : this(info.Name, (info as FieldInfo)?.FieldType ?? ((PropertyInfo)info).PropertyType, printOrder)
    {
        Info = info;
        Hiding = plan.HidingOf(Name);
        IsOptedOut = plan.IsOptedOut(Name);
        Field = Getter is null ? (FieldInfo)info : Storage.FieldBehind(Getter);

        // Native AOT shows no code, and there it is known only of the getters that the compiler has written.
        var owner = info.DeclaringType!;
        IsStored =
            Field is not null || Members.IsGenerated(Getter) || Members.IsAnonymous(owner) || Kinds.IsPair(owner);
        OtherNames = new(FindOtherNames, LazyThreadSafetyMode.PublicationOnly);
    }

    Member(string name, Type type, int printOrder)
    {
        Name = name;
        Type = type;
        PrintOrder = printOrder;
        HasCommonName = SensitiveNames.Common.IsMatch(name);
        IsLeaf = Kinds.IsLeaf(type);
        IsFlag = Kinds.IsFlag(type);
    }

    /// <summary>Its name in C#, by which the plan knows it.</summary>
    public string Name { get; }

    /// <summary>Its declared type.</summary>
    public Type Type { get; }

    /// <summary>Null for an item of a tuple.</summary>
    public MemberInfo? Info { get; }

    /// <summary>How the plan hides it, if it does.</summary>
    public Hiding? Hiding { get; }

    /// <summary>Whether the plan says that its name is no reason to hide it.</summary>
    public bool IsOptedOut { get; }

    /// <summary>Whether reading it runs no code of the user's.</summary>
    public bool IsStored { get; private init; }

    /// <summary>The field that holds its value, if it has one and reflection shows that.</summary>
    public FieldInfo? Field { get; }

    public bool HasCommonName { get; }

    /// <summary>
    /// Its names for serializers, and those of the members that its getter computes it from. Null when they cannot all
    /// be found.
    /// </summary>
    public Lazy<string[]?> OtherNames { get; } = NoNames;

    /// <summary>Whether it is declared as a string, a number or the like.</summary>
    public bool IsLeaf { get; }

    public bool IsFlag { get; }

    /// <summary>Whether the plan hides it, or it is declared as a secret.</summary>
    public bool IsSecret => Hiding is not null || Type.IsAssignableTo(typeof(ISecret));

    /// <summary>Whether it is a field. Loggers write no fields, but a record's text and a serializer may.</summary>
    public bool IsField => Info is FieldInfo;

    /// <summary>Its place in a record's text, where a base type's members come first.</summary>
    public int PrintOrder { get; }

    MethodInfo? Getter => (Info as PropertyInfo)?.GetMethod;

    /// <summary>An item of a tuple is read without reflection, which Native AOT may not have for it.</summary>
    public static Member OfTuple(int index, Type type) =>
        new($"Item{index + 1}", type, index) { IsStored = true, compiled = tuple => ((ITuple)tuple)[index] };

    public object? Read(object owner)
    {
        if (compiled is not null)
        {
            return compiled(owner);
        }

        reads++;
        if (reads > ReadsBeforeCompiling && RuntimeFeature.IsDynamicCodeCompiled && !Type.IsByRef)
        {
            compiled = Compile();
        }

        return Field is null
            ? Getter!.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, null, null)
            : Field.GetValue(owner);
    }

    // owner => (object)((Owner)owner).Member
    Func<object, object?> Compile()
    {
        var owner = Expression.Parameter(typeof(object));
        var value = Expression.MakeMemberAccess(Expression.Convert(owner, Info!.DeclaringType!), Info);
        return Expression.Lambda<Func<object, object?>>(Expression.Convert(value, typeof(object)), owner).Compile();
    }

    string[]? FindOtherNames()
    {
        // A getter that returns a field of another name goes by that name too.
        var hasOwnField = IsStored && (Field is null || Storage.NameOf(Field) == Name);
        var isComputed = Getter is not null && (!hasOwnField || GetterSources.IsLazy(Type));
        var sources = isComputed ? GetterSources.Of(Info!.ReflectedType!, Getter!) : [];
        return sources is null ? null : [.. SerializerAttributes.NamesOf(Info!).Union(sources)];
    }
}
