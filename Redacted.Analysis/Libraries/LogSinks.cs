using Redacted.Analysis.Configuration;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

enum SinkKind
{
    None,

    /// <summary>A log, whose arguments may be masked.</summary>
    Log,

    /// <summary>The console or an exception. Its text may be the program's result, and must not change.</summary>
    Output,
}

/// <summary>The calls whose arguments are written down somewhere.</summary>
sealed class LogSinks(CodeIndex code, List<Rule> usersMethods)
{
    public const string Extensions = "Microsoft.Extensions.Logging";

    /// <summary>Each table holds for the namespaces that start with its key.</summary>
    static readonly Dictionary<string, MethodPattern[]> Loggers = new()
    {
        [Extensions] = [new("ILogger LoggerExtensions", "Log* BeginScope")],
        ["Serilog"] =
        [
            new(
                "ILogger Log Logger LoggerExtensions LogContext *DiagnosticContext",
                "Verbose Debug Information Warning Error Fatal Write ForContext PushProperty Set"
            ),
        ],
        ["NLog"] =
        [
            new(
                "Logger ILogger ILoggerBase ILoggerExtensions",
                "Trace* Debug* Info* Warn* Error* Fatal* Log* Conditional* With* Push*"
            ),
            new(
                "LogEventBuilder LogEventInfo ScopeContext",
                "Message Log Propert* Create .ctor set_Message set_Parameters Push*"
            ),
        ],
        ["log4net"] = [new("ILog LogImpl ILogExtensions ILogger", "Debug* Info* Warn* Error* Fatal* Log")],
        ["ZLogger"] = [new("ZLoggerExtensions", "ZLog*")],
        ["System.Diagnostics"] =
        [
            new("Debug Trace TraceSource", "Write* Print Trace* Assert Fail"),
            new("Activity", "SetTag AddTag AddEvent SetStatus AddException set_DisplayName"),
            new("ActivitySource", "StartActivity CreateActivity"),
        ],
    };

    readonly Universe universe = code.Universe;
    readonly Dictionary<MethodReference, SinkKind> known = [];

    public static bool IsGeneratedLogMethod(MethodDefinition? method) =>
        method is not null
        && (method.Has(Extensions, "LoggerMessageAttribute") || method.Has("ZLogger", "ZLoggerMessageAttribute"));

    /// <summary>
    /// What the call does with this one operand. A logger, a condition or an exception is no text for the log.
    /// </summary>
    public SinkKind KindOf(Use use)
    {
        // A log method that is handed on as a delegate gets its arguments from code that cannot be changed.
        if (use.User.DelegateTarget is { } target)
        {
            return use.Index == 1 && target.HasParameters && Classify(target) != SinkKind.None
                ? SinkKind.Output
                : SinkKind.None;
        }

        var kind = use.User.Method is null || use.Position < 0 ? SinkKind.None : KindOf(use.User);
        if (kind == SinkKind.None)
        {
            return kind;
        }

        var type = use.ParameterType;
        var isLogger = use.Position == 0 && type.Name is "ILogger" or "ILog" or "ILogger`1" or "Logger";
        var isCondition =
            type.MetadataType == MetadataType.Boolean && use.User.Method!.DeclaringType.Name is "Debug" or "Trace";
        return isLogger || isCondition || universe.Kinds.IsException(use.Value.ObjectType) ? SinkKind.None : kind;
    }

    /// <summary>Whether the operand is an exception that the call writes, or keeps as an inner exception.</summary>
    public bool WritesException(Use use) =>
        use.User.Method is not null
        && use.Position >= 0
        && universe.Kinds.IsException(use.Value.ObjectType)
        && KindOf(use.User) != SinkKind.None;

    public SinkKind KindOf(Value call)
    {
        var method = call.Method!;
        if (!known.TryGetValue(method, out var kind))
        {
            kind = Classify(method);
            known[method] = kind;
        }

        // Console.Out and Console.Error are the console, and another writer is not.
        var writesToConsole =
            method.DeclaringType.Is("System.IO", "TextWriter")
            && IsWrite(method)
            && call.Receiver?.Original.Method?.DeclaringType.Name == "Console";
        if (kind == SinkKind.None && writesToConsole)
        {
            return SinkKind.Output;
        }

        return kind == SinkKind.None && IsDefinedByLoggerMessage(call) ? SinkKind.Log : kind;
    }

    static bool IsWrite(MethodReference method) => method.Name.StartsWith("Write", StringComparison.Ordinal);

    SinkKind Classify(MethodReference method)
    {
        var type = method.DeclaringType;
        if (
            IsLibraryLogger(method)
            || IsGenerated(method)
            || usersMethods.Exists(rule => rule.Matches(method, universe))
        )
        {
            return SinkKind.Log;
        }

        // One of this assembly's exceptions is followed into its constructor, which may keep the value to itself.
        var makesException =
            method.Name == ".ctor"
            && type.Scope != universe.Module
            && (universe.MayHavePlan(type) || type.Name.EndsWith("Exception", StringComparison.Ordinal))
            && universe.Kinds.IsException(type);
        return makesException || (type.Is("System", "Console") && IsWrite(method)) ? SinkKind.Output : SinkKind.None;
    }

    static bool IsLibraryLogger(MethodReference method) =>
        Loggers.Any(library =>
            method.DeclaringType.Namespace.StartsWith(library.Key, StringComparison.Ordinal)
            && MethodPattern.AnyMatches(library.Value, method)
        );

    /// <summary>
    /// Whether the call invokes what <c>LoggerMessage.Define</c> or <c>DefineScope</c> gave, at once or from a field.
    /// </summary>
    bool IsDefinedByLoggerMessage(Value call)
    {
        var takesLogger =
            call.Method is { Name: "Invoke", DeclaringType: GenericInstanceType type }
            && type.GenericArguments[0].Is(Extensions, "ILogger");
        return takesLogger
            && call.Receiver!.Originals()
                .SelectMany(Definitions)
                .Any(origin => origin.Method?.DeclaringType.Is(Extensions, "LoggerMessage") == true);

        IEnumerable<Value> Definitions(Value origin) =>
            MemberAccess.ReadBy(origin) is { } member && universe.Resolve(member.Declaring) is { } holder
                ? code.StoresTo(holder, member.Name).SelectMany(store => store.Operands.Last().Originals())
                : [origin];
    }

    bool IsGenerated(MethodReference method)
    {
        var takesLogger = method.Parameters.Any(parameter => parameter.ParameterType.Namespace == Extensions);
        return (takesLogger || universe.MayHavePlan(method.DeclaringType))
            && IsGeneratedLogMethod(universe.Resolve(method));
    }
}
