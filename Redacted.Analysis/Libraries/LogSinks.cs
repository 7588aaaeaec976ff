using Redacted.Analysis.Configuration;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>Says which operands of a call are written down somewhere.</summary>
sealed class LogSinks(Dispatch dispatch, List<Rule> usersMethods)
{
    public const string Extensions = "Microsoft.Extensions.Logging";

    static readonly MethodSet ConsoleWriters = new("System: Console", "get_Out get_Error");
    static readonly MethodSet Writing = new("System.IO: TextWriter", "Write*");
    static readonly MethodSet Definitions = new($"{Extensions}: LoggerMessage", "Define*");

    readonly Universe universe = dispatch.Index.Universe;
    readonly Dictionary<MethodReference, SinkKind> known = [];
    readonly Dictionary<Value, List<Value>> defined = [];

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
            return use.Index == 1 && target.HasParameters && KindOf(target) != SinkKind.None
                ? SinkKind.Output
                : SinkKind.None;
        }

        var kind = use.User.Method is null || use.Position < 0 ? SinkKind.None : KindOf(use.User);
        if (kind == SinkKind.None)
        {
            return kind;
        }

        var type = use.ParameterType;
        var isLogger =
            universe.Kinds.Of(type) is TypeKind.Plumbing or TypeKind.Service
            && !universe.Kinds.IsDelegate(type)
            && use.Position == 0
            && !use.User.Method!.HasThis;
        var isCondition = universe.Resolve(use.User.Method!)?.Parameters[use.Position].Name == "condition";
        return isLogger || isCondition || universe.Kinds.IsException(use.Value.ObjectType) ? SinkKind.None : kind;
    }

    /// <summary>Whether the operand is an exception that the call writes, or keeps as an inner exception.</summary>
    public bool WritesException(Use use) =>
        use.User.Method is not null
        && use.Position >= 0
        && KindOf(use.User) != SinkKind.None
        && universe.Kinds.IsException(use.Value.ObjectType);

    public SinkKind KindOf(Value call)
    {
        var kind = KindOf(call.Method!);
        if (kind != SinkKind.None)
        {
            return kind;
        }

        // Console.Out and Console.Error are the console, and another writer is not.
        if (
            Writing.Contains(call.Method!)
            && call.Receiver?.Original.Method is { } getter
            && ConsoleWriters.Contains(getter)
        )
        {
            return SinkKind.Output;
        }

        return DefinitionsOf(call).Count > 0 ? SinkKind.Log : SinkKind.None;
    }

    public SinkKind KindOf(MethodReference method)
    {
        if (!known.TryGetValue(method, out var kind))
        {
            kind = Classify(method);
            known[method] = kind;
        }

        return kind;
    }

    public static bool Defines(Value call) => call.Method is { } method && Definitions.Contains(method);

    /// <summary>Whether the method invokes a delegate whose first parameter is a logger.</summary>
    public static bool TakesLogger(MethodReference method) =>
        method is { Name: nameof(Action.Invoke), DeclaringType: GenericInstanceType type }
        && type.GenericArguments[0].Is(Extensions, "ILogger");

    /// <summary>Whether the call is <c>ILogger.Log</c>, which hands its state to a formatter of the caller's.</summary>
    public static bool TakesFormatter(Value call) =>
        call.Method is { Name: "Log" } method && method.DeclaringType.Is(Extensions, "ILogger");

    /// <summary>The calls of <c>LoggerMessage.Define</c> or <c>DefineScope</c> that made the delegate which is invoked.</summary>
    public List<Value> DefinitionsOf(Value call) =>
        TakesLogger(call.Method!)
            ? defined.GetOrAdd(call, _ => dispatch.Origins.All(call.Receiver!).FindAll(Defines))
            : [];

    /// <summary>Whether a <c>&lt;LogMethod&gt;</c> rule names the method.</summary>
    public bool HasRule(MethodReference method) => usersMethods.Exists(rule => rule.Matches(method, universe));

    SinkKind Classify(MethodReference method)
    {
        if (IsGenerated(method) || HasRule(method))
        {
            return SinkKind.Log;
        }

        // A user's exception is followed into its constructor, which may keep the value to itself.
        var type = method.DeclaringType;
        var makesException = method.Name == ".ctor" && !dispatch.CanRead(type) && universe.Kinds.IsException(type);
        return makesException ? SinkKind.Output : LogMethods.Sinks.Find(method);
    }

    bool IsGenerated(MethodReference method)
    {
        var takesLogger = method.Parameters.Any(parameter => parameter.ParameterType.Namespace == Extensions);
        return (takesLogger || universe.MayHavePlan(method.DeclaringType))
            && IsGeneratedLogMethod(universe.Resolve(method));
    }
}
