using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;
using Redacted.Audit.Loading;

namespace Redacted.Audit.Findings;

/// <summary>Judges each output that a program's own code uses, by the adapters that the same code calls.</summary>
sealed class Outputs(ProgramFiles program, List<OwnAssembly> assemblies)
{
    const string OurSink = "Redacted";

    readonly List<Call> calls = [.. assemblies.SelectMany(assembly => assembly.Calls)];
    readonly HashSet<Adapter> adapters = [.. assemblies.SelectMany(assembly => assembly.Adapters)];

    IReadOnlyList<string> ConfiguredSinks =>
        Uses(["Serilog.ConfigurationLoggerConfigurationExtensions::"]) ? program.ConfiguredSinks : [];

    public IEnumerable<LogOutput> All() =>
        KnownOutput
            .All.Where(output => Uses(output.UsedBy))
            .GroupBy(output => output.Name)
            .Select(rows => Judge(rows.First()));

    static bool IsSinkConfiguration(TypeReference type) =>
        type.Name is "LoggerSinkConfiguration" or "LoggerAuditSinkConfiguration";

    /// <summary>A call that takes a delegate only wraps sinks, as ours does.</summary>
    static bool AddsSink(MethodReference method) =>
        IsSinkConfiguration(
            method.HasThis || !method.HasParameters ? method.DeclaringType : method.Parameters[0].ParameterType
        )
        && !method.Parameters.Any(parameter =>
            parameter.ParameterType.Name.StartsWith("Action`", StringComparison.Ordinal)
        );

    bool Uses(string[] prefixes) => calls.Exists(call => call.IsTo(prefixes));

    LogOutput Judge(KnownOutput output)
    {
        LogOutput Covered(string by) => new(program.Name, output.Name, true, by);
        LogOutput Uncovered(string fix) => new(program.Name, output.Name, false, fix);

        if (output.WrittenBy is { } direct && !Uses(direct) && adapters.Contains(Adapters.Logger))
        {
            return Covered("the adapter for ILogger, through which it gets all its events");
        }

        var adapter = Array.Find(output.CoveredBy, adapters.Contains);
        if (output == KnownOutput.Serilog && (adapter is not null || ConfiguredSinks.Contains(OurSink)))
        {
            return BareSinks() is { Length: > 0 } bare
                ? Uncovered($"Move these sinks inside WriteTo.Redacted(sinks => ...): {bare}")
                : Covered(adapter?.Call ?? "the Redacted sink in its settings");
        }

        if (output == KnownOutput.WebLogger && adapter == Adapters.Logger)
        {
            return Covered($"{adapter.Call}. {Adapters.AspNetCore.Call} would also cover routes, bodies and settings");
        }

        if (adapter is not null)
        {
            return Covered(adapter.Call);
        }

        return output.CoveredBy.Length == 0 && RedactorBeside(output) is { } type
            ? Covered($"LogRedactor in {CompilerNames.Spell(type)}, as far as those lines go")
            : Uncovered(output.Fix);
    }

    /// <summary>The sinks inside a wrapper are added by a lambda that is handed the configuration.</summary>
    string BareSinks()
    {
        var inCode = calls
            .Where(call => AddsSink(call.Callee))
            .Where(call => !call.Caller.Parameters.Any(parameter => IsSinkConfiguration(parameter.ParameterType)))
            .Select(call => $"{call.Callee.Name} in {CompilerNames.Spell(call.Owner)}");
        var inSettings = ConfiguredSinks.Where(sink => sink != OurSink).Select(sink => $"{sink} in the settings");
        return string.Join(", ", inCode.Concat(inSettings).Distinct());
    }

    TypeDefinition? RedactorBeside(KnownOutput output) =>
        calls
            .Where(call => Adapters.CoveredBy(call.Callee).Contains(Adapters.Redactor))
            .Select(call => call.Owner)
            .Intersect(calls.Where(call => call.IsTo(output.UsedBy)).Select(call => call.Owner))
            .FirstOrDefault();
}
