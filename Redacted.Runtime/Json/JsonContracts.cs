using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Redacted.Fody.Names;
using Redacted.Logging;
using Redacted.Walking;

namespace Redacted.Json;

/// <summary>A member as the serializer would write it, with the options that a converter of its own needs.</summary>
sealed record JsonMember(Member Member, JsonPropertyInfo Property, JsonSerializerOptions? Converting) : Member(Member);

/// <summary>How the user's options would write each type without us: names, ignored members and converters.</summary>
sealed class JsonContracts(JsonSerializerOptions outer, Redactor redactor)
{
    readonly ConcurrentDictionary<(JsonTypeInfo, Shape), Member[]> members = new();

    public JsonSerializerOptions Plain => field ??= Copy(null);

    /// <summary>For running a converter. Whatever it passes on to the serializer comes back to the walk.</summary>
    public JsonSerializerOptions ForLeaves => field ??= Copy(new RedactingConverterFactory(redactor, this));

    /// <summary>Whether a converter writes the type, and may: one for a type with hidden members could write them under any name.</summary>
    public bool IsLeaf(Type type) =>
        type != typeof(object)
        && Plain.TryGetTypeInfo(type, out var contract)
        && contract.Kind == JsonTypeInfoKind.None
        && Shape.Of(Nullable.GetUnderlyingType(type) ?? type) is { Plan.IsEmpty: true, Kind: not Kind.Secret };

    /// <summary>The serializer goes by the declared type, unless that is <c>object</c> or lists its derived types.</summary>
    public JsonTypeInfo? For(Type declared, Type actual)
    {
        Plain.TryGetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared, out var contract);
        for (
            var type = declared == typeof(object) || contract is not { PolymorphismOptions: null } ? actual : null;
            type is not null && type != typeof(object);
            type = type.BaseType
        )
        {
            if (Plain.TryGetTypeInfo(type, out var own))
            {
                return own;
            }
        }

        return declared == typeof(object) ? null : contract;
    }

    public Member[] MembersOf(JsonTypeInfo contract, Shape shape) =>
        members.GetOrAdd((contract, shape), key =>
            [
                .. contract
                    .Properties.Where(IsWritten)
                    .Select(property => new JsonMember(
                        Describe(property, contract.Type, shape),
                        property,
                        Converting(property)
                    )),
            ]
        );

    static Member Describe(JsonPropertyInfo property, Type declared, Shape shape)
    {
        var name = (property.AttributeProvider as MemberInfo)?.Name ?? NameOf(property, declared);
        var hiding = name is null
            ? (shape.Plan.IsEmpty ? null : Hiding.Unknown)
            : shape.Plan.HidingOf(name) ?? (declared.IsInterface ? RecordedPlan.Of(declared).HidingOf(name) : null);
        return new Member(
            name ?? property.Name,
            property.Name,
            property.Get!,
            hiding,
            name is not null && shape.Plan.IsOptedOut(name),
            IsStored: false
        );
    }

    // A context generated for .NET 8 does not say which member a property comes from.
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A member that is not found is masked.")]
    static string? NameOf(JsonPropertyInfo property, Type type) =>
        type.GetMembers(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(member => member is PropertyInfo or FieldInfo { IsPublic: true })
            .Where(member =>
                member.GetCustomAttribute<JsonPropertyNameAttribute>() is { } renamed
                    ? renamed.Name == property.Name
                    : NamePattern.Normalize(member.Name) == NamePattern.Normalize(property.Name)
            )
            .Select(member => member.Name)
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : null;

    bool IsWritten(JsonPropertyInfo property) =>
        property.Get is not null
        && !(
            property.Set is null
            && property.ShouldSerialize is null
            && (property.AttributeProvider is FieldInfo ? Plain.IgnoreReadOnlyFields : Plain.IgnoreReadOnlyProperties)
            && Shape.Of(property.PropertyType).Kind is not (Kind.Sequence or Kind.Dictionary)
        );

    JsonSerializerOptions? Converting(JsonPropertyInfo property)
    {
        if (property is { CustomConverter: null, NumberHandling: null })
        {
            return null;
        }

        var options = new JsonSerializerOptions(ForLeaves)
        {
            NumberHandling = property.NumberHandling ?? ForLeaves.NumberHandling,
        };
        if (property.CustomConverter is { } converter)
        {
            options.Converters.Insert(0, converter);
        }

        options.MakeReadOnly();
        return options;
    }

    JsonSerializerOptions Copy(JsonConverter? first)
    {
        var copy = new JsonSerializerOptions(outer) { ReferenceHandler = null };
        copy.Converters.Clear();
        foreach (
            var converter in outer
                .Converters.Where(converter =>
                    converter is not (RedactingConverterFactory or CompilerServices.SecretJsonConverterFactory)
                )
                .Prepend(first)
                .OfType<JsonConverter>()
        )
        {
            copy.Converters.Add(converter);
        }

        copy.MakeReadOnly();
        return copy;
    }
}
