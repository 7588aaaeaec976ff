using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using Redacted.Cli.Reading;

namespace Redacted.Cli.OpenApi;

/// <summary>Loads one OpenAPI file, and nothing that it refers to.</summary>
static partial class Specification
{
    public static OpenApiDocument Read(string path)
    {
        var file = TextFile.Read(path, mostMegabytes: 64);
        try
        {
            var document = Parse(file.Text);
            if (file.EncodingFault is not null)
            {
                Errors.Note($"{path}: {file.EncodingFault}. Until then, a rule has * for each letter that was lost.");
            }

            return document;
        }
        catch (InvalidDataException exception)
        {
            var encoding = file.EncodingFault is null ? "" : $"{file.EncodingFault}. As it was read, ";
            throw new InvalidDataException($"this is not a valid OpenAPI document: {encoding}{exception.Message}");
        }
    }

    static OpenApiDocument Parse(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw Invalid("it is empty");
        }

        var isJson = text.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..];
        if (isJson)
        {
            using var json = LenientJson.Parse(text);
            text = JsonSerializer.Serialize(json.RootElement);
        }

        var settings = new OpenApiReaderSettings
        {
            LoadExternalRefs = false,
            RuleSet = ValidationRuleSet.GetEmptyRuleSet(),
        };
        settings.AddYamlReader();
        ReadResult result;
        try
        {
            if (!isJson && text.Contains(MergeKeys.Key, StringComparison.Ordinal))
            {
                text = MergeKeys.Apply(text);
                isJson = true;
            }

            result = OpenApiDocument.Parse(text, isJson ? OpenApiConstants.Json : OpenApiConstants.Yaml, settings);
        }
        catch (Exception exception)
        {
            throw Invalid(
                exception is OpenApiUnsupportedSpecVersionException
                    ? "its version is not 2.0, 3.0 or 3.1"
                    : exception.Message
            );
        }

        // The reader leaves out what it cannot read, which could be the one secret property. A key that it does not
        // know costs nothing.
        var fault = result.Diagnostic?.Errors.FirstOrDefault(error =>
            result.Document is null || !error.Message.Contains("is not a valid property", StringComparison.Ordinal)
        );
        return fault is null && result.Document is { } document
            ? document
            : throw Invalid($"{fault?.Message} {fault?.Pointer}".Trim());
    }

    // A parser quotes the text at fault, and examples in a document can be real.
    static InvalidDataException Invalid(string cause) =>
        new(Quoted().Replace(cause[..Math.Min(cause.Length, 300)], "'...'"));

    [GeneratedRegex(@"'[^']{4,}(?:'|$)")]
    private static partial Regex Quoted();
}
