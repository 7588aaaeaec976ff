using Redacted.Fody.Metadata;

namespace Redacted.Fody.Marks;

/// <summary>A property or a field. A property and its backing field are one member.</summary>
sealed record Member(
    string Name,
    TypeReference Type,
    bool IsPublic,
    bool IsStatic,
    PropertyDefinition? Property,
    FieldDefinition? Field
)
{
    public static Dictionary<string, Member> DeclaredBy(TypeDefinition type)
    {
        var members = new Dictionary<string, Member>();
        foreach (var property in type.Properties)
        {
            if (
                property.Name != "EqualityContract"
                && (property.GetMethod ?? property.SetMethod) is { } accessor
                && !property.HasParameters
            )
            {
                members[property.Name] = new(
                    property.Name,
                    property.PropertyType,
                    accessor.IsPublic || property.SetMethod?.IsPublic == true,
                    accessor.IsStatic,
                    property,
                    null
                );
            }
        }

        foreach (var field in type.Fields)
        {
            var name = CompilerNames.MemberName(field);
            members[name] = members.TryGetValue(name, out var property)
                ? property with
                {
                    Field = field,
                }
                : new(name, field.FieldType, field.IsPublic, field.IsStatic, null, field);
        }

        return members;
    }
}
