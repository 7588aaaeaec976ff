using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Plans the masks for one argument of a log call, or of a helper that does nothing with it but log it.</summary>
sealed class CallMasks(SecretAnalysis analysis, TypePlans types)
{
    const int StatePosition = 2;

    public Exclusivity Exclusivity => field ??= new(analysis, IsLogged);

    Dispatch Dispatch => analysis.Solver.Dispatch;

    /// <returns>Null when no mask fits.</returns>
    public List<Edit>? AtSink(Use sink, SecretsInScope secrets)
    {
        var call = sink.User;
        var edits = IsLogged(sink) ? new MaskPlacement(analysis, types, Exclusivity, secrets.At).Mask(sink) : null;
        if (
            edits is null
            && LogSinks.TakesFormatter(call)
            && sink.Position >= StatePosition
            && analysis.Universe.CanNameOurAttributes
        )
        {
            return
            [
                new MaskState(call.Graph.Method, call.Instruction!, secrets.At(sink).First().Source!.Treatment.Mask),
            ];
        }

        var check = LevelChecks.For(call, analysis.Universe);
        return edits?.ConvertAll(edit => LevelChecks.Attach(edit, check, call));
    }

    /// <returns>The edits, and the helpers that they keep the secret from.</returns>
    public (List<Edit> Edits, List<MethodDefinition> Served) AtCaller(Use argument, SecretsInScope secrets)
    {
        var call = argument.User;
        var targets = Dispatch.TargetsOf(call);
        var served =
            argument.Position < 0
                ? []
                : targets.Where(target => Exclusivity.AtMostPrints(target, argument.Argument)).ToList();
        if (served.Count == 0)
        {
            return ([], []);
        }

        var exclusivity = Dispatch.IsClosed(call)
            ? Exclusivity
            : new Exclusivity(analysis, use => use == argument || IsLogged(use));
        var placement = new MaskPlacement(analysis, types, exclusivity, secrets.At);
        var knowsEveryTarget =
            Dispatch.IsClosed(call)
            || (Dispatch.CanRead(call.Method!.DeclaringType) && !Dispatch.MayRunLaterCode(call));
        var edits =
            knowsEveryTarget && served.Count == targets.Count
                ? placement.Mask(argument)
                : OnlyFor(served, argument, placement);
        return edits is null ? ([], []) : (edits, served);
    }

    /// <summary>
    /// Another implementation may need the real value: a sender beside the one that logs, or a test's fake. So the mask
    /// is passed only when the receiver turns out to be of a type that is known to log.
    /// </summary>
    List<Edit>? OnlyFor(List<MethodDefinition> helpers, Use argument, MaskPlacement placement)
    {
        var call = argument.User;
        if (
            call.Receiver
                is not { Instruction: { } producer, Type: not (null or ByReferenceType or GenericParameter) } receiver
            || !analysis.Universe.CanNameOurAttributes
        )
        {
            return null;
        }

        var names = Dispatch
            .TypesRunning(Dispatch.DeclaredBy(call)!, helpers)
            .Select(type => type.FullName.Replace('/', '+'));
        var check = new ReceiverCheck(producer, string.Join("|", names.OrderBy(name => name, StringComparer.Ordinal)));
        var edits = new[] { placement.Mask(argument), placement.MaskWhole(argument) }.FirstOrDefault(plan =>
            plan?.TrueForAll(CanAsk) == true
        );
        return edits?.ConvertAll(edit => (Edit)((MaskOperand)edit with { Receiver = check }));

        // The mask must go in after the receiver is known, and must have the type of what it stands for.
        bool CanAsk(Edit edit) =>
            edit is MaskOperand { Fit: Fit.AsItIs or Fit.AsSpan or Fit.AsEachItem or Fit.AsOnlyItem }
            && edit.Method == call.Graph.Method
            && call.Graph.At(edit.At).Id > receiver.Id
            && call.Graph.At(edit.At).Id <= call.Id;
    }

    bool IsLogged(Use use)
    {
        var isLogged = analysis.Sinks.KindOf(use) == SinkKind.Log && !analysis.IsReviewed(use.User.Graph.Method);
        return isLogged
            && !(
                LogSinks.TakesFormatter(use.User)
                && use.Position == StatePosition
                && !OnlyPrintsState(use.User.Operands.Last())
            );
    }

    /// <summary>A formatter that takes its state apart could fail on a mask.</summary>
    bool OnlyPrintsState(Value formatter) =>
        Exclusivity.Composition.LambdaBehind(formatter) is { } lambda
        && new Exclusivity(analysis, use => use.User.Code == Code.Ret).AtMostPrints(
            lambda,
            lambda.Parameters[0].Sequence
        );
}
