using System.Text.RegularExpressions;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;
using Redacted.Audit.Loading;

namespace Redacted.Audit.Findings;

/// <summary>Finds the program's own loggers. Without a <c>&lt;LogMethod&gt;</c>, nothing is masked on its way there.</summary>
static class OwnLoggers
{
    static readonly string[] Console =
    [
        "System.Console::Write",
        "System.Console::get_Out",
        "System.Console::get_Error",
    ];
    static readonly string[] Appending = ["System.IO.File::Append"];
    static readonly string[] Files =
    [
        .. Appending,
        "System.IO.File::WriteAll",
        "System.IO.StreamWriter::",
        "System.IO.TextWriter::Write",
        "System.IO.FileStream::.ctor",
    ];

    /// <summary>A class that extends one of these libraries is a sink of theirs, and comes after their adapter.</summary>
    static readonly string[] Libraries =
    [
        "Microsoft.Extensions.Logging",
        "Serilog",
        "NLog",
        "log4net",
        "System.Diagnostics",
    ];

    static readonly Regex LogName = new(@"\b(logs?|logger|logging|journal|diary|trace|tracer|audit|auditor)\b");

    /// <summary>Such a parameter says where the log goes, and is not written to it.</summary>
    static readonly Regex PlaceName = new(@"\b(path|file|file ?name|dir|directory|folder)$");

    public static IEnumerable<Candidate> In(OwnAssembly assembly)
    {
        var writers = assembly.Calls.Where(call => call.IsTo(Console) || call.IsTo(Files)).GroupBy(call => call.Owner);
        foreach (var writes in writers.Where(writes => !IsLibrarySink(writes.Key, assembly.Plan.Universe)))
        {
            var type = writes.Key;
            var isLogger = HasLogName(type.Name);
            var logging = type
                .Methods.Where(TakesText)
                .Where(method => isLogger || HasLogName(method.Name) || writes.Any(write => Appends(method, write)))
                .ToList();
            var uncovered = logging.FindAll(method => !IsLogMethod(method, assembly.Plan));

            // What a covered method hands on to a private one is masked already.
            uncovered.RemoveAll(method => method.IsPrivate && logging.Exists(other => !other.IsPrivate));
            var names = uncovered.Select(method => method.Name).Distinct().ToList();
            foreach (var name in isLogger && names.Count > 1 ? [null] : names.Cast<string?>())
            {
                var first = uncovered.First(method => name is null || method.Name == name);
                yield return new Candidate(
                    CandidateKind.Logger,
                    assembly.Name,
                    CompilerNames.Spell(type, name),
                    $"writes to {(writes.Any(write => write.IsTo(Console)) ? "the console" : "a file")} and has no <LogMethod>",
                    [SourcePlace.Of(SourceLocator.Of(first), CompilerNames.Spell(first))],
                    RuleText.Of("LogMethod", CompilerNames.Spell(type), name).ToString()
                );
            }
        }
    }

    static bool HasLogName(string name) =>
        LogName.IsMatch(Words.Of(name)) && !Regex.IsMatch(Words.Of(name), @"\blog (in|on|out|off)\b");

    // The code of an async method lies in a type that is named after it.
    static bool Appends(MethodDefinition method, Call write) =>
        write.IsTo(Appending)
        && (
            write.Caller == method
            || write.Caller.DeclaringType.Name.StartsWith($"<{method.Name}>", StringComparison.Ordinal)
        );

    static bool TakesText(MethodDefinition method) =>
        method is { IsSpecialName: false, ReturnType.Name: "Void" or "Task" or "ValueTask" }
        && method.Name[0] != '<'
        && method.Parameters.Any(IsText);

    static bool IsText(ParameterDefinition parameter) =>
        parameter.ParameterType.Name is "String" or "Object" or "Object[]" or "FormattableString"
        && !PlaceName.IsMatch(Words.Of(parameter.Name));

    static bool IsLogMethod(MethodDefinition method, Plan plan) =>
        plan.Options.LogMethods.Exists(rule => rule.Matches(method, plan.Universe));

    static bool IsLibrarySink(TypeDefinition type, Universe universe) =>
        universe
            .Hierarchy.AncestorsOf(type)
            .Any(ancestor =>
                Array.Exists(Libraries, library => ancestor.Namespace.StartsWith(library, StringComparison.Ordinal))
            );
}
