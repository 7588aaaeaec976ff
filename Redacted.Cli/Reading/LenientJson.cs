using System.Text.Json;

namespace Redacted.Cli.Reading;

/// <summary>JSON as people write it, with comments and trailing commas.</summary>
static class LenientJson
{
    static readonly JsonDocumentOptions Options = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException exception)
        {
            // The parser's own message quotes the text, which can be a secret.
            var cause = exception.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? "nested too deeply"
                : "not valid";
            throw new InvalidDataException(
                $"the JSON is {cause} at line {exception.LineNumber + 1}, byte {exception.BytePositionInLine + 1}"
            );
        }
    }
}
