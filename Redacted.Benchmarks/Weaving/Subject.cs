using Basic.Reference.Assemblies;
using Fody;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Redacted.Benchmarks.Weaving;

/// <summary>A folder with a generated assembly and its references.</summary>
sealed class Subject : IDisposable
{
    Subject(string source)
    {
        foreach (var reference in Net100.ReferenceInfos.All)
        {
            File.WriteAllBytes(Path.Combine(Folder, reference.FileName), reference.ImageBytes);
        }

        File.Copy(typeof(RedactedAttribute).Assembly.Location, Path.Combine(Folder, "Redacted.Attributes.dll"));
        References = Directory.GetFiles(Folder);
        Assembly = Compile("Subject", source);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("redacted-benchmark-").FullName;

    public string[] References { get; }

    public string Assembly { get; }

    public static Subject OfRecords(int count) =>
        new(
            Repeat(count, i =>
                $"public record User{i}(System.Guid Id, string Nick, [Redacted.Redacted] string Email, "
                + "int Age, bool Active, [Redacted.Redacted] string Password);"
            )
        );

    /// <summary>Each method logs the secret, uses it, and passes it to the next.</summary>
    public static Subject OfChain(int length) =>
        new(
            $$"""
            public record User(string Name, [Redacted.Redacted] string Pw);
            public static class Steps
            {
                public static int Hash;
                public static void Start(User user) { Step0(user.Pw); Step0(user.Name); }
                {{Repeat(length, i =>
                $"static void Step{i}(string text) {{ Use(text); new System.Diagnostics.Activity(\"a\").SetTag(\"t\", text); Step{i + 1}(text); }}"
            )}}
                static void Step{{length}}(string text) { }
                static void Use(string text) => Hash ^= text.GetHashCode();
            }
            """
        );

    /// <summary>Compiles a weaver to compare ours with.</summary>
    public string Weaver(string name, string statements) =>
        Compile(
            $"{name}.Fody",
            $$"""
            public class ModuleWeaver : Fody.BaseModuleWeaver
            {
                public override void Execute() { {{statements}} }
                public override System.Collections.Generic.IEnumerable<string> GetAssembliesForScanning() => [];
            }
            """
        );

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    static string Repeat(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line));

    string Compile(string name, string source)
    {
        var path = Path.Combine(Folder, name + ".dll");
        using var stream = File.Create(path);
        var result = CSharpCompilation
            .Create(
                name,
                [CSharpSyntaxTree.ParseText(source, path: "Source.cs", encoding: System.Text.Encoding.UTF8)],
                References
                    .Append(typeof(BaseModuleWeaver).Assembly.Location)
                    .Append(typeof(Mono.Cecil.ModuleDefinition).Assembly.Location)
                    .Select(reference => MetadataReference.CreateFromFile(reference)),
                new CSharpCompilationOptions(
                    OutputKind.DynamicallyLinkedLibrary,
                    optimizationLevel: OptimizationLevel.Release
                )
            )
            .Emit(stream, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        return result.Success ? path : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }
}
