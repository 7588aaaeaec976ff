using Microsoft.CodeAnalysis;
using Mono.Cecil;

namespace Redacted.Tests.Fody;

/// <summary>Microsoft.CodeAnalysis.Workspaces.dll, as NuGet serves it.</summary>
public class RealAssemblyTests
{
    static readonly Compiled Workspaces = new(
        typeof(Workspace).Assembly.Location, ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator), []);

    [Test]
    public void Every_record_can_have_every_member_hidden()
    {
        var records = new List<string>();
        var woven = Workspaces.Weave(tamper: module =>
        {
            module.Attributes |= ModuleAttributes.ILOnly;
            var mark = module.ImportReference(typeof(RedactedAttribute).GetConstructor([]));
            var reviewed = module.ImportReference(typeof(UnredactedAttribute).GetConstructor([]));
            foreach (var type in module.GetTypes())
            {
                if (type.Methods.Any(method => method.Name == "PrintMembers"))
                {
                    records.Add(type.FullName.Replace('/', '+'));
                    type.CustomAttributes.Add(new CustomAttribute(mark));
                }
            }
        });

        TestContext.Out.WriteLine(string.Join("\n", woven.Messages));
        Assert.That(records, Has.Count.EqualTo(81));
    }

    [Test]
    public void The_analysis_ends_with_a_rule_that_hides_a_common_name()
    {
        var woven = Workspaces.Weave("<Redacted CommonNames='Hide' Report='r.txt'><Member Name='Name'/></Redacted>");
        TestContext.Out.WriteLine(woven.Messages.Count + "\n" + string.Join("\n", woven.Messages.Select(m => m.Text[..200])));
    }
}
