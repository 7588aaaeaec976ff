using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.Metadata.JsonMetadataServices;

namespace Redacted.Secrets;

/// <summary>The serializer's own converters, for plain values that a source-generated context does not list.</summary>
static class BuiltInConverters
{
    static readonly JsonConverter[] All =
    [
        StringConverter,
        BooleanConverter,
        CharConverter,
        ByteConverter,
        SByteConverter,
        Int16Converter,
        UInt16Converter,
        Int32Converter,
        UInt32Converter,
        Int64Converter,
        UInt64Converter,
        SingleConverter,
        DoubleConverter,
        DecimalConverter,
        GuidConverter,
        ByteArrayConverter,
        UriConverter,
        DateTimeConverter,
        DateTimeOffsetConverter,
        DateOnlyConverter,
        TimeOnlyConverter,
        TimeSpanConverter,
    ];

    public static JsonConverter? For(Type type) => Array.Find(All, converter => converter.Type == type);
}
