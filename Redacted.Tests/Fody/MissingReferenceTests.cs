namespace Redacted.Tests.Fody;

public class MissingReferenceTests
{
    [Test]
    public void A_rule_needs_the_attributes_among_the_references()
    {
        var compiled = new Snippet("record R(string Password);").Compile();
        var woven = Without(compiled, "Redacted.Attributes.dll")
            .Weave("<Redacted><Member Name='Password'/></Redacted>");
        Assert.That(woven.Messages.Single().Text, Does.StartWith("RED014: Redacted needs Redacted.Attributes "));
        Assert.That(woven.Messages.Single().IsError);
    }

    [Test]
    public void A_base_that_cannot_be_found_might_print_a_hidden_member()
    {
        var snippet = InheritanceTests.With("public class B;", "class D : B { [Redacted] public string Password; }");
        var woven = Without(snippet.Compile(), snippet.Libraries[0].Path).Weave();
        Assert.That(woven.Messages.Single().Text, Does.StartWith("RED014: Redacted needs B "));
        Assert.That(woven.Messages.Single().IsError);
    }

    static Compiled Without(Compiled compiled, string file) =>
        compiled with
        {
            References = [.. compiled.References.Where(path => !path.EndsWith(file, StringComparison.Ordinal))],
        };
}
