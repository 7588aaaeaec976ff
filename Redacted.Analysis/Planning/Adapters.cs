namespace Redacted.Analysis.Planning;

/// <summary>Something that our run-time packages cover once a program has called them.</summary>
/// <param name="Name">Committed reports hold it, so it never changes.</param>
/// <param name="Call">The call as a user writes it.</param>
sealed record Adapter(string Name, string Call);

/// <summary>Finds which of our run-time packages a module calls.</summary>
static class Adapters
{
    public static readonly Adapter AspNetCore = new("ASP.NET Core", "builder.Redact()");
    public static readonly Adapter Logger = new("ILogger", "logging.Redact()");
    public static readonly Adapter SerilogSinks = new("Serilog's sinks", "WriteTo.Redacted(...)");
    public static readonly Adapter SerilogAudit = new("Serilog's audit sinks", "AuditTo.Redacted(...)");
    public static readonly Adapter SerilogObjects = new("Serilog's objects", "Destructure.Redacted()");
    public static readonly Adapter NLog = new("NLog", "LogManager.Setup().Redact()");
    public static readonly Adapter Traces = new("OpenTelemetry's spans", "tracing.Redact()");
    public static readonly Adapter Json = new("System.Text.Json", "options.Redact()");
    public static readonly Adapter Redactor = new("other outputs", "LogRedactor");
    public static readonly Adapter KnownSettings = new("known settings", "configuration.AddToKnownSecrets()");
    public static readonly Adapter KnownValues = new("known values", "KnownSecrets.Add(...)");

    /// <summary>An extension method goes by the type that it extends, and any other by its own type.</summary>
    static readonly (string Type, string Method, Adapter[] Covers)[] Calls =
    [
        ("WebApplicationBuilder", "Redact", [AspNetCore, Logger, KnownSettings]),
        ("ILoggingBuilder", "Redact", [Logger]),
        ("LoggerSinkConfiguration", "Redacted", [SerilogSinks]),
        ("LoggerAuditSinkConfiguration", "Redacted", [SerilogAudit]),
        ("LoggerDestructuringConfiguration", "Redacted", [SerilogObjects]),
        ("ISetupBuilder", "Redact", [NLog]),
        ("TracerProviderBuilder", "Redact", [Traces]),
        ("JsonSerializerOptions", "Redact", [Json]),
        ("LogRedactor", "RedactText", [Redactor]),
        ("LogRedactor", "RedactValue", [Redactor]),
        ("LogRedactor", "RedactException", [Redactor]),
        ("IConfiguration", "AddToKnownSecrets", [KnownSettings]),
        ("KnownSecrets", "Add", [KnownValues]),
    ];

    public static Adapter? Named(string name) =>
        Calls.SelectMany(call => call.Covers).FirstOrDefault(adapter => adapter.Name == name);

    /// <summary>The adapters that come with the call that gives this one, besides itself.</summary>
    public static IEnumerable<string> AlongWith(string name) =>
        Calls
            .Where(call => call.Covers[0].Name == name)
            .SelectMany(call => call.Covers.Skip(1))
            .Select(other => other.Name);

    /// <summary>The compiler lists a method of another assembly only when some code uses it.</summary>
    public static IEnumerable<Adapter> CalledBy(ModuleDefinition module) =>
        module.AssemblyReferences.Any(IsRunTimePackage)
            ? module.GetMemberReferences().OfType<MethodReference>().SelectMany(CoveredBy).Distinct()
            : [];

    public static IEnumerable<Adapter> CoveredBy(MethodReference method)
    {
        if (method.DeclaringType.Scope is not AssemblyNameReference package || !IsRunTimePackage(package))
        {
            return [];
        }

        var extended = method.Parameters.FirstOrDefault()?.ParameterType.Name;
        return Calls
            .Where(call => call.Method == method.Name)
            .Where(call => call.Type == extended || call.Type == method.DeclaringType.Name)
            .SelectMany(call => call.Covers);
    }

    static bool IsRunTimePackage(AssemblyNameReference name) =>
        name.Name.StartsWith("Redacted.", StringComparison.Ordinal)
        && name.Name != Formats.PlanFormat.AttributesAssembly;
}
