using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.DataProtection;

namespace Redacted.Tests.Runtime;

public partial class SecretJsonTests
{
    const string Plain = """{"Key":"hunter2","Pin":1234,"Absent":null}""";

    static readonly Login Sample = new("hunter2", 1234, null);

    static JsonSerializerOptions NewOptions(bool generated) =>
        generated ? new() { TypeInfoResolver = LoginContext.Default } : new();

    [Test]
    public void By_default_the_mask_is_written_and_the_plain_value_is_read([Values] bool generated)
    {
        var options = NewOptions(generated);
        var masked = JsonSerializer.Serialize(Sample, options);
        Assert.That(masked, Is.EqualTo("""{"Key":"***","Pin":"***","Absent":null}"""));
        Assert.That(JsonSerializer.Deserialize<Login>(Plain, options), Is.EqualTo(Sample));
        Assert.That(Refusal(masked, options), Does.Contain("is the mask").And.Contain("RevealSecrets"));
        Assert.That(Refusal("""{"Pin":"hunter2"}""", options), Does.Contain("not a valid Int32"));
        Assert.That(Newtonsoft.Json.JsonConvert.DeserializeObject<Login>(Plain), Is.EqualTo(Sample));
    }

    [Test]
    public void RevealSecrets_writes_and_reads_the_plain_value([Values] bool generated)
    {
        var options = NewOptions(generated).RevealSecrets();
        Assert.That(JsonSerializer.Serialize(Sample, options), Is.EqualTo(Plain));
        Assert.That(JsonSerializer.Deserialize<Login>(Plain, options), Is.EqualTo(Sample));
    }

    [Test]
    public void A_secret_is_a_dictionary_key_in_every_mode()
    {
        var keys = new Dictionary<Secret<int>, int> { [1234] = 1 };
        Assert.That(JsonSerializer.Serialize(keys), Is.EqualTo("""{"***":1}"""));
        foreach (var options in new[] { NewOptions(false).RevealSecrets(), WithAes(1) })
        {
            Assert.That(
                JsonSerializer.Deserialize<Dictionary<Secret<int>, int>>(
                    JsonSerializer.Serialize(keys, options),
                    options
                ),
                Is.EqualTo(keys)
            );
        }
    }

    [Test]
    public void ProtectSecrets_round_trips_and_refuses_another_key(
        [Values("shared", "public", "unauthenticated")] string key,
        [Values] bool generated
    )
    {
        var (options, other) = (Protected(key, generated), Protected(key, generated));
        var json = JsonSerializer.Serialize(Sample, options);
        Assert.That(json, Does.StartWith("""{"Key":"redacted:v1:""").And.Not.Contain("hunter2"));
        Assert.That(JsonSerializer.Deserialize<Login>(json, options), Is.EqualTo(Sample));
        Assert.That(Refusal(json, other), Does.Contain("The key is wrong, or the text was changed"));
        Assert.That(Refusal(json, NewOptions(generated)), Does.Contain("ProtectSecrets"));
        Assert.That(Refusal(Plain, options), Does.Contain("not a protected secret"));
        Assert.That(Refusal(json.Replace(":v1:", ":v2:"), options), Does.Contain("newer format"));
    }

    [Test]
    public void No_changed_character_gives_a_value()
    {
        var options = Protected("unauthenticated", generated: false);
        var text = JsonSerializer.Serialize(Sample.Pin, options).Trim('"');
        foreach (
            var changed in text.SelectMany(
                    (_, at) => "0Aaz-".Select(letter => text.Remove(at, 1).Insert(at, letter.ToString()))
                )
                .Where(changed => changed != text)
        )
        {
            Assert.That(Refusal($$"""{"Pin":"{{changed}}"}""", options), Does.Contain("protected secret"));
        }
    }

    /// <summary>
    /// Made from docs/internals/formats.md with OpenSSL. Users have stored such text: this sample never changes.
    /// </summary>
    [Test]
    public void Format_1_stays_readable()
    {
        const string Stored = "\"redacted:v1:jpZvAtQ-69CWtj4BaQS9iRf7Xkt_UDhmcld1TItGwUc\"";
        Assert.That(JsonSerializer.Deserialize<Secret<string>>(Stored, WithAes(1)).Reveal(), Is.EqualTo("hunter2"));
        Assert.That(JsonSerializer.Serialize(Sample.Key, WithAes(1)), Is.EqualTo(Stored));
    }

    [Test]
    public void A_value_too_long_for_a_public_key_is_refused() =>
        Assert.That(
            () => JsonSerializer.Serialize(Secret.Of(new string('x', 500)), Protected("public", generated: false)),
            Throws.InstanceOf<JsonException>().With.Message.Contains("longer than the key can hold")
        );

    static string Refusal(string json, JsonSerializerOptions options)
    {
        var refusal = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Login>(json, options));
        Assert.That(refusal.ToString(), Does.Not.Contain("hunter2"));
        return refusal.Message;
    }

    static JsonSerializerOptions WithAes(byte fill)
    {
        var aes = Aes.Create();
        aes.Key = [.. Enumerable.Repeat(fill, 32)];
        return NewOptions(false)
            .ProtectSecrets(
                plain => aes.EncryptCbc(plain, new byte[16]),
                cipher => aes.DecryptCbc(cipher, new byte[16])
            );
    }

    static JsonSerializerOptions Protected(string key, bool generated)
    {
        switch (key)
        {
            case "shared":
                var protector = DataProtectionProvider
                    .Create(new DirectoryInfo(Scratch.NewFolder()))
                    .CreateProtector("queue");
                return NewOptions(generated).ProtectSecrets(protector.Protect, protector.Unprotect);
            case "public":
                var (receiver, sender) = (RSA.Create(2048), RSA.Create());
                sender.ImportRSAPublicKey(receiver.ExportRSAPublicKey(), out _);
                return NewOptions(generated)
                    .ProtectSecrets(
                        plain => sender.Encrypt(plain, RSAEncryptionPadding.OaepSHA256),
                        cipher => receiver.Decrypt(cipher, RSAEncryptionPadding.OaepSHA256)
                    );
            default:
                var stream = RandomNumberGenerator.GetBytes(64);
                byte[] Xor(byte[] bytes) => [.. bytes.Zip(stream, (left, right) => (byte)(left ^ right))];
                return NewOptions(generated).ProtectSecrets(Xor, Xor);
        }
    }

    internal sealed record Login(Secret<string> Key, Secret<int> Pin, Secret<Guid> Absent);

    [JsonSerializable(typeof(Login))]
    sealed partial class LoginContext : JsonSerializerContext;
}
