using System.Text.Json;
using Redacted.Cli.Reading;

namespace Redacted.Cli.Auditing;

/// <summary>Reads which sinks <c>appsettings.json</c> and its variants give Serilog, and nothing else of them.</summary>
static class SerilogSettings
{
    public static List<string> SinksIn(IEnumerable<string> files, Outcome outcome)
    {
        var sinks = new List<string>();
        foreach (var path in files.Where(IsSettings))
        {
            try
            {
                using var settings = LenientJson.Parse(File.ReadAllText(path));
                var lists = Named(settings.RootElement, "Serilog")
                    .SelectMany(serilog => Named(serilog, "WriteTo").Concat(Named(serilog, "AuditTo")));
                sinks.AddRange(lists.SelectMany(Items).SelectMany(NamesOf));
            }
            catch (Exception exception) when (Errors.IsOfInput(exception))
            {
                outcome.Fail(path, exception);
            }
        }

        return sinks;
    }

    static bool IsSettings(string path) =>
        Path.GetFileName(path).StartsWith("appsettings.", StringComparison.OrdinalIgnoreCase)
        && path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    /// <summary>A sink is its name, or an object with one. One that wraps others, such as Async, stands for those.</summary>
    static IEnumerable<string> NamesOf(JsonElement sink)
    {
        var name = Named(sink, "Name").DefaultIfEmpty(sink).First();
        var wrapped = Named(sink, "Args")
            .SelectMany(arguments => Named(arguments, "configure"))
            .SelectMany(Items)
            .ToList();
        if (name.ValueKind != JsonValueKind.String)
        {
            return [];
        }

        return wrapped.Count > 0 && !name.ValueEquals("Redacted") ? wrapped.SelectMany(NamesOf) : [name.ToString()];
    }

    static IEnumerable<JsonElement> Items(JsonElement list) =>
        list.ValueKind switch
        {
            JsonValueKind.Array => list.EnumerateArray(),
            JsonValueKind.Object => list.EnumerateObject().Select(property => property.Value),
            _ => [],
        };

    static IEnumerable<JsonElement> Named(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object
            ? parent
                .EnumerateObject()
                .Where(property => name.Equals(property.Name, StringComparison.OrdinalIgnoreCase))
                .Select(property => property.Value)
            : [];
}
