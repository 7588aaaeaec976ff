using System.Text;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

public class LockedModeTests
{
    const string Locked = "-p:RedactedLockedMode=true";

    const string Source = """
        return;
        record User(string Same, string Weaker, string Stricter, string Lower, string Lost, string Added);
        """;

    const string Rules = """
        <Weavers>
          <Redacted Report='report.txt'>
            <Member Name='Same' Mask='"a", (b)' Hash='true' />
            <Member Name='Weaker' ShowLast='4' />
            <Member Name='Stricter' Level='Restricted' />
            <Member Name='Lower' Level='Internal' />
            <Member Name='Added' />
          </Redacted>
        </Weavers>
        """;

    const string Committed = """
        User.Same: mask "\"a\", (b)", fingerprint, Sensitive (another reason)
        User.Weaker: mask "***", last 2 shown, Sensitive (a rule)
        User.Stricter: mask "***", first 1 shown, Sensitive (a rule)
        User.Lower: mask "***", Sensitive (a rule)
        User.Lost: left out, Restricted (a rule)
        User.Gone: shown (an opt-out)
        User.Gone(): masked (User.Lost: mask)

        """;

    [Test]
    public void A_locked_build_may_hide_more_than_the_committed_report_but_never_less()
    {
        var folder = new UserFolder().Project("App", Weaver, Source).Write("App/FodyWeavers.xml", Rules);
        Assert.That(folder.Build(Locked).Failed(), Does.Match("error RED019.*report.txt', which is missing"));

        var saved = Committed.ReplaceLineEndings("\r\n");
        var output = folder.Write("App/report.txt", saved, Encoding.Unicode).Build(Locked).Failed();
        Assert.That(
            output,
            Does.Contain("report.txt(2,1): error RED020: The committed report hides User.Weaker, but this build hides")
                .And.Contain("report.txt(4,1): error RED020")
                .And.Contain("report.txt(5,1): error RED020: The committed report hides User.Lost, but this build does")
                .And.Contain(" 3 Error(s)")
        );
        Assert.That(folder.Read("App/report.txt"), Is.EqualTo(saved));
        Assert.That(Path.Combine(folder.Root, "App/bin/Debug/net10.0/App.dll"), Does.Not.Exist);

        folder.Build().Succeeded();
        folder.Build(Locked).Succeeded();

        folder.Write("App/report.txt", "<<<<<<< HEAD\n");
        Assert.That(
            folder.Dotnet("publish", "App", "--no-build", "-c", "Debug", Locked).Failed(),
            Does.Match("error RED019.*line 1")
        );
    }

    [Test]
    public void Publishing_without_a_build_checks_the_referenced_projects_too()
    {
        var folder = new UserFolder()
            .Project("Domain", Weaver, "public record User(string Pw);")
            .Project("App", Weaver + Reference("Domain"), "return;")
            .Write("FodyWeavers.xml", "<Weavers><Redacted Report='report.txt'/></Weavers>");
        folder.Build().Succeeded();
        folder.Dotnet("publish", "App", "--no-build", "-c", "Debug", Locked).Succeeded();

        folder.Write("Domain/report.txt", "User.Pw: mask \"***\", Sensitive (a rule)\n");
        Assert.That(
            folder.Dotnet("publish", "App", "--no-build", "-c", "Debug", Locked).Failed(),
            Does.Contain("RED020")
        );
    }
}
