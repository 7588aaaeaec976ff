namespace Redacted.Tests.Harness;

/// <summary>A user's folder outside the checkout, with the packed packages as a NuGet source.</summary>
sealed class UserFolder
{
    /// <summary>Never published, so no cache can hold an older copy.</summary>
    public const string Version = "0.3.0-test";

    public const string Weaver = $"<PackageReference Include='Redacted.Fody' Version='{Version}' />";
    public const string Program =
        "System.Console.WriteLine(new User(1, \"ada\", \"hunter2\")); "
        + "record User(int Id, string Name, [Redacted.Redacted] string Password);";
    public const string Masked = "User { Id = 1, Name = ada, Password = *** }";

    public UserFolder() => Write("nuget.config", PackedPackages.NuGetConfig);

    public static string Feed => PackedPackages.Feed;

    public string Root { get; } = Scratch.NewFolder();

    public static string Package(string id) => $"<PackageReference Include='{id}' Version='{Version}' />";

    public static string Reference(string project) => $"<ProjectReference Include='../{project}/{project}.csproj' />";

    public UserFolder Write(string path, string text, System.Text.Encoding encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Root, path)));
        File.WriteAllText(Path.Combine(Root, path), text, encoding ?? new System.Text.UTF8Encoding());
        return this;
    }

    public string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    /// <summary>Adds a project that is named after its folder. One named App is a program.</summary>
    public UserFolder Project(
        string folder,
        string items,
        string source,
        string properties = "",
        string sdk = "Microsoft.NET.Sdk"
    ) =>
        Write($"{folder}/Code.cs", source)
            .Write(
                $"{folder}/{Path.GetFileName(folder)}.csproj",
                $"""
                <Project Sdk="{sdk}">
                  <PropertyGroup>
                    {(properties.Contains("<TargetFramework") ? "" : "<TargetFramework>net10.0</TargetFramework>")}
                    <OutputType>{(Path.GetFileName(folder) == "App" ? "Exe" : "Library")}</OutputType>
                    <RunAnalyzers>false</RunAnalyzers><NuGetAudit>false</NuGetAudit>
                    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                    {properties}
                  </PropertyGroup>
                  <ItemGroup>{items}</ItemGroup>
                </Project>
                """
            );

    public Outcome Dotnet(params string[] arguments) => BuildServers.Run(Root, arguments);

    public Outcome Build(params string[] arguments) =>
        Dotnet([
            "build",
            "App",
            .. Directory.Exists(Path.Combine(Root, "App/obj")) ? ["--no-restore"] : Array.Empty<string>(),
            .. arguments,
        ]);

    public string RunApp(string folder = "App/bin/Debug/net10.0") => Dotnet($"{folder}/App.dll").Succeeded();

    public string BuildAndRun(params string[] arguments)
    {
        Assert.That(Build(arguments).Succeeded(), Does.Contain(" 0 Warning(s)"));
        return RunApp();
    }
}
