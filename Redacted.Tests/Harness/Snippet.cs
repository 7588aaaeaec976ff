using System.Collections.Concurrent;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Redacted.Tests.Harness;

/// <summary>C# for a test to compile with Roslyn, against real reference assemblies.</summary>
sealed record Snippet(string Source)
{
    const string Usings = """
        global using System; global using System.Collections.Generic; global using System.Linq;
        global using System.Text; global using System.Threading.Tasks; global using Redacted;
        """;

    const string InitPolyfill = "namespace System.Runtime.CompilerServices { static class IsExternalInit; }";

    static readonly Lazy<string[]> Net = new(() =>
        Extract(Net100.ReferenceInfos.All.Select(info => (info.FileName, info.ImageBytes)))
    );
    static readonly Lazy<string[]> NetStandard = new(() =>
        Extract(NetStandard20.ReferenceInfos.All.Select(info => (info.FileName, info.ImageBytes)))
    );
    static readonly ConcurrentDictionary<string, MetadataReference> Metadata = new();

    public bool Release { get; init; }

    public bool ForNetStandard { get; init; }

    /// <summary>Whether it has an entry point, which it must then declare.</summary>
    public bool IsProgram { get; init; }

    public string Config { get; init; } = "<Redacted/>";

    public Compiled[] Libraries { get; init; } = [];

    /// <summary>A type from each further assembly to reference.</summary>
    public Type[] Using { get; init; } = [];

    /// <summary>Adds a <c>Test.Run()</c> that returns the expression.</summary>
    public Snippet Returning(string expression) =>
        this with
        {
            Source = $"{Source}\nstatic class Test {{ public static object Run() => {expression}; }}",
        };

    public Compiled Compile()
    {
        var attributes = ForNetStandard
            ? Path.Combine(
                Repository.Root,
                "Redacted.Attributes/bin",
                Repository.Configuration,
                "netstandard2.0/Redacted.Attributes.dll"
            )
            : typeof(RedactedAttribute).Assembly.Location;
        string[] references =
        [
            .. (ForNetStandard ? NetStandard : Net).Value,
            attributes,
            .. Libraries.Select(library => library.Path),
            .. Using.Select(type => type.Assembly.Location),
        ];
        var name = "T" + Guid.NewGuid().ToString("N");
        var compilation = CSharpCompilation.Create(
            name,
            [Parse(Source, "Input.cs"), Parse(Usings + (ForNetStandard ? InitPolyfill : ""), "Usings.cs")],
            references.Distinct().Select(path => Metadata.GetOrAdd(path, _ => MetadataReference.CreateFromFile(path))),
            new CSharpCompilationOptions(
                IsProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: Release ? OptimizationLevel.Release : OptimizationLevel.Debug,
                allowUnsafe: true
            )
        );

        var output = Path.Combine(Scratch.NewFolder(), name + ".dll");
        using var stream = File.Create(output);
        var result = compilation.Emit(
            stream,
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded)
        );
        Assert.That(
            result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error),
            Is.Empty,
            Source.Length < 1000 ? Source : null
        );
        return new Compiled(output, references, Libraries);
    }

    public Compiled Weave() => Compile().Weave(Config);

    static SyntaxTree Parse(string text, string path) =>
        CSharpSyntaxTree.ParseText(
            text,
            new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: ["DEBUG", "TRACE"]),
            path,
            System.Text.Encoding.UTF8
        );

    static string[] Extract(IEnumerable<(string Name, byte[] Image)> assemblies)
    {
        var folder = Scratch.NewFolder();
        return
        [
            .. assemblies.Select(assembly =>
            {
                File.WriteAllBytes(Path.Combine(folder, assembly.Name), assembly.Image);
                return Path.Combine(folder, assembly.Name);
            }),
        ];
    }
}
