using System.Text.Json.Nodes;
using Microsoft.OpenApi.YamlReader;
using SharpYaml.Serialization;

namespace Redacted.Cli.OpenApi;

/// <summary>YAML's <c>&lt;&lt;: *other</c>, which the OpenAPI reader takes for an unknown key and drops.</summary>
static class MergeKeys
{
    public const string Key = "<<";

    /// <returns>The document as JSON, with the merged members in their places.</returns>
    public static string Apply(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        var root = stream.Documents[0].ToJsonNode();
        Apply(root);
        return root.ToJsonString();
    }

    static void Apply(JsonNode? node)
    {
        var children = node switch
        {
            JsonObject mapping => mapping.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
        foreach (var child in children)
        {
            Apply(child);
        }

        if (node is JsonObject target && target[Key] is { } merged)
        {
            target.Remove(Key);
            IEnumerable<JsonNode?> sources = merged is JsonArray several ? several : [merged];
            foreach (var (name, value) in sources.OfType<JsonObject>().SelectMany(source => source))
            {
                target.TryAdd(name, value?.DeepClone());
            }
        }
    }
}
