using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Redacted.Policies;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>Finds the names that hide something in the types that a request or a response is made of.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A type that was trimmed is in no body.")]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A member that was trimmed is not bound.")]
sealed class DataTypes(NameRules names)
{
    // A generic type may hold a larger form of itself, and so never come round.
    const int Deepest = 32;

    readonly Lazy<Type[]> hiding = new(() =>
        [.. ProgramRules.WovenAssemblies().SelectMany(TypesOf).Where(HidesMembers)]
    );

    /// <summary>The hidden members of every woven type, for a body whose type is not declared.</summary>
    public IEnumerable<string> AllHiddenNames => hiding.Value.SelectMany(TypeNames.Of);

    /// <summary>
    /// The program's own types that can be reached from these, through members, items and type arguments.
    /// </summary>
    public static HashSet<Type> Within(IEnumerable<Type> roots)
    {
        HashSet<Type> seen = [];
        var level = roots.Where(seen.Add).ToList();
        for (var depth = 0; depth < Deepest && level.Count > 0; depth++)
        {
            level = [.. level.SelectMany(PartsOf).Where(seen.Add)];
        }

        seen.RemoveWhere(type => !IsOwn(type));
        return seen;
    }

    /// <summary>
    /// Whether a value of this type is one text, or a list of them, so that its name says what it is.
    /// </summary>
    public static bool IsSimple(Type type) =>
        type != typeof(bool)
        && type != typeof(bool?)
        && type != typeof(CancellationToken)
        && !Within([type]).Any(IsObject);

    public static IEnumerable<string> AllNames(IEnumerable<Type> types) =>
        types.SelectMany(type => PropertiesOf(type).SelectMany(property => TypeNames.SpellingsOf(type, property.Name)));

    public IEnumerable<string> HiddenNames(IEnumerable<Type> types) =>
        types.SelectMany(type =>
            PropertiesOf(type)
                .Where(HasSensitiveName)
                .SelectMany(property => TypeNames.SpellingsOf(type, property.Name))
                .Concat(TypeNames.Of(type))
        );

    /// <summary>A body may be of a subclass of the type that is declared.</summary>
    public HashSet<Type> WithSubtypes(HashSet<Type> types) =>
        Within([
            .. types,
            .. types.Where(type => !type.IsSealed).SelectMany(type => hiding.Value.Where(type.IsAssignableFrom)),
        ]);

    // The framework's types hide nothing, and lead to the whole program. Microsoft.eShopWeb is none of them.
    static bool IsOwn(Type type) =>
        type is { HasElementType: false, IsEnum: false }
        && !type.IsAssignableTo(typeof(ISecret))
        && type.Namespace?.Split('.')
            is not (
                ["System", ..]
                or ["Microsoft", "AspNetCore" or "Extensions" or "EntityFrameworkCore" or "Net", ..]
            );

    // A type such as a typed id is parsed from one text.
    static bool IsObject(Type type) =>
        !type.GetMethods(BindingFlags.Public | BindingFlags.Static).Any(method => method.Name == "TryParse");

    static IEnumerable<Type> PartsOf(Type type) =>
        [
            .. type.GenericTypeArguments,
            .. type.HasElementType ? [type.GetElementType()!] : Type.EmptyTypes,
            .. IsOwn(type) ? PropertiesOf(type).Select(property => property.PropertyType) : [],
            .. IsOwn(type)
                ? type.GetFields(BindingFlags.Public | BindingFlags.Instance).Select(field => field.FieldType)
                : [],
            .. IsOwn(type) && type.BaseType is { } parent ? parent.GenericTypeArguments : [],
        ];

    static PropertyInfo[] PropertiesOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance);

    static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partial)
        {
            return partial.Types.OfType<Type>();
        }
    }

    static bool HidesMembers(Type type)
    {
        try
        {
            return !type.Name.Contains('<') && TypeNames.Of(type).Any();
        }
        catch (Exception exception) when (exception is TypeLoadException or IOException)
        {
            // A type whose members cannot be loaded is in no body.
            return false;
        }
    }

    bool HasSensitiveName(PropertyInfo property) =>
        names.IsMatch(property.Name)
        && IsSimple(property.PropertyType)
        && !property.IsDefined(typeof(UnredactedAttribute));
}
