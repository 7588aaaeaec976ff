namespace Redacted.Tests.Logging;

/// <summary>A <c>bool</c> holds no password, but may hold a fact that the user wants hidden.</summary>
public class FlagTests
{
    static IEnumerable<object> Flags =>
        [
            new { HasPassword = true },
            new { HasPassword = (bool?)true },
            new Dictionary<string, object> { ["HasPassword"] = true },
        ];

    [TestCaseSource(nameof(Flags))]
    public void A_common_name_hides_no_flag_in_an_object(object value) =>
        Assert.That(EveryHost.TakeApart(value).Showing("***"), Is.Empty);

    [Test]
    public void A_common_name_hides_no_flag_in_an_event()
    {
        var call = new Call("is {HasPassword}", true)
        {
            Scope = ("UsesToken", false),
            Exception = new IOException { Data = { ["HasPassword"] = true } },
        };
        Assert.That(EveryHost.Write(call).Showing("***"), Is.Empty);
    }

    [TestCaseSource(nameof(Flags))]
    public void A_name_of_the_users_hides_a_flag(object value)
    {
        var options = new RedactionOptions { Names = { "HasPassword" } };
        Assert.That(
            Host.All["Serilog JSON"](new Call("{@X} {HasPassword}", value, true), options),
            Does.Contain("***").And.Not.Contain("true")
        );
    }
}
