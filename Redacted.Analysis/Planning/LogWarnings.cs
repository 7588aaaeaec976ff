using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Warns of the secrets that are written down unmasked. A sink gets one warning, however many reach it.</summary>
sealed class LogWarnings(SecretAnalysis analysis, LogRoutes routes, Plan plan)
{
    readonly HashSet<Value> warnedSinks = [];
    readonly HashSet<Value> warnedCalls = [];

    Universe Universe => analysis.Universe;

    /// <summary>For the console, exceptions, and the log calls that the user does not want masked.</summary>
    public void WarnOfWhatMustNotChange()
    {
        var masks = plan.Options.LogCalls == LogCallsMode.Mask;
        foreach (var route in routes.All.ToEachHit((start, taint) => LogRoutes.Counts(start, taint, Universe)))
        {
            var onlyWarns = route.Taint.Source!.OnlyWarns;
            var deserves = routes.EndsInLog(route.Sink) ? !masks || onlyWarns : !onlyWarns && IsSure(route);
            if (deserves && route.Taint.HasContent)
            {
                Warn(route, secret => OfUnchanged(route, secret));
            }
        }
    }

    /// <summary>For a log call that was to be masked.</summary>
    public void WarnOfFailure(Route route)
    {
        if (route.Taint.IsGuess && !IsSure(route))
        {
            return;
        }

        var method = route.Sink.User.Graph.Method;
        var helper = route.Call.DelegateTarget ?? route.Call.Method!;
        Warn(route, secret =>
        {
            if (route.Call.Graph.Method.Module != Universe.Module)
            {
                return Catalog.LoggedByEarlierProject(secret, analysis.Index.UserMethodOf(method));
            }

            if (method.Module != Universe.Module)
            {
                return Catalog.LoggedByOtherProject(secret, analysis.Index.UserMethodOf(method));
            }

            return route.IsUnmaskable ? Catalog.LoggedWhereNoMaskFits(secret) : Catalog.LoggedByHelper(secret, helper);
        });
    }

    /// <summary>
    /// Most pieces of a connection string are harmless, and most exceptions far below a request do not quote its
    /// headers. A guess that has gone into an object or another member, or been cut to pieces, is seldom what comes out again.
    /// </summary>
    bool IsSure(Route route)
    {
        var isException = route.Sink.User.Method!.Name == ".ctor" && route.Sink.User.DelegateTarget is null;
        var isFarException = route.IsInsideObject && isException && route.Call.Code != Code.Newobj;
        var isFarGuess =
            route.Taint.IsGuess
            && (
                route.IsInsideObject
                || route.Taint is { Path: not null } or { Strength: Strength.Piece }
                || CameByMember(route.Taint)
                || route.Taint is { Source.IsCompound: true, Strength: Strength.Content } && PassedOwnCode(route.Taint)
            );
        return !(
            route.Taint.IsSetting
            || route.Taint.IsDoubtful
            || route.Taint.Source!.HasWarning
            || isFarException
            || isFarGuess
        );
    }

    // What a program does to a connection string before it prints it is mostly to take the password out.
    bool PassedOwnCode(Taint taint)
    {
        for (var trail = taint.Trail; trail?.Step is { } step; trail = trail.Earlier)
        {
            if (
                step is { Method: { } method, Code: not Code.Newobj, Type: not null }
                && Universe.MayHavePlan(method.DeclaringType)
            )
            {
                return true;
            }
        }

        return false;
    }

    static bool CameByMember(Taint taint)
    {
        var trail = taint.Trail;
        while (trail is { Step: not null })
        {
            trail = trail.Earlier;
        }

        return trail is not null;
    }

    Diagnostic OfUnchanged(Route route, LoggedSecret secret)
    {
        var sink = route.Sink.User;
        if (route.Taint.Source!.OnlyWarns)
        {
            return Catalog.LoggedGuess(secret);
        }

        if (analysis.Sinks.WritesException(route.Sink))
        {
            var isQuote = route.Taint.Path?.First is Step.Member { IsQuote: true };
            return isQuote ? Catalog.QuotedByException(secret) : Catalog.PutIntoException(secret);
        }

        if (sink.DelegateTarget is null && Universe.Kinds.IsException(sink.Method!.DeclaringType))
        {
            return Catalog.PutIntoException(secret);
        }

        var isJsonOutput = route.Taint.Source.IsSerialized && !routes.EndsInLog(route.Sink);
        return isJsonOutput ? Catalog.WrittenSerialized(secret) : Catalog.LoggedDirectly(secret);
    }

    // A line that leads to several sinks has one fault too.
    void Warn(Route route, Func<LoggedSecret, Diagnostic> warning)
    {
        if (!warnedSinks.Contains(route.Sink.User) && warnedCalls.Add(route.Call))
        {
            warnedSinks.Add(route.Sink.User);
            plan.Diagnostics.Add(warning(routes.Describe(route)));
        }
    }
}
