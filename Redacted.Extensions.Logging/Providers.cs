using Microsoft.Extensions.Logging;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// What the providers of one factory do with an object. Serilog and NLog take objects apart, by rules that the user may
/// have changed. They are known by name, since this package references neither.
/// </summary>
sealed class Providers : IHost
{
    SerilogRules[] serilog = [];
    IServiceProvider?[] nlog = [];
    bool hasPrinters;
    bool hasOpenTelemetry;
    bool hasUnknown;

    public bool MayTakeAnythingApart => nlog.Length > 0 && serilog.Length == 0;

    public bool UsuallyPrints => hasPrinters && !hasOpenTelemetry && !hasUnknown && !HasSerilogOrNLog;

    public bool ListsOnlyArrays => hasOpenTelemetry;

    public bool ListsEverySequence => serilog.Length > 0;

    bool HasSerilogOrNLog => serilog.Length > 0 || nlog.Length > 0;

    public Fallback Fallback
    {
        get
        {
            var fallbacks = Array.ConvertAll(serilog, rules => rules.Fallback);
            if (fallbacks.Contains(Fallback.Copy) || Array.Exists(nlog, NLogServices.HaveOwnRules))
            {
                return Fallback.Copy;
            }

            if (hasUnknown || !HasSerilogOrNLog)
            {
                return Fallback.CautiousStandIn;
            }

            var isOnlySerilog =
                !hasPrinters && !hasOpenTelemetry && nlog.Length == 0 && fallbacks.Contains(Fallback.Dictionary);
            return isOnlySerilog ? Fallback.Dictionary : Fallback.StandIn;
        }
    }

    /// <param name="provider">A provider, or a factory that stands for its only provider.</param>
    public void Add(object provider)
    {
        switch (provider.GetType().FullName)
        {
            case "Serilog.Extensions.Logging.SerilogLoggerProvider":
                serilog = [.. serilog, new SerilogRules(provider)];
                break;
            case "Serilog.Extensions.Logging.SerilogLoggerFactory":
                serilog = [.. serilog, new SerilogRules(Reflected.Field(provider, "_provider"))];
                break;
            case "NLog.Extensions.Logging.NLogLoggerProvider":
                nlog = [.. nlog, ServicesOf(provider)];
                break;
            case "NLog.Extensions.Logging.NLogLoggerFactory":
                nlog = [.. nlog, ServicesOf(Reflected.Field(provider, "_provider"))];
                break;
            case "OpenTelemetry.Logs.OpenTelemetryLoggerProvider":
                hasOpenTelemetry = true;
                break;
            case "Microsoft.Extensions.Logging.Console.ConsoleLoggerProvider":
            case "Microsoft.Extensions.Logging.Debug.DebugLoggerProvider":
            case "Microsoft.Extensions.Logging.EventLog.EventLogLoggerProvider":
            case "Microsoft.Extensions.Logging.EventSource.EventSourceLoggerProvider":
                hasPrinters = true;
                break;
            default:
                hasUnknown |= provider is ILoggerProvider;
                break;
        }
    }

    static IServiceProvider? ServicesOf(object? provider) =>
        Reflected.Property(Reflected.Property(provider, "LogFactory"), "ServiceRepository") as IServiceProvider;
}
