using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>The calls whose arguments end up in a log.</summary>
static class LogSinks
{
    const string Extensions = "Microsoft.Extensions.Logging";

    public static bool Includes(MethodReference method, IReadOnlyList<Value> arguments, Universe universe) =>
        method.DeclaringType switch
        {
            { Namespace: Extensions, Name: "ILogger" or "LoggerExtensions" } => true,
            {
                Namespace: "Serilog" or "Serilog.Core" or "Serilog.Context",
                Name: "ILogger" or "Log" or "Logger" or "LogContext" or "IDiagnosticContext"
            } => true,
            {
                Namespace: "NLog",
                Name: "Logger"
                    or "ILogger"
                    or "ILoggerBase"
                    or "ILoggerExtensions"
                    or "LogEventBuilder"
                    or "LogEventInfo"
                    or "ScopeContext"
            } => true,
            { Namespace: "System.Diagnostics", Name: "Debug" or "Trace" or "TraceSource" } => true,
            { Namespace: "System", Name: "Console" } => IsWrite(method),
            { Namespace: "System.IO", Name: "TextWriter" } => IsWrite(method)
                && arguments[0].Source.Instruction?.Operand is MethodReference { DeclaringType.Name: "Console" },

            // What LoggerMessage.Define and DefineScope return.
            GenericInstanceType { Namespace: "System" } action when method.Name == "Invoke" => action
                .GenericArguments[0]
                .Is(Extensions, "ILogger"),
            var type when method.Name == ".ctor" => (
                universe.MayHavePlan(type) || type.Name.EndsWith("Exception", StringComparison.Ordinal)
            ) && universe.SelfAndBases(universe.Resolve(type)).Any(ancestor => ancestor.Is("System", "Exception")),
            var type => (
                universe.MayHavePlan(type)
                || method.Parameters.Any(parameter => parameter.ParameterType.Namespace == Extensions)
            )
                && universe.Resolve(method)?.Has(Extensions, "LoggerMessageAttribute") == true,
        };

    static bool IsWrite(MethodReference method) => method.Name.StartsWith("Write", StringComparison.Ordinal);
}
