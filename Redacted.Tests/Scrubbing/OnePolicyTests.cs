using Redacted.Tests.AspNetCore;
using Redacted.Tests.Logging;

namespace Redacted.Tests.Scrubbing;

/// <summary>The names in a program's rules reach the adapters with no option set.</summary>
[NonParallelizable]
public class OnePolicyTests
{
    const string Rules = """
        <Member Name="*Voucher" />
        <Member Type="Order" Name="Note" />
        <Member Name="*" />
        <Parameter Name="riddle" />
        <Except Name="SampleVoucher" />
        <Except Name="CursorToken" />
        <Except Type="Order" Name="Pin" />
        """;

    EntryAssembly program;

    [OneTimeSetUp]
    public void Weave() =>
        program = EntryAssembly.Use(
            Example.Compile("", "record Order(string Note, string Pin);", Rules).Module.Assembly
        );

    [OneTimeTearDown]
    public void Restore() => program.Dispose();

    static IEnumerable<Call> CallsWith(string name) =>
        [
            new($"Got {{{name}}}", "fig"),
            new("Got {@All}", new Dictionary<string, string> { [name] = "fig" }),
            new("Got {Body}", $$"""{"{{name}}":"fig"}"""),
        ];

    [Test]
    public void A_name_is_hidden_as_a_placeholder_a_key_and_a_field(
        [Values("GiftVoucher", "gift_voucher", "Riddle", "Pin")] string name
    ) => Assert.That(CallsWith(name).SelectMany(call => EveryHost.Write(call).Showing("fig")), Is.Empty);

    [Test]
    public void A_name_that_is_excepted_or_bound_to_a_type_is_shown(
        [Values("SampleVoucher", "CursorToken", "Note", "Other")] string name
    ) => Assert.That(CallsWith(name).SelectMany(call => EveryHost.Write(call).Values), Is.All.Contains("fig"));

    [Test]
    public void The_options_beat_the_rules()
    {
        var redactor = new LogRedactor(new() { Names = ["SampleVoucher"], ExcludedNames = ["GiftVoucher"] });
        Assert.That(
            redactor.RedactText("SampleVoucher=fig GiftVoucher=fig"),
            Is.EqualTo("SampleVoucher=*** GiftVoucher=fig")
        );
    }

    [Test]
    public void A_member_keeps_the_treatment_of_its_rule()
    {
        var run = Example.Compile(
            "List<object> made",
            "made.Add(new Gift(\"GIFT-42\", \"555-0100\")); record Gift(string Voucher, string Phone);",
            """<Member Name="Voucher" ShowLast="2" /><Member Name="Phone" Level="Internal" />"""
        );
        using var other = EntryAssembly.Use(run.Module.Assembly);
        List<object> made = [];
        run.Invoke(null, [made]);
        var outputs = EveryHost.Write(new Call("{@Gift}", made[0]), new() { Reveal = Sensitivity.Internal });
        Assert.That(outputs.Values, Is.All.Contain("***42"));
        Assert.That((string[])[outputs["Serilog JSON"], outputs["NLog JSON"]], Is.All.Contain("555-0100"));
    }

    [Test]
    public void A_library_that_is_not_loaded_yet_adds_names_and_takes_back_only_its_own()
    {
        var library = new Snippet("public class Shelf { }")
        {
            Config =
                """<Redacted><Member Name="*Coupon" /><Except Name="SampleCoupon" /><Except Name="Password" /></Redacted>""",
        }.Weave();
        var main = new Snippet("class Program : Shelf { }") { Libraries = [library] }.Compile();
        var context = new System.Runtime.Loader.AssemblyLoadContext(null);
        context.Resolving += (_, _) => context.LoadFromAssemblyPath(library.Path);
        using var other = EntryAssembly.Use(context.LoadFromAssemblyPath(main.Path));
        Assert.That(
            new LogRedactor().RedactText("GiftCoupon=fig SampleCoupon=fig Password=fig"),
            Is.EqualTo("GiftCoupon=*** SampleCoupon=fig Password=***")
        );
    }
}
