using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Mono.Cecil;

namespace Redacted.Tests.Fody;

/// <summary>Microsoft.CodeAnalysis.Workspaces.dll, as NuGet serves it.</summary>
public class RealAssemblyTests
{
    static readonly Compiled Workspaces = new(
        typeof(Workspace).Assembly.Location,
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator),
        []
    );

    [Test]
    public void Every_record_can_have_every_member_hidden()
    {
        List<string> records = [],
            synthesized = [];
        var woven = Workspaces.Weave(tamper: module =>
        {
            var mark = module.ImportReference(typeof(RedactedAttribute).GetConstructor([]));
            var reviewed = module.ImportReference(typeof(UnredactedAttribute).GetConstructor([]));
            foreach (var type in module.GetTypes())
            {
                var printing = type.Methods.Where(method => method.Name is "PrintMembers" or "ToString").ToList();
                var handWritten = printing.FindAll(method =>
                    !method.CustomAttributes.Any(attribute =>
                        attribute.AttributeType.Name == "CompilerGeneratedAttribute"
                    )
                );
                handWritten.ForEach(method => method.CustomAttributes.Add(new CustomAttribute(reviewed)));
                if (printing.Any(method => method.Name == "PrintMembers"))
                {
                    type.CustomAttributes.Add(new CustomAttribute(mark));
                    records.Add(type.FullName);
                    synthesized.AddRange(
                        handWritten.Count == 0 && !type.IsAbstract ? [type.FullName.Replace('/', '+')] : []
                    );
                }
            }
        });

        Assert.That(records, Has.Count.EqualTo(81));
        Assert.That(woven.Messages.Where(message => message.IsError), Is.Empty);
        Assert.That(Verifier.DecompilerFaults(woven, name => name is "ToString" or "PrintMembers"), Is.Empty);

        var assembly = woven.Load();
        Assert.That(records.Select(name => Verifier.Close(assembly.GetType(name.Replace('/', '+')))), Has.None.Null);
        Assert.That(Verifier.JitFaults(records.Select(name => assembly.GetType(name.Replace('/', '+')))), Is.Empty);
        Assert.That(
            synthesized.Select(name =>
                RuntimeHelpers.GetUninitializedObject(Verifier.Close(assembly.GetType(name))).ToString()
            ),
            Has.Exactly(synthesized.Count).Match(@"^\w+ \{ (\w+ = \*\*\*,? )*\}$").And.Not.Empty
        );
    }

    [Test]
    public void The_analysis_ends_when_a_rule_hides_a_common_name() =>
        Assert.That(
            Workspaces.Weave("<Redacted><Member Name='Name'/></Redacted>").Messages.Select(message => message.Text),
            Has.Some.StartsWith(
                "RED011: The value of the hidden Microsoft.CodeAnalysis.Document.Name goes straight to the constructor of System.InvalidOperationException"
            )
        );
}
