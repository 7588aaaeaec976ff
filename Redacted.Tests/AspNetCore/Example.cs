using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Redacted.Tests.AspNetCore;

/// <summary>Compiles and weaves C# as a <c>Program.cs</c> has it: statements, and then types.</summary>
static class Example
{
    const string Usings = """
        using System.IO; using System.Threading; using System.Text.Json.Serialization; using Microsoft.AspNetCore.Builder;
        using Microsoft.AspNetCore.Http; using Microsoft.AspNetCore.Mvc; using Microsoft.AspNetCore.Routing;
        using Microsoft.Extensions.Configuration; using Microsoft.Extensions.DependencyInjection;
        using Microsoft.Extensions.Logging;
        """;

    static readonly Lazy<Type[]> OneOfEachAssembly = new(() =>
        [
            typeof(Scrubber),
            typeof(RedactedWebApplicationBuilderExtensions),
            typeof(Microsoft.Extensions.Configuration.RedactedConfigurationExtensions),
            .. Directory
                .GetFiles(Path.GetDirectoryName(typeof(WebApplication).Assembly.Location), "Microsoft.*.dll")
                .SelectMany(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)).ExportedTypes.Take(1)),
        ]
    );

    /// <summary>Makes a method of the statements, with parameters such as <c>WebApplication app</c>.</summary>
    public static MethodInfo Compile(string parameters, string source, string rules = "")
    {
        var members = CSharpSyntaxTree
            .ParseText(source)
            .GetCompilationUnitRoot()
            .Members.ToLookup(member => member is GlobalStatementSyntax, member => member.ToFullString());
        var program =
            $"{Usings}\npublic static class Program {{ public static void Run({parameters}) {{\n{string.Concat(members[true])}\n}} }}\n{string.Concat(members[false])}";
        var woven = new Snippet(program)
        {
            Using = OneOfEachAssembly.Value,
            Config = $"<Redacted>{rules}</Redacted>",
        }.Weave();
        Assert.That(woven.Messages.Where(message => message.IsError), Is.Empty);
        return woven.Load().GetType("Program").GetMethod("Run");
    }

    /// <summary>The code blocks of each section of a page of the manual, by their language.</summary>
    public static IEnumerable<(string Heading, ILookup<string, string> Blocks)> Sections(string page) =>
        Regex
            .Split(Repository.Read(page).ReplaceLineEndings("\n"), "(?m)^#+ ")
            .Skip(1)
            .Select(section =>
                (
                    section.Split('\n')[0],
                    Regex
                        .Matches(section, @"(?ms)^```(\w+)\n(.*?)\n```")
                        .ToLookup(block => block.Groups[1].Value, block => block.Groups[2].Value)
                )
            );
}
