namespace Redacted.Tests.Packages;

public class OtherWeaverTests
{
    [Test]
    public void A_setter_that_another_weaver_has_rewritten_is_followed()
    {
        const string Program = """
            System.Diagnostics.Trace.Listeners.Add(new System.Diagnostics.ConsoleTraceListener());
            var form = new Form { Pw = "hunter2" };
            System.Diagnostics.Trace.Write($" {form.Last}");

            [PropertyChanged.AddINotifyPropertyChangedInterface]
            class Form
            {
                [Redacted.Redacted] public string Pw { get; set; }
                public string Last;
                void OnPwChanged(object before, object after)
                {
                    System.Diagnostics.Trace.Write($"now {after}");
                    Last = (string)after;
                }
            }
            """;
        const string Other = "<PackageReference Include='PropertyChanged.Fody' Version='4.1.0' PrivateAssets='all' />";
        var folder = new UserFolder()
            .Write("App/FodyWeavers.xml", "<Weavers><PropertyChanged/><Redacted/></Weavers>")
            .Project("App", UserFolder.Weaver + Other, Program);
        Assert.That(folder.BuildAndRun(), Is.EqualTo("now *** ***"));
    }
}
