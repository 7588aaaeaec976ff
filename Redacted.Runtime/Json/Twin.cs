using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Redacted.Json;

/// <summary>
/// A property that stands before a real one, since an <c>int</c> property cannot write <c>"***"</c>. Its name is the
/// real name behind a marker, and <see cref="JsonEditor"/> takes the marker off:
/// <code>"‹marker›pin": ["***"]   becomes   "pin": "***"</code>
/// Its value is a replacement in an array, or a note about the real property that follows.
/// </summary>
static class Twin
{
    /// <summary>The real property follows, and its name is no reason to hide it.</summary>
    public const string NameIsJudged = "false";

    /// <summary>The real property follows, and the user has asked to reveal it.</summary>
    public const string IsRevealed = "true";

    /// <summary>
    /// What follows are an object's members, to which the limit for a collection's items does not apply.
    /// </summary>
    public const string AreMembers = "null";

    /// <summary>It is random, so that no key in the user's data can pass for a twin.</summary>
    public static readonly string Marker = Guid.NewGuid().ToString("N");

    public static readonly byte[] Utf8Marker = Encoding.UTF8.GetBytes(Marker);

    /// <param name="real">The property that it stands before.</param>
    /// <param name="name">The name behind the marker.</param>
    /// <param name="declaringType">The type that has that property.</param>
    /// <param name="decide">Gives the twin's JSON for an owner, or null when the twin has nothing to say.</param>
    public static JsonPropertyInfo Of(
        JsonPropertyInfo real,
        string name,
        Type declaringType,
        Func<object, string?> decide
    )
    {
        var twin = JsonMetadataServices.CreatePropertyInfo(
            real.Options,
            new JsonPropertyInfoValues<Json>
            {
                IsProperty = true,
                IsPublic = true,
                DeclaringType = declaringType,
                PropertyName = Marker + name,
                JsonPropertyName = Marker + name,
                Getter = owner => decide(owner) is { } json ? new Json(json) : null,
            }
        );
        twin.Order = real.Order;
        twin.ShouldSerialize = static (_, json) => json is not null;
        return twin;
    }

    public static string Replacing(string json) => $"[{json}]";

    /// <summary>Knows the type of a twin's value, which no source-generated context lists.</summary>
    public sealed class Resolver : IJsonTypeInfoResolver
    {
        public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options) =>
            type == typeof(Json) ? JsonMetadataServices.CreateValueInfo<Json>(options, new Converter()) : null;
    }

    sealed record Json(string Text);

    sealed class Converter : JsonConverter<Json>
    {
        public override Json Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A twin is only written.");

        public override void Write(Utf8JsonWriter writer, Json value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text, skipInputValidation: true);
    }
}
