using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using AssemblyToProcess;
using Redacted.CompilerServices;

namespace Redacted.Tests.Runtime;

/// <summary>The serializer's own contracts decide what redacted JSON holds.</summary>
public partial class JsonContractTests
{
    static readonly User Ada = new(1, "ada", "hunter2");
    static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    static IEnumerable<object> CleanValues =>
        [
            new Quoted(1),
            new Strict(1),
            new Populated(),
            new Trimming { Note = "kept back" },
            new Holder(new Leaf("kept back")),
            new
            {
                Memory = new ReadOnlyMemory<int>([1, 2]),
                When = DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(1)),
            },
            new Dictionary<DateTime, Dictionary<DayOfWeek, int>>
            {
                [DateTime.UnixEpoch] = new() { [DayOfWeek.Monday] = 1 },
            },
            new Unlisted(),
            System.Collections.Immutable.ImmutableArray.Create(1, 2),
        ];

    [TestCaseSource(nameof(CleanValues))]
    public void A_clean_value_is_written_byte_for_byte(object value)
    {
        foreach (var declared in (Type[])[value.GetType(), typeof(object)])
        {
            var ours = JsonSerializer.Serialize(value, declared, new JsonSerializerOptions(Indented).Redact());
            Assert.That(
                ours,
                Is.EqualTo(JsonSerializer.Serialize(value, declared, Indented)).And.Not.Contain("kept back")
            );
        }
    }

    [Test]
    public void What_a_context_does_not_list_is_not_written()
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = EnvelopeContext.Default }.Redact();
        Assert.That(
            JsonSerializer.Serialize(new Envelope(Ada, new Unlisted()), options),
            Does.StartWith("""{"User":{"Id":1,"Name":"ada","Password":"***"},""").And.Not.Contain("kept back")
        );
    }

    [Test]
    public void A_type_that_enumerates_its_marked_member_is_masked_whole() =>
        Assert.That(
            Redacted(new { Basket = new Basket { Owner = "ada", Voucher = "hunter2" } }),
            Is.EqualTo("""{"Basket":"***"}""")
        );

    [Test]
    public void A_hidden_member_that_the_serializer_leaves_out_stays_out()
    {
        var options = new JsonSerializerOptions
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            IgnoreReadOnlyProperties = true,
        };
        Assert.That(
            JsonSerializer.Serialize(new Database("db", null), options.Redact()),
            Is.EqualTo("""{"Host":"db"}""")
        );
    }

    [Test]
    public void A_users_modifier_applies_and_cannot_rename_a_member_out_of_its_plan()
    {
        var options = new JsonSerializerOptions().Redact();
        options.TypeInfoResolver = options.TypeInfoResolver.WithAddedModifier(contract =>
        {
            if (contract.Type == typeof(User) && contract.Kind == JsonTypeInfoKind.Object)
            {
                contract.Properties.RemoveAt(1);
                contract.Properties[1].Name = "p";
            }
        });
        Assert.That(JsonSerializer.Serialize(Ada, options), Is.EqualTo("""{"Id":1,"p":"***"}"""));
    }

    [Test]
    public void A_converter_cannot_copy_a_marked_member_out()
    {
        var options = new JsonSerializerOptions { Converters = { new Prying() } }.Redact();
        Assert.That(JsonSerializer.Serialize(new Envelope(Ada, null), options), Is.EqualTo("\"ada/***\""));
    }

    [Test]
    public void Limits_cut_collections_and_leave_the_rest()
    {
        var options = new JsonSerializerOptions().Redact(new() { MaxItems = 2, MaxDepth = 2 });
        var value = new
        {
            A = Enumerable.Range(1, 5),
            B = new { C = new { D = 1 } },
            E = 1,
        };
        Assert.That(
            JsonSerializer.Serialize(value, options),
            Is.EqualTo("""{"A":[1,2,"[too many]"],"B":{"C":"[too deep]"},"E":1}""")
        );
    }

    [Test]
    public void Reveal_shows_a_member_whatever_its_name_and_content()
    {
        var options = new JsonSerializerOptions().Redact(new() { Reveal = Sensitivity.Sensitive });
        Assert.That(
            JsonSerializer.Serialize(Ada with { Password = "pwd=shown" }, options),
            Does.Contain("\"pwd=shown\"")
        );
    }

    [Test]
    public void An_exception_is_written_to_its_end() =>
        Assert.That(
            Redacted<Exception>(Assert.Throws<IOException>(() => throw new IOException("pwd=hunter2"))),
            Does.Contain("pwd=***").And.Contain("StackTrace").And.Not.Contain("hunter")
        );

    [Test]
    public void Woven_code_gets_a_copy_that_masks_only_marks()
    {
        var given = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        var value = new
        {
            Token = "pwd=shown",
            Users = new object[] { Ada },
            Held = Secret.Of("hunter2"),
        };
        Assert.That(
            JsonSerializer.Serialize(value, LoggedJson.Options(given)),
            Is.EqualTo("""{"token":"pwd=shown","users":[{"id":1,"name":"ada","password":"***"}],"held":"***"}""")
        );
        Assert.That(LoggedJson.Options(given), Is.SameAs(LoggedJson.Options(given)));
        Assert.That(JsonSerializer.Serialize(Ada, given), Does.Contain("hunter2"));
        Assert.That(JsonSerializer.Serialize(Ada, LoggedJson.Options(null)), Does.Contain("\"Password\":\"***\""));
    }

    static string Redacted<T>(T value) => JsonSerializer.Serialize(value, new JsonSerializerOptions().Redact());

    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    sealed record Quoted(int Number);

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    sealed record Strict(int Number);

    [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
    sealed class Populated
    {
        public List<int> Numbers { get; } = [1];
    }

    sealed class Trimming : IJsonOnSerializing
    {
        public string Note { get; set; }

        public void OnSerializing() => Note = Note[..2];
    }

    [JsonPolymorphic(UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.FallBackToBaseType)]
    [JsonDerivedType(typeof(Branch), "branch")]
    record Trunk;

    sealed record Branch : Trunk;

    sealed record Leaf(string Note) : Trunk;

    sealed record Holder(Trunk Content)
    {
        public Trunk Other { get; } = new Branch();
    }

    sealed class Unlisted
    {
        [JsonIgnore]
        public string Note { get; } = "kept back";
    }

    sealed record Envelope(User User, object Content);

    sealed class Prying : JsonConverter<Envelope>
    {
        public override Envelope Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Envelope value, JsonSerializerOptions options) =>
            writer.WriteStringValue($"{value.User.Name}/{value.User.Password}");
    }

    [JsonSerializable(typeof(Envelope))]
    sealed partial class EnvelopeContext : JsonSerializerContext;
}
