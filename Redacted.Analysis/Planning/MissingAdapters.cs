using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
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
        var methods = analysis
            .Index.Templates.Where(template => template.Text.Contains("{@"))
            .Select(template => template.Method)
            .Distinct();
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
                var hidden = Templates
                    .Of(call)
                    .Where(placeholder => placeholder.IsCaptured)
                    .Select(placeholder => contents.FirstIn(placeholder.Argument.Value.ObjectType))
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
}
