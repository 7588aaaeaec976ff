using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Json;

/// <summary>Changes the serializer's own contracts, so that each property that it writes is judged first.</summary>
/// <param name="policy">The logger's options.</param>
/// <param name="plain">The user's options without us.</param>
/// <param name="foundOpaqueConverter">Told of a converter that is given whole objects.</param>
sealed class MaskingContracts(Policy policy, JsonSerializerOptions plain, Action foundOpaqueConverter)
{
    public void Modify(JsonTypeInfo contract)
    {
        if (contract.Kind == JsonTypeInfoKind.None)
        {
            NoteConverter(contract.Converter, contract.Type);
        }

        if (contract.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        TrackPath(contract);
        var hasManyMembers = contract.Properties.Count >= policy.Limits.MaxItems;
        for (var i = contract.Properties.Count - 1; i >= 0; i--)
        {
            var property = contract.Properties[i];
            if (!IsWritten(property))
            {
                continue;
            }

            NoteConverter(property.CustomConverter, property.PropertyType);
            var judged = new JudgedProperty(policy, plain, contract.Type, property);
            if (property.IsExtensionData)
            {
                judged.GuardExtensionData();
            }
            else
            {
                contract.Properties.Insert(i, judged.CreateTwin());
            }
        }

        if (hasManyMembers)
        {
            var note = Twin.Of(contract.Properties[0], Twin.Marker, contract.Type, _ => Twin.AreMembers);
            note.Order = int.MinValue;
            contract.Properties.Insert(0, note);
        }
    }

    static void TrackPath(JsonTypeInfo contract)
    {
        var before = contract.OnSerializing;
        var after = contract.OnSerialized;
        contract.OnSerializing = value =>
        {
            SerializerRun.Current.Path.Add(value);
            before?.Invoke(value);
        };
        contract.OnSerialized = value =>
        {
            after?.Invoke(value);
            SerializerRun.Current.Leave(value);
        };
    }

    void NoteConverter(object? converter, Type type)
    {
        var assembly = converter?.GetType().Assembly;
        var isUsers =
            assembly is not null && assembly != typeof(JsonSerializer).Assembly && assembly != GetType().Assembly;
        if (isUsers && !Kinds.IsLeaf(type))
        {
            foundOpaqueConverter();
        }
    }

    // A property with a ShouldSerialize is no longer subject to the options for read-only members. Ours will have one.
    bool IsWritten(JsonPropertyInfo property)
    {
        if (property.Get is null)
        {
            return false;
        }

        var isField = property.AttributeProvider is System.Reflection.FieldInfo;
        var ignoresReadOnly = isField ? plain.IgnoreReadOnlyFields : plain.IgnoreReadOnlyProperties;
        var isReadOnly = property is { Set: null, ShouldSerialize: null };
        return !ignoresReadOnly || !isReadOnly || IsCollection(property);
    }

    bool IsCollection(JsonPropertyInfo property) =>
        property.CustomConverter is null
        && plain.TryGetTypeInfo(property.PropertyType, out var contract)
        && contract.Kind is JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary;
}
