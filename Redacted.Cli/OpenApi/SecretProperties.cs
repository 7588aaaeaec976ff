using System.Text.RegularExpressions;
using Microsoft.OpenApi;

namespace Redacted.Cli.OpenApi;

/// <summary>The secret properties of a document, as rules that match the names that code generators give them.</summary>
sealed partial class SecretProperties : OpenApiVisitorBase
{
    readonly Dictionary<IOpenApiSchema, string> owners = new(ReferenceEqualityComparer.Instance);

    public SecretProperties(OpenApiDocument document)
    {
        foreach (var (name, schema) in document.Components?.Schemas ?? new Dictionary<string, IOpenApiSchema>())
        {
            Claim(schema, name);
        }

        new OpenApiWalker(this).Walk(document);
    }

    /// <summary>A generator makes up the name of an inline schema's type, so its rule has none, and holds for every type.</summary>
    public SortedSet<(string? Type, string Name)> Rules { get; } = [];

    public SortedSet<string> Unfollowed { get; } = [];

    public override void Visit(IOpenApiSchema schema)
    {
        if (schema is not OpenApiSchemaReference)
        {
            Add(schema, owners.GetValueOrDefault(schema));

            // A generator inherits from the first of several bases, and copies the members of the others.
            foreach (
                var copied in (schema.AllOf ?? [])
                    .OfType<OpenApiSchemaReference>()
                    .Skip(1)
                    .SelectMany(part => Closure(part, inner => inner.AllOf ?? []))
            )
            {
                Add(copied, owners.GetValueOrDefault(schema));
            }
        }
    }

    public override void Visit(IOpenApiReferenceHolder referenceHolder)
    {
        if (
            referenceHolder
            is OpenApiSchemaReference { Target: null }
                or { UnresolvedReference: true }
                and not (
                    OpenApiExampleReference
                    or OpenApiTagReference
                    or OpenApiLinkReference
                    or OpenApiSecuritySchemeReference
                )
        )
        {
            Unfollowed.Add(PathString);
        }
    }

    // Generators keep letters and digits, and drop or spell out the rest. Rules already ignore case, _ and -.
    static string Pattern(string name) =>
        NotInIdentifiers().Replace(name, "*") is var pattern && pattern is [>= '0' and <= '9', ..]
            ? "*" + pattern
            : pattern;

    static bool IsSecret(IOpenApiSchema property) =>
        Closure(property, schema =>
                [
                    .. schema.AllOf ?? [],
                    .. schema.OneOf ?? [],
                    .. schema.AnyOf ?? [],
                    schema.Items,
                    schema.AdditionalProperties,
                ]
            )
            .Any(schema => schema.Format?.ToUpperInvariant() is "PASSWORD" or "SECRET");

    static HashSet<IOpenApiSchema> Closure(
        IOpenApiSchema start,
        Func<IOpenApiSchema, IEnumerable<IOpenApiSchema?>> next
    )
    {
        var seen = new HashSet<IOpenApiSchema>(ReferenceEqualityComparer.Instance);
        for (var pending = new Stack<IOpenApiSchema?>([start]); pending.TryPop(out var schema); )
        {
            if (schema is not null && seen.Add(schema))
            {
                (schema is OpenApiSchemaReference reference ? [reference.Target] : next(schema))
                    .ToList()
                    .ForEach(pending.Push);
            }
        }

        // Only inline schemas and targets remain: asking a reference for anything follows it, perhaps in a circle.
        seen.RemoveWhere(schema => schema is OpenApiSchemaReference);
        return seen;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_-]+")]
    private static partial Regex NotInIdentifiers();

    void Claim(IOpenApiSchema schema, string name)
    {
        if (schema is not OpenApiSchemaReference && owners.TryAdd(schema, name))
        {
            schema.AllOf?.ToList().ForEach(part => Claim(part, name));
        }
    }

    void Add(IOpenApiSchema schema, string? owner)
    {
        var type = owner is null ? null : Pattern(owner[(owner.LastIndexOfAny(['.', '+']) + 1)..]);
        foreach (
            var name in (schema.Properties ?? new Dictionary<string, IOpenApiSchema>())
                .Where(property => IsSecret(property.Value))
                .Select(property => Pattern(property.Key))
        )
        {
            // C# lets no member have its type's name, so a generator adds to it.
            var clashes = string.Equals(
                name.Replace("_", "").Replace("-", ""),
                type?.Replace("_", "").Replace("-", ""),
                StringComparison.OrdinalIgnoreCase
            );
            Rules.Add(
                (
                    type is null ? null
                    : owner!.Contains('.') || owner.Contains('+') ? "*" + type
                    : "*." + type,
                    clashes ? $"*{name}*" : name
                )
            );
        }
    }
}
