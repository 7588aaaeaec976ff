namespace Redacted.Tests;

/// <summary>A folder outside the checkout, for one run of the tests.</summary>
[SetUpFixture]
public class Scratch
{
    static readonly DirectoryInfo Root = Directory.CreateTempSubdirectory("redacted-tests-");

    public static string NewFolder() => Root.CreateSubdirectory(Guid.NewGuid().ToString("N")[..8]).FullName;

    [OneTimeTearDown]
    public void Delete()
    {
        try
        {
            Root.Delete(recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            TestContext.Progress.WriteLine($"{Root} is still in use, and stays.");
        }
    }
}
