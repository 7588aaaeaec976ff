namespace Redacted.Tests.Packages;

public class FileBasedAppTests
{
    [TestCase("Redacted.Fody", "RED025")]
    [TestCase("Redacted.Attributes", "RED012")]
    public void A_file_based_app_is_told_in_one_line_to_become_a_project(string package, string id)
    {
        var source = $"#:package {package}@{UserFolder.Version}\n#:property PublishAot=false\n{UserFolder.Program}";
        var output = new UserFolder().Write("app.cs", source).Dotnet("run", "app.cs").Failed();
        Assert.That(
            output.Split('\n').Where(line => line.Contains("error ")),
            Has.Exactly(1).Items.And.All.Match($"error {id}: .*'dotnet project convert app.cs'")
        );
        Assert.That(output, Does.Not.Contain("   at ").And.Not.Contain(Expect.Secret));
    }
}
