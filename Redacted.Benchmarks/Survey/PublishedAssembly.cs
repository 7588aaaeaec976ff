using System.Diagnostics;

namespace Redacted.Benchmarks.Survey;

/// <summary>An assembly that others wrote, as NuGet serves it, with the references of a real build.</summary>
sealed class PublishedAssembly : IDisposable
{
    /// <param name="package"><c>package/version</c>, and then <c>/assembly</c> where that has another name.</param>
    public PublishedAssembly(string package)
    {
        var parts = package.Split('/');
        File.WriteAllText(
            Path.Combine(Folder, "survey.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{parts[0]}" Version="{parts[1]}" />
                <FrameworkReference Include="Microsoft.AspNetCore.App" />
              </ItemGroup>
              <Target Name="List" DependsOnTargets="ResolveReferences">
                <WriteLinesToFile File="references.txt" Lines="@(ReferencePath)" />
              </Target>
            </Project>
            """
        );
        using var build = Process.Start("dotnet", ["msbuild", Folder, "-restore", "-t:List", "-nologo", "-v:q"]);
        build.WaitForExit();
        if (build.ExitCode != 0)
        {
            throw new InvalidOperationException($"{package} could not be restored.");
        }

        References =
        [
            .. File.ReadAllLines(Path.Combine(Folder, "references.txt")),
            typeof(RedactedAttribute).Assembly.Location,
        ];
        Location = Find(parts.Length > 2 ? parts[2] : parts[0]);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("redacted-survey-").FullName;

    public string[] References { get; }

    public string Location { get; }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    string Find(string assembly) =>
        References.Single(path =>
            Path.GetFileNameWithoutExtension(path).Equals(assembly, StringComparison.OrdinalIgnoreCase)
        );
}
