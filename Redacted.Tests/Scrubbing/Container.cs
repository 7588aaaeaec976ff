using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsvHelper;
using CsvHelper.Configuration;

namespace Redacted.Tests.Scrubbing;

/// <summary>A log format, written and read by code that is not ours wherever .NET has such code.</summary>
/// <param name="Name">For a failure's message.</param>
/// <param name="Write">Makes a record whose fields are "ada", the text, and "200".</param>
/// <param name="Read">Gives a record's fields, and throws if it is not well-formed.</param>
sealed record Container(string Name, Func<string, string> Write, Func<string, string[]> Read)
{
    static readonly JsonSerializerOptions Relaxed = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Container[] All { get; } =
    [
        new(
            "JSON",
            text =>
                JsonSerializer.Serialize(
                    new
                    {
                        user = "ada",
                        text,
                        status = "200",
                    }
                ),
            ReadJson
        ),
        new(
            "relaxed JSON",
            text =>
                JsonSerializer.Serialize(
                    new
                    {
                        user = "ada",
                        text,
                        n = "200",
                    },
                    Relaxed
                ),
            ReadJson
        ),
        Delimited("CSV", ","),
        Delimited("CSV with semicolons", ";"),
        Delimited("TSV", "\t"),
        new("XML text", text => Event(text), ReadXml),
        new("XML attribute", text => Event(new XAttribute("Text", text)), ReadXml),
        new("logfmt", text => $"user=ada msg={LogfmtValue(text)} status=200", ReadLogfmt),
        new("nginx", text => $"ada \"{NginxValue(text)}\" 200", ReadNginx),
    ];

    public string Unwrap(string record)
    {
        var fields = Read(record);
        return fields is ["ada", var text, "200"] ? text : throw new FormatException($"{Name} has lost its fields.");
    }

    public override string ToString() => Name;

    static string[] ReadJson(string json)
    {
        using var document = JsonDocument.Parse(json);
        return [.. document.RootElement.EnumerateObject().Select(member => member.Value.GetString())];
    }

    static Container Delimited(string name, string delimiter)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = delimiter };
        return new Container(name, Write, Read);

        string Write(string text)
        {
            using var output = new StringWriter();
            using var csv = new CsvWriter(output, options);
            csv.WriteRecords([
                new
                {
                    User = "ada",
                    Text = text,
                    Status = 200,
                },
            ]);
            return output.ToString();
        }

        string[] Read(string table)
        {
            using var csv = new CsvParser(new StringReader(table), options);
            var rows = new List<string[]>();
            while (csv.Read())
            {
                rows.Add(csv.Record);
            }

            return rows is [["User", "Text", "Status"], var row] ? row : [];
        }
    }

    // A line end in an element's text is written as a reference, as a logger does that keeps an event on one line.
    static string Event(object content) =>
        new XElement("Event", new XElement("User", "ada"), new XElement("Data", content), new XElement("Status", 200))
            .ToString(SaveOptions.DisableFormatting)
            .ReplaceLineEndings("&#xA;");

    static string[] ReadXml(string xml) =>
        [.. XElement.Parse(xml).Elements().Select(element => element.FirstAttribute?.Value ?? element.Value)];

    // This follows go-logfmt, which quotes as JSON does, and only where it must.
    static string LogfmtValue(string text) =>
        text.Any(letter => letter is <= ' ' or '=' or '"') ? JsonSerializer.Serialize(text, Relaxed) : text;

    static string[] ReadLogfmt(string line) =>
        [
            .. Regex
                .Match(line, """^(?:\w+=("(?:[^"\\]|\\.)*"|[^\s"]*)(?: |$))+$""")
                .Groups[1]
                .Captures.Select(value =>
                    value.Value is ['"', ..] ? JsonSerializer.Deserialize<string>(value.Value) : value.Value
                ),
        ];

    static string NginxValue(string text) =>
        string.Concat(
            Encoding
                .UTF8.GetBytes(text)
                .Select(code => code is < 32 or > 126 or 34 or 92 ? $@"\x{code:X2}" : $"{(char)code}")
        );

    static string[] ReadNginx(string line)
    {
        var fields = Regex.Match(line, """^(\w+) "((?:[^"\\]|\\x[0-9A-F]{2})*)" (\d+)$""").Groups;
        var text = Uri.UnescapeDataString(fields[2].Value.Replace("%", "%25").Replace(@"\x", "%"));
        return [fields[1].Value, text, fields[3].Value];
    }
}
