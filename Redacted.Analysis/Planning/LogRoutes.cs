using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>The ways by which secrets would be written down, and how a message or the report tells of one.</summary>
sealed class LogRoutes
{
    readonly SecretAnalysis analysis;

    public LogRoutes(SecretAnalysis analysis, Plan plan)
    {
        this.analysis = analysis;
        var masks = plan.Options.LogCalls == LogCallsMode.Mask;
        var hits = analysis.Hits.FindAll(hit =>
            IsLogged(hit.Taint.Path, analysis.Solver) && !IsMaskedByCallee(hit.Sink)
        );
        All = new Routes(hits, analysis.IsReviewed);
        Maskable = new Routes(hits.Where(hit => masks && EndsInLog(hit.Sink)), analysis.IsReviewed);

        bool IsMaskedByCallee(Use sink) =>
            plan.MaskedParameters.Count > 0
            && sink.User.DelegateTarget is null
            && plan.MaskedParameters.Contains(analysis.Universe.Resolve(sink.User.Method!)?.Parameters[sink.Position]);
    }

    public Routes All { get; }

    /// <summary>Those that end in a log call, unless the user wants warnings for these too.</summary>
    public Routes Maskable { get; }

    /// <summary>An earlier project's own build has dealt with the secrets that it knew of.</summary>
    public static bool Counts(Value start, Taint taint, Universe universe) =>
        taint is { HasContent: true, Source.MasksItself: false }
        && (start.Graph.Method.Module == universe.Module || taint.Source.IsNewThere);

    /// <summary>Whether a logger would write what lies at the path. It calls a delegate that it is given for a message.</summary>
    public static bool IsLogged(AccessPath? path, Solver solver) =>
        solver.IsPrinted(path?.First is Step.Returned ? path.Rest : path);

    public bool EndsInLog(Use sink) => analysis.Sinks.KindOf(sink) == SinkKind.Log;

    public LoggedSecret Describe(Route route)
    {
        var sink = route.Sink.User.DelegateTarget ?? route.Sink.User.Method!;
        var method = route.Call.Graph.Method;
        var end = Chain.NameOf(sink);
        var location =
            method.Module == analysis.Universe.Module ? SourceLocator.Of(method, route.Call.Instruction) : null;
        return new LoggedSecret(
            route.Taint.Source!.Name,
            sink,
            Chain.To(route.Taint, end),
            analysis.Index.UserMethodOf(method),
            location
        )
        {
            Route = Chain.From(route.Taint, end),
        };
    }
}
