using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using Redacted.Names;

namespace Redacted.Cli.OpenApi;

/// <summary>
/// The secret properties of a document, as rules that match the names that code generators give them.
/// </summary>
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

    /// <summary>
    /// A generator makes up the name of an inline schema's type, so its rule has none, and holds for every type.
    /// </summary>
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
    static string Pattern(string name)
    {
        var pattern = NotInIdentifiers().Replace(name, "*");
        return pattern is [>= '0' and <= '9', ..] ? "*" + pattern : pattern;
    }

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
        var pending = new Stack<IOpenApiSchema>([start]);
        while (pending.Count > 0)
        {
            var schema = pending.Pop();
            var isNew = seen.Add(schema);
            if (!isNew)
            {
                continue;
            }

            var parts = schema is OpenApiSchemaReference reference ? [reference.Target] : next(schema);
            foreach (var part in parts.OfType<IOpenApiSchema>())
            {
                pending.Push(part);
            }
        }

        // Only inline schemas and targets remain: asking a reference for anything follows it, perhaps in a circle.
        seen.RemoveWhere(schema => schema is OpenApiSchemaReference);
        return seen;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_-]+")]
    private static partial Regex NotInIdentifiers();

    // A generator may drop the namespace that a schema's name has.
    static string TypePattern(string owner, string type) =>
        owner.AsSpan().ContainsAny('.', '+') ? "*" + type : "*." + type;

    void Claim(IOpenApiSchema schema, string name)
    {
        if (schema is OpenApiSchemaReference || owners.ContainsKey(schema))
        {
            return;
        }

        owners[schema] = name;
        foreach (var part in schema.AllOf ?? [])
        {
            Claim(part, name);
        }
    }

    void Add(IOpenApiSchema schema, string? owner)
    {
        var properties = schema.Properties ?? new Dictionary<string, IOpenApiSchema>();
        foreach (
            var name in properties.Where(property => IsSecret(property.Value)).Select(property => Pattern(property.Key))
        )
        {
            if (owner is null)
            {
                Rules.Add((null, name));
                continue;
            }

            // C# lets no member have its type's name, so a generator adds to it.
            var type = Pattern(owner[(owner.LastIndexOfAny(['.', '+']) + 1)..]);
            var clashes = NamePattern.Normalize(name) == NamePattern.Normalize(type);
            Rules.Add((TypePattern(owner, type), clashes ? $"*{name}*" : name));
        }
    }
}
