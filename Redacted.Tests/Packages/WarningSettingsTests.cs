using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

[Parallelizable(ParallelScope.All)]
public class WarningSettingsTests
{
    const string UselessMark = """
        return;
        class Account
        {
            [Redacted.Redacted] public int this[int i] => 1;
        }
        """;

    [Test]
    public void A_warning_has_a_code_that_the_compilers_settings_steer()
    {
        // The project has TreatWarningsAsErrors.
        var folder = new UserFolder().Project("App", Weaver, UselessMark);
        Assert.That(folder.Build().Failed(), Does.Contain("Code.cs(4,51): error RED003: [").And.Contain(" 1 Error(s)"));
        Assert.That(folder.Build().Failed(), Does.Contain("error RED003"));
        Assert.That(
            folder.Build("-p:WarningsNotAsErrors=RED003", "-p:WarningsAsErrors=RED003").Succeeded(),
            Does.Contain("Code.cs(4,51): warning RED003: [").And.Contain(" 1 Warning(s)")
        );
        Assert.That(
            folder.Build("-p:TreatWarningsAsErrors=false", "-p:WarningsAsErrors=RED003").Failed(),
            Does.Contain("error RED003")
        );
        Assert.That(
            folder.Build("-p:NoWarn=\"CS0168, RED003\"", "-p:WarningsAsErrors=RED003").Succeeded(),
            Does.Not.Contain("RED003")
        );
    }

    [Test]
    public void No_setting_silences_an_error_and_a_projects_own_rule_must_match()
    {
        const string Settings = """
            <NoWarn>RED002</NoWarn>
            <WarningsNotAsErrors>RED002;RED009</WarningsNotAsErrors>
            <RedactedAllowUnwoven>true</RedactedAllowUnwoven>
            """;
        var folder = new UserFolder()
            .Project("App", Weaver, Program.Replace("Redacted]", "Redacted(ShowLast = -1)]"), Settings)
            .Write("App/FodyWeavers.xml", "<Weavers><Redacted Report='r.txt'><Member Name='X'/></Redacted></Weavers>");
        Assert.That(
            folder.Build().Failed(),
            Does.Contain("error RED002").And.Contain(" 1 Error(s)").And.Contain("FodyWeavers.xml : warning RED009")
        );
        Assert.That(Path.Combine(folder.Root, "App/r.txt"), Does.Exist);
        Assert.That(Path.Combine(folder.Root, "App/bin/Debug/net10.0/App.dll"), Does.Not.Exist);
    }
}
