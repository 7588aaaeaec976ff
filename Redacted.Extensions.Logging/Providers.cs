using Microsoft.Extensions.Logging;
using Redacted.Views;

namespace Redacted.Logging;

/// <summary>
/// What the providers of one factory do with an object. They are known by name, since this package references none.
/// All are given the same state, so the one that takes least decides its form.
/// </summary>
sealed class Providers : IHost
{
    SerilogInternals[] serilog = [];
    IServiceProvider?[] nlog = [];
    bool hasOpenTelemetry;
    bool hasZLogger;
    bool hasUnknown;

    public Reader ReaderOfExceptions =>
        nlog.Length > 0 || (serilog.Length > 0 && SerilogInternals.TakesExceptionsApart)
            ? ReaderOf(asksForStructure: true)
            : Reader.Printer;

    public Reader ReaderOf(bool asksForStructure)
    {
        var form = FormOf(asksForStructure);
        var nlogs = Array.ConvertAll(nlog, NLogReader.Of);
        var rules = serilog.Select(each => each.Rule).Concat(nlogs.Select(each => each.Rule));
        var isOnlyKnownHosts =
            (serilog.Length > 0 || nlog.Length > 0) && !Array.Exists(nlogs, each => each.MaySerialize);
        return new Reader(form)
        {
            MaySerialize = hasUnknown || hasZLogger || (form != Form.Text && !isOnlyKnownHosts),
            ListsOnlyArrays = hasOpenTelemetry,
            ListsEverySequence = serilog.Length > 0,
            Rule = form == Form.Text ? null : rules.FirstOrDefault(rule => rule is not null),
        };
    }

    /// <param name="provider">A provider, or a factory that stands for its only provider.</param>
    public void Add(object provider)
    {
        switch (provider.GetType().FullName)
        {
            case "Serilog.Extensions.Logging.SerilogLoggerProvider":
                serilog = [.. serilog, new SerilogInternals(provider)];
                break;
            case "Serilog.Extensions.Logging.SerilogLoggerFactory":
                AddSerilogFactory(provider);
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
                break;
            case { } name when name.StartsWith("ZLogger.", StringComparison.Ordinal):
                hasZLogger = true;
                break;
            default:
                hasUnknown |= provider is ILoggerProvider;
                break;
        }
    }

    static IServiceProvider? ServicesOf(object? provider) =>
        Reflected.Property(Reflected.Property(provider, "LogFactory"), "ServiceRepository") as IServiceProvider;

    // NLog's layouts and ZLogger's JSON take an object apart even without an "@". Serilog would list such a view.
    Form FormOf(bool asksForStructure)
    {
        if (serilog.Length > 0)
        {
            return asksForStructure && SerilogFeatures.WritesStructure ? Form.Properties : Form.Text;
        }

        return asksForStructure || nlog.Length > 0 || hasZLogger ? Form.Entries : Form.Text;
    }

    void AddSerilogFactory(object factory)
    {
        var internals = SerilogInternals.OfFactory(factory);
        if (internals.WritesRawToProviders(factory))
        {
            throw new InvalidOperationException(
                "With writeToProviders, Serilog gives the providers events that never pass logging.Redact(). Install "
                    + "Redacted.Serilog, and add Destructure.Redacted() to Serilog's configuration."
            );
        }

        serilog = [.. serilog, internals];
    }
}
