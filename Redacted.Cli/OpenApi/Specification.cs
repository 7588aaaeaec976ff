using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using Redacted.Cli.Reading;

namespace Redacted.Cli.OpenApi;

/// <summary>Loads one OpenAPI file, and nothing that it refers to.</summary>
static partial class Specification
{
    const int MostCharacters = 64 * 1024 * 1024;

    public static OpenApiDocument Read(string path)
    {
        var text = TextOf(path);
        var settings = new OpenApiReaderSettings
        {
            LoadExternalRefs = false,
            RuleSet = ValidationRuleSet.GetEmptyRuleSet(),
        };
        settings.AddYamlReader();
        ReadResult result;
        try
        {
            result = OpenApiDocument.Parse(
                text,
                text.AsSpan().TrimStart() is ['{', ..] ? OpenApiConstants.Json : OpenApiConstants.Yaml,
                settings
            );
        }
        catch (Exception exception)
        {
            throw Invalid(
                exception is OpenApiUnsupportedSpecVersionException
                    ? "its version is not 2.0, 3.0 or 3.1"
                    : exception.Message
            );
        }

        // The reader leaves out what it cannot read, which could be the one secret property. A key that it does not know costs nothing.
        var fault = result.Diagnostic?.Errors.FirstOrDefault(error =>
            result.Document is null || !error.Message.Contains("is not a valid property", StringComparison.Ordinal)
        );
        return fault is null && result.Document is { } document
            ? document
            : throw Invalid($"{fault?.Message} {fault?.Pointer}".Trim());
    }

    static string TextOf(string path)
    {
        using var reader = new StreamReader(Input.OpenRaw(path));
        var text = new System.Text.StringBuilder();
        var block = new char[64 * 1024];
        while (reader.Read(block) is > 0 and var count)
        {
            if (text.Append(block, 0, count).Length > MostCharacters)
            {
                throw new InvalidDataException("this is larger than 64 MB, the limit for an OpenAPI document");
            }
        }

        // UTF-16 without a byte order mark has zero bytes between the letters that matter here.
        return text.Replace("\0", "").ToString() is var whole && !string.IsNullOrWhiteSpace(whole)
            ? whole
            : throw Invalid("it is empty");
    }

    // A parser quotes the text at fault, and examples in a document can be real.
    static InvalidDataException Invalid(string cause) =>
        new($"this is not a valid OpenAPI document: {Quoted().Replace(cause[..Math.Min(cause.Length, 300)], "'...'")}");

    [GeneratedRegex(@"'[^']{4,}(?:'|$)")]
    private static partial Regex Quoted();
}
