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

    /// <summary>The blocks of one language under a heading of the manual, up to the next heading.</summary>
    public static List<string> Blocks(string page, string heading, string language)
    {
        var section = Regex
            .Match(Repository.Read(page), $@"(?ms)^#+ {Regex.Escape(heading)}\r?$(.*?)(?=^##+ |\z)")
            .Groups[1]
            .Value;
        var blocks = Regex
            .Matches(section, $@"(?ms)^```{language}\r?\n(.*?)^```")
            .Select(block => block.Groups[1].Value.ReplaceLineEndings("\n"))
            .ToList();
        Assert.That(blocks, Is.Not.Empty, $"{page} has no {language} under {heading}.");
        return blocks;
    }
}
