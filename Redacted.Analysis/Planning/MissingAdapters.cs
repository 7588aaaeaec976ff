using System.Text.RegularExpressions;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Warns a program that logs a marked type as <c>{@User}</c> without our package for its logger. A library is not
/// warned, since it is the program that sets up logging.
/// </summary>
static class MissingAdapters
{
    static readonly string[] Loggers = ["Serilog", "NLog"];

    public static IEnumerable<Diagnostic> Find(SecretAnalysis analysis)
    {
        var universe = analysis.Universe;
        var uncovered = universe.Module.EntryPoint is null
            ? []
            : Loggers.Where(logger => Has(logger) && !Has("Redacted." + logger)).ToList();
        if (uncovered.Count == 0)
        {
            yield break;
        }

        var contents = new HiddenContents(analysis, library: "");
        var methods = universe
            .Module.GetTypes()
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody && method.Body.Instructions.Any(IsCapturingTemplate));
        foreach (var method in methods.Where(method => !analysis.IsReviewed(method)))
        {
            foreach (
                var call in analysis
                    .Index.GraphOf(method)
                    .Values.Where(value => value.Method is not null && analysis.Sinks.KindOf(value) == SinkKind.Log)
            )
            {
                // Through ILogger, it is a provider that captures. Our adapter for ILogger masks before any provider
                // does.
                var library = call.Method!.DeclaringType.Namespace;
                var isBridged = library == LogSinks.Extensions && !Has("Redacted.Extensions.Logging");
                var logger = uncovered.Find(name =>
                    library.StartsWith(name, StringComparison.Ordinal)
                    || (isBridged && Has(name + ".Extensions.Logging"))
                );
                var hidden = Captured(call)
                    .Select(argument => contents.FirstIn(argument.ObjectType))
                    .FirstOrDefault(source => source is not null);
                if (logger is not null && hidden is not null)
                {
                    yield return Catalog.AdapterMissing(
                        hidden.Name,
                        logger,
                        SourceLocator.Of(method, call.Instruction)
                    );
                }
            }
        }

        bool Has(string assembly) => universe.Find(new AssemblyNameReference(assembly, null)) is not null;
    }

    static bool IsCapturingTemplate(Instruction instruction) =>
        instruction.Operand is string text && text.Contains("{@");

    /// <summary>The arguments whose holes in the template start with an at sign.</summary>
    static IEnumerable<Value> Captured(Value call)
    {
        var template = call.Operands.FindIndex(operand => operand.Literal?.Contains("{@") == true);
        if (template < 0)
        {
            return [];
        }

        var arguments = call
            .Operands.Skip(template + 1)
            .SelectMany(operand => operand.Original.Code == Code.Newarr ? Items(operand.Original) : [operand]);
        var holes = Regex.Matches(call.Operands[template].Literal!.Replace("{{", ""), @"\{(@?)").Cast<Match>();
        return arguments.Zip(holes, (argument, hole) => hole.Groups[1].Length > 0 ? argument : null).OfType<Value>();
    }

    static IEnumerable<Value> Items(Value array) =>
        array.Uses.Where(use => use.Index == 0 && use.User.IsIndirectStore).Select(use => use.User.Operands.Last());
}
