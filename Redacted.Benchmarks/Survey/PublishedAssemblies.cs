using System.Diagnostics;

namespace Redacted.Benchmarks.Survey;

/// <summary>Assemblies that others wrote, as NuGet serves them, each with the references of a real build.</summary>
sealed class PublishedAssemblies : IDisposable
{
    /// <summary>Each is <c>package/version</c>, and then <c>/assembly</c> where that has another name.</summary>
    public static readonly string[] Defaults =
    [
        "Npgsql/10.0.3",
        "MySqlConnector/3.0.0",
        "StackExchange.Redis/3.4.35",
        "MongoDB.Driver/3.14.0",
        "Stripe.net/53.1.0",
        "Google.Cloud.Kms.V1/3.24.0",
        "AWSSDK.Core/4.1.1.1",
        "KubernetesClient/21.0.8",
        "OpenIddict.Server/7.9.0",
        "Azure.Identity/1.21.0/Azure.Core",
    ];

    public PublishedAssemblies(IEnumerable<string> packages)
    {
        var parts = packages.Select(package => package.Split('/')).ToList();
        File.WriteAllText(
            Path.Combine(Folder, "survey.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup>
                {string.Concat(parts.Select(part => $"<PackageReference Include='{part[0]}' Version='{part[1]}' />"))}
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
            throw new InvalidOperationException("The packages could not be restored.");
        }

        References =
        [
            .. File.ReadAllLines(Path.Combine(Folder, "references.txt")),
            typeof(RedactedAttribute).Assembly.Location,
        ];
        Subjects = [.. parts.Select(part => Find(part.Length > 2 ? part[2] : part[0]))];
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("redacted-survey-").FullName;

    public string[] References { get; }

    public string[] Subjects { get; }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    string Find(string assembly) =>
        References.Single(path =>
            Path.GetFileNameWithoutExtension(path).Equals(assembly, StringComparison.OrdinalIgnoreCase)
        );
}
