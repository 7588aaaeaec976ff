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

    static readonly Lazy<string> Packed = new(Pack);

    public UserFolder() => Write("nuget.config", File.ReadAllText(Path.Combine(Feed, "nuget.config")));

    public static string Feed => Packed.Value;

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

    public Outcome Dotnet(params string[] arguments) => Command.Run(Root, "dotnet", arguments);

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

    static string Pack()
    {
        var feed = Scratch.NewFolder();
        Command
            .Run(
                Repository.Root,
                "dotnet",
                "pack",
                "Redacted.sln",
                "-c",
                "Release",
                "--no-restore",
                "-o",
                feed,
                $"-p:PackageVersion={Version}"
            )
            .Succeeded();
        var shared = Command
            .Run(Repository.Root, "dotnet", "nuget", "locals", "global-packages", "--list")
            .Succeeded()
            .Split(": ", 2)[1];
        File.WriteAllText(
            Path.Combine(feed, "nuget.config"),
            $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="{Scratch.NewFolder()}" /></config>
              <fallbackPackageFolders><add key="shared" value="{shared}" /></fallbackPackageFolders>
              <packageSources><add key="packed" value="{feed}" /></packageSources>
            </configuration>
            """
        );
        return feed;
    }
}
