using System.Text.RegularExpressions;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Redacted.Tests;

/// <summary>The order that docs/internals draws is the order of the code.</summary>
public class ArchitectureTests
{
    const string Usings = """
        global using System; global using System.Collections.Generic; global using System.IO;
        global using System.Linq; global using System.Threading; global using System.Threading.Tasks;
        """;

    static IEnumerable<TestCaseData> Orders =>
        Directory
            .GetFiles(Path.Combine(Repository.Root, "docs/internals"))
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), @"(?m)^(Redacted\.\w+): +(\w+(?: → \w+)+)$"))
            .Select(line => new TestCaseData(line.Groups[1].Value, line.Groups[2].Value.Split(" → ")));

    [TestCaseSource(nameof(Orders))]
    public void A_stage_uses_only_the_stages_before_it(string project, string[] stages)
    {
        var root = Path.Combine(Repository.Root, project);
        var folders = Directory
            .GetDirectories(root)
            .Where(folder => SourceFiles(folder).Any())
            .Select(Path.GetFileName);
        Assert.That(folders.Except(["bin", "obj"]), Is.EquivalentTo(stages));

        var stageOf = stages
            .SelectMany(stage => SourceFiles(Path.Combine(root, stage)), (stage, file) => (stage, file))
            .ToDictionary(
                entry => Parse(File.ReadAllText(entry.file), entry.file),
                entry => Array.IndexOf(stages, entry.stage)
            );
        var compilation = CSharpCompilation.Create(
            project,
            stageOf.Keys.Append(Parse(Usings, "")),
            Net100.References.All
        );
        var stepsBack =
            from tree in stageOf.Keys
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name)
            from used in symbol.CandidateSymbols.Append(symbol.Symbol)
            where used is not (null or INamespaceSymbol)
            from declaration in used.DeclaringSyntaxReferences
            where stageOf.GetValueOrDefault(declaration.SyntaxTree) > stageOf[tree]
            select $"{Path.GetRelativePath(root, tree.FilePath)} uses {used}";
        Assert.That(stepsBack.Distinct(), Is.Empty);
    }

    [Test]
    public void No_project_compiles_the_files_of_another()
    {
        var projects = Directory
            .GetDirectories(Repository.Root)
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"));
        Assert.That(projects.Select(File.ReadAllText), Is.Not.Empty.And.None.Contains("<Compile Include=\".."));
    }

    static IEnumerable<string> SourceFiles(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories);

    static SyntaxTree Parse(string text, string path) =>
        CSharpSyntaxTree.ParseText(
            text,
            new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: ["NET"]),
            path
        );
}
