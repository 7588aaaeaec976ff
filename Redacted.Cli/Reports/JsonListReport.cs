using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Redacted.Cli.Reports;

/// <summary>A JSON document around a list of findings.</summary>
abstract class JsonListReport : Report
{
    protected Utf8JsonWriter Json => field ??= new(Pending, new JsonWriterOptions { Indented = true });

    protected abstract JsonObject Describe(Place place);

    /// <summary>Writes all that follows the list.</summary>
    protected abstract void Close();

    protected void Write(string name, JsonNode value)
    {
        Json.WritePropertyName(name);
        value.WriteTo(Json);
    }

    protected sealed override void Write(Place place)
    {
        Describe(place).WriteTo(Json);
        Json.Flush();
    }

    protected sealed override void WriteSummary()
    {
        Json.WriteEndArray();
        Close();
        Json.Flush();
        Encoding.UTF8.GetBytes(Environment.NewLine, Pending);
    }
}
