using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Marks;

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
    public bool IsPrivate =>
        Property?.GetMethod is { } getter ? getter.IsPrivate && !getter.IsVirtual : Field?.IsPrivate != false;

    public static Dictionary<string, Member> DeclaredBy(TypeDefinition type)
    {
        var members = new Dictionary<string, Member>();
        foreach (var property in type.Properties)
        {
            if (property.Name == "EqualityContract" || property.HasParameters)
            {
                continue;
            }

            if ((property.GetMethod ?? property.SetMethod) is { } accessor)
            {
                var isPublic = accessor.IsPublic || property.SetMethod?.IsPublic == true;
                members[property.Name] = new(
                    property.Name,
                    property.PropertyType,
                    isPublic,
                    accessor.IsStatic,
                    property,
                    null
                );
            }
        }

        foreach (var field in type.Fields)
        {
            var name = CompilerNames.MemberName(field);
            if (members.TryGetValue(name, out var property))
            {
                members[name] = property with { Field = field };
            }
            else
            {
                members[name] = new(name, field.FieldType, field.IsPublic, field.IsStatic, null, field);
            }
        }

        return members;
    }
}
