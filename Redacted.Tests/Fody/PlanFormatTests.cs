using System.Reflection;
using System.Text.Json;
using Mono.Cecil;

namespace Redacted.Tests.Fody;

/// <summary>
/// Users keep woven assemblies. Stored/PlanFormat1.dll was woven from Stored/PlanFormat1.txt, and is never made again.
/// </summary>
public class PlanFormatTests
{
    static readonly JsonSerializerOptions ForLogs = new JsonSerializerOptions().Redact();

    static readonly Compiled Stored = new(
        Path.Combine(Repository.Root, "Redacted.Tests/Fody/Stored/PlanFormat1.dll"),
        [],
        []
    );

    [Test]
    [NonParallelizable] // The fingerprint key belongs to the process.
    public void An_assembly_in_format_1_still_prints_and_logs_as_it_did()
    {
        Fingerprint.SetKey(Attributes.MaskingTests.Key);
        var sample = Stored.Load().GetType("Stored.Sample").GetProperty("Value").GetValue(null);
        Assert.That(
            sample.ToString(),
            Is.EqualTo(
                "Card { Number = ***1234, Mail = <email>, Account = ***#3b8da7a9b156d2a9, Token = open, "
                    + "Copy = ***, Vault = Vault { Content = ***, Label = open } }"
            )
        );
        Assert.That(
            JsonSerializer.Serialize(sample, ForLogs),
            Is.EqualTo(
                """{"Number":"***1234","Mail":"\u003Cemail\u003E","Account":"***#3b8da7a9b156d2a9","Token":"open","Copy":"***","Vault":{"Content":"***","Label":"open"}}"""
            )
        );
    }

    [Test]
    public void Todays_weaver_inherits_from_an_assembly_in_format_1() =>
        Expect.Prints(
            new Snippet("record Safe(string Extra) : Stored.Vault(Extra, \"open\");") { Libraries = [Stored] },
            "new Safe(S)",
            "Safe { Content = ***, Label = open, Extra = *** }"
        );

    [Test]
    public void A_newer_format_fails_a_build_and_masks_in_a_log()
    {
        var library = new Snippet("public record Base(string Name, [Redacted] string Pw);").Weave();
        using (var module = ModuleDefinition.ReadModule(library.Path, new ReaderParameters { ReadWrite = true }))
        {
            var format = module
                .Assembly.CustomAttributes.Single(attribute =>
                    attribute.AttributeType.Name == nameof(AssemblyMetadataAttribute)
                )
                .ConstructorArguments;
            format[1] = new CustomAttributeArgument(format[1].Type, "2");
            module.Write();
        }

        Expect.Reports(
            new Snippet("record Derived() : Base(\"\", \"\");") { Libraries = [library] },
            "RED015",
            "format 2"
        );
        Assert.That(
            JsonSerializer.Serialize(Activator.CreateInstance(library.Load().GetType("Base"), "a", "b"), ForLogs),
            Is.EqualTo("""{"Name":"***","Pw":"***"}""")
        );
    }
}
