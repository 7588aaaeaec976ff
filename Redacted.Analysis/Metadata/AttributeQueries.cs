namespace Redacted.Analysis.Metadata;

/// <summary>Matches by full name, without building the name.</summary>
static class AttributeQueries
{
    public static bool Is(this TypeReference type, string space, string name) =>
        type.Name == name && type.Namespace == space;

    public static bool Has(this ICustomAttributeProvider provider, string space, string name) =>
        provider.Find(space, name) is not null;

    public static CustomAttribute? Find(this ICustomAttributeProvider provider, string space, string name)
    {
        if (provider.HasCustomAttributes)
        {
            foreach (var attribute in provider.CustomAttributes)
            {
                if (attribute.AttributeType.Is(space, name))
                {
                    return attribute;
                }
            }
        }

        return null;
    }
}
