using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Redacted.Logging;
using Redacted.Walking;

namespace Redacted.Json;

/// <summary>Builds the JSON of a value. The serializer's contracts say what is written, and the plan what is hidden.</summary>
sealed class JsonWalk(Redactor redactor, JsonContracts contracts, Type root) : Walk<JsonNode?>(redactor)
{
    static readonly JsonNode Skipped = new JsonObject();

    // What the value in hand is declared as, and what the items of the collection in hand are.
    Type declared = root;
    Type items = typeof(object);
    object? owner;
    JsonTypeInfo? contract;

    protected override JsonNode? Scalar(object? value) =>
        value switch
        {
            null => null,
            string text => JsonValue.Create(text),
            _ when contracts.IsLeaf(value.GetType()) => JsonSerializer.SerializeToNode(
                value,
                contracts.ForLeaves.GetTypeInfo(value.GetType())
            ),

            // A source-generated context knows only the types that it lists.
            bool flag => JsonValue.Create(flag),
            int or long or decimal => JsonValue.Create(Convert.ToDecimal(value, CultureInfo.InvariantCulture)),
            double number when double.IsFinite(number) => JsonValue.Create(number),
            _ => JsonValue.Create(Convert.ToString(value, CultureInfo.InvariantCulture)),
        };

    protected override Member[] MembersOf(object value, Shape shape) =>
        contract?.Kind == JsonTypeInfoKind.Object ? contracts.MembersOf(contract, shape) : shape.Members;

    protected override JsonNode? Child(object? value, Member? member)
    {
        if (member is not JsonMember { Property: var property, Converting: var converting })
        {
            declared = member is null ? items : typeof(object);
            return Visit(value);
        }

        if (!(property.ShouldSerialize?.Invoke(owner!, value) ?? !IsIgnored(value, property.PropertyType)))
        {
            return Skipped;
        }

        declared = property.PropertyType;
        return
            converting is not null
            && value is not null
            && Shape.Of(value.GetType()) is { Plan.IsEmpty: true, Kind: not Kind.Secret }
            && (property.CustomConverter is not null || contracts.IsLeaf(declared))
            ? Converted(value, converting.GetTypeInfo(declared))
            : Visit(value);
    }

    protected override JsonNode? Visit(object value, Shape shape)
    {
        var (outer, polymorphism) = ((items, owner, contract), contracts.For(declared, declared)?.PolymorphismOptions);
        contract = contracts.For(declared, shape.Type);
        try
        {
            if (
                shape is { Plan.IsEmpty: true, Kind: not Kind.Secret }
                && contract is not null
                && contracts.IsLeaf(contract.Type)
            )
            {
                return Converted(value, contracts.ForLeaves.GetTypeInfo(contract.Type));
            }

            (items, owner) = (ItemsOf(contract is null ? shape : Shape.Of(contract.Type)), value);
            var node = base.Visit(value, shape);
            return
                node is JsonObject fields
                && polymorphism
                    ?.DerivedTypes.FirstOrDefault(derived => derived.DerivedType == contract?.Type)
                    .TypeDiscriminator
                    is { } name
                ? Join([new(polymorphism.TypeDiscriminatorPropertyName, Scalar(name)), .. Detach(fields)])
                : node;
        }
        finally
        {
            (items, owner, contract) = outer;
        }
    }

    protected override JsonNode? Build(object value, Shape shape, List<Field<JsonNode?>> fields, bool isChanged)
    {
        if (shape.Kind == Kind.Sequence)
        {
            return new JsonArray([.. fields.Select(field => field.Node)]);
        }

        // The serializer writes a list of pairs as a list.
        if (contract?.Kind == JsonTypeInfoKind.Enumerable && shape.Kind == Kind.Dictionary)
        {
            string Named(string name) => contracts.Plain.PropertyNamingPolicy?.ConvertName(name) ?? name;
            return new JsonArray([
                .. fields.Select(field => new JsonObject
                {
                    [Named("Key")] = Scalar(field.Key),
                    [Named("Value")] = field.Node,
                }),
            ]);
        }

        var policy = shape.Kind == Kind.Dictionary ? contracts.Plain.DictionaryKeyPolicy : null;
        return Join(
            fields
                .Where(field => field.Node != Skipped)
                .SelectMany(field =>
                    field.Member is JsonMember { Property.IsExtensionData: true } && field.Node is null or JsonObject
                        ? Detach(field.Node as JsonObject ?? [])
                        :
                        [
                            new(
                                Convert.ToString(field.Key, CultureInfo.InvariantCulture) is { } key
                                    ? policy?.ConvertName(key) ?? key
                                    : "",
                                field.Node
                            ),
                        ]
                )
        );
    }

    static Type ItemsOf(Shape shape) =>
        (Kinds.IsPair(shape.ItemType) ? shape.ItemType!.GenericTypeArguments.LastOrDefault() : shape.ItemType)
        ?? typeof(object);

    static List<KeyValuePair<string, JsonNode?>> Detach(JsonObject fields)
    {
        var detached = fields.ToList();
        fields.Clear();
        return detached;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "An instance of the type exists.")]
    static object DefaultOf(Type type) => RuntimeHelpers.GetUninitializedObject(type);

    JsonObject Join(IEnumerable<KeyValuePair<string, JsonNode?>> fields)
    {
        var keys = new Keys(Redactor);
        return new(fields.Select(field => KeyValuePair.Create((string)keys.Unique(field.Key), field.Value)));
    }

    bool IsIgnored(object? value, Type type) =>
        contracts.Plain.DefaultIgnoreCondition switch
        {
            JsonIgnoreCondition.WhenWritingNull => value is null,
            JsonIgnoreCondition.WhenWritingDefault => value is null
                || (type == value.GetType() && type.IsValueType && value.Equals(DefaultOf(type))),
            _ => false,
        };

    // A converter's output has no plan, but it has names and text.
    JsonNode? Converted(object value, JsonTypeInfo writer)
    {
        if (
            Trail.Current.Enter(
                value,
                Redactor.Limits with
                {
                    MaxDepth = Redactor.Limits.MaxDepth + 1,
                    MaxValues = int.MaxValue,
                }
            ) is
            { } placeholder
        )
        {
            return Changed(placeholder);
        }

        try
        {
            return Scrub(JsonSerializer.SerializeToElement(value, writer));
        }
        finally
        {
            Trail.Current.Leave();
        }
    }

    JsonNode? Scrub(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.String => Visit(element.GetString()),
            JsonValueKind.Array => new JsonArray([.. element.EnumerateArray().Select(Scrub)]),
            JsonValueKind.Object => Join(ScrubFields(element)),
            _ => JsonValue.Create(element),
        };

    IEnumerable<KeyValuePair<string, JsonNode?>> ScrubFields(JsonElement element)
    {
        var texts = element
            .EnumerateObject()
            .Where(field => field.Value.ValueKind == JsonValueKind.String)
            .Select(field => KeyValuePair.Create(field.Name, (object?)field.Value.GetString()));
        foreach (var field in element.EnumerateObject())
        {
            var name = Redactor.JudgedName(field.Name, texts);
            if (!Redactor.Names.IsMatch(name))
            {
                yield return new(Redactor.Scrub(field.Name), Scrub(field.Value));
            }
            else if (!Redactor.RemovesNames)
            {
                yield return new(
                    Redactor.Scrub(field.Name),
                    Visit(Redactor.Replacement(name, field.Value.ToString())?.ToString())
                );
            }
        }
    }
}
