using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Redacted.Shapes;

/// <summary>What attributes tell serializers and loggers. Most can only be known by their names.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "What trimming removes, no serializer reads.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
static class SerializerAttributes
{
    /// <summary>The names under which a serializer writes the member, or a binder fills it.</summary>
    public static IEnumerable<string> NamesOf(MemberInfo member) =>
        member
            .CustomAttributes.Concat(OnOtherDeclarationsOf(member))
            .Where(attribute => GivesName(attribute) || Binds(attribute))
            .Select(NameIn)
            .OfType<string>();

    /// <summary>The name under which a JSON serializer writes the member.</summary>
    public static string JsonNameOf(MemberInfo member)
    {
        var attribute = Find(member, "JsonPropertyNameAttribute") ?? Find(member, "JsonPropertyAttribute");
        return NameIn(attribute) ?? member.Name;
    }

    /// <summary>Whether an attribute such as <c>[JsonIgnore]</c> keeps the member from some host.</summary>
    public static bool IsIgnored(MemberInfo member) =>
        member.CustomAttributes.Any(attribute => Ignores(attribute.AttributeType.Name));

    /// <summary>Whether its type lists the members to write, and this is not one of them.</summary>
    public static bool IsUnlisted(MemberInfo member) =>
        Storage.Levels(member.ReflectedType).Any(ListsItsMembers) && !member.CustomAttributes.Any(GivesName);

    /// <summary>Whether a converter of the user's decides what is written of the member or the type.</summary>
    public static bool HasConverter(MemberInfo member) =>
        Find(member, "JsonConverterAttribute") is { } converter
        && FirstArgumentOf(converter)?.ToString()?.Contains("StringEnumConverter", StringComparison.Ordinal) != true;

    /// <summary>Whether System.Text.Json writes all of the derived type where the other one is declared.</summary>
    public static bool ListsDerivedType(Type declared, Type derived) =>
        declared.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Name == "JsonDerivedTypeAttribute" && derived.Equals(FirstArgumentOf(attribute))
        );

    // An interface or a base class may declare the property too, and a record declares it as a parameter.
    static IEnumerable<CustomAttributeData> OnOtherDeclarationsOf(MemberInfo member)
    {
        if (member is not PropertyInfo { ReflectedType: { } owner })
        {
            return [];
        }

        var properties = owner
            .GetInterfaces()
            .Concat(Storage.Levels(owner.BaseType))
            .SelectMany(type => type.GetProperties())
            .Where(property => property.Name == member.Name);
        var parameters = Storage
            .Levels(owner)
            .SelectMany(level => level.GetConstructors())
            .SelectMany(constructor => constructor.GetParameters())
            .Where(parameter => parameter.Name == member.Name);
        return properties
            .SelectMany(property => property.CustomAttributes)
            .Concat(parameters.SelectMany(parameter => parameter.CustomAttributes));
    }

    static bool Binds(CustomAttributeData attribute) =>
        attribute.AttributeType.Name
            is "FromHeaderAttribute"
                or "FromQueryAttribute"
                or "FromFormAttribute"
                or "FromRouteAttribute"
                or "BindPropertyAttribute"
                or "ModelBinderAttribute"
                or "ConfigurationKeyNameAttribute";

    static bool ListsItsMembers(Type type)
    {
        const int OptIn = 1;
        var contract = Find(type, "JsonObjectAttribute");
        var mode = FirstArgumentOf(contract) ?? NamedArgumentOf(contract, "MemberSerialization");
        return mode is OptIn || Find(type, "DataContractAttribute") is not null;
    }

    static bool GivesName(CustomAttributeData attribute) =>
        attribute.AttributeType.Name
            is "JsonPropertyNameAttribute"
                or "JsonPropertyAttribute"
                or "DataMemberAttribute"
                or "XmlElementAttribute"
                or "XmlAttributeAttribute";

    static bool Ignores(string attribute) =>
        attribute.Contains("Ignore", StringComparison.Ordinal) || attribute is "NotLoggedAttribute";

    static string? NameIn(CustomAttributeData? attribute) =>
        FirstArgumentOf(attribute) as string
        ?? NamedArgumentOf(attribute, "PropertyName", "Name", "ElementName", "AttributeName") as string;

    static CustomAttributeData? Find(MemberInfo member, string name) =>
        member.CustomAttributes.FirstOrDefault(attribute =>
            Storage.Levels(attribute.AttributeType).Any(level => level.Name == name)
        );

    static object? FirstArgumentOf(CustomAttributeData? attribute) =>
        attribute?.ConstructorArguments.Select(argument => argument.Value).FirstOrDefault();

    static object? NamedArgumentOf(CustomAttributeData? attribute, params string[] names) =>
        attribute
            ?.NamedArguments.Where(argument => names.Contains(argument.MemberName))
            .Select(argument => argument.TypedValue.Value)
            .FirstOrDefault();
}
