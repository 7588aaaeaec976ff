using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Redacted.Json;

/// <summary>
/// Resolves the contracts of the user's options, in which our converter takes every type. The serializer refuses a
/// converter on a type that has settings for its members or lists its derived types. Those apply in the inner options.
/// </summary>
sealed class OuterResolver(IJsonTypeInfoResolver resolver) : IJsonTypeInfoResolver
{
    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        if (!RedactingConverterFactory.IsIn(options))
        {
            return resolver.GetTypeInfo(type, options);
        }

        JsonTypeInfo? contract;
        try
        {
            contract = resolver.GetTypeInfo(type, options);
        }
        catch (InvalidOperationException) when (JsonSerializer.IsReflectionEnabledByDefault)
        {
            // If the type is at fault, and not our converter, the inner options fail on it in the same way.
            contract = WithoutAttributes(type, options);
        }

        if (contract is { Kind: JsonTypeInfoKind.None })
        {
            contract.PolymorphismOptions = null;
            contract.NumberHandling = null;
        }

        return contract;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only where the serializer uses reflection.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "As for IL2026.")]
    static JsonTypeInfo WithoutAttributes(Type type, JsonSerializerOptions options) =>
        JsonTypeInfo.CreateJsonTypeInfo(type, options);
}
