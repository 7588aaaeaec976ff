using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Follows a taint into the lambda or method that a delegate stands for.</summary>
sealed class Callbacks(Solver solver)
{
    readonly HashSet<(Value, Invocation)> invoked = [];

    Universe Universe => solver.Universe;

    /// <summary>A delegate holds the <c>this</c> of its method, or the first argument of an extension method.</summary>
    public static int BoundArguments(Value creation) => creation.Operands[0].Code == Code.Ldnull ? 0 : 1;

    /// <param name="callback">The delegate.</param>
    /// <param name="position">Which of its parameters gets the taint, or null if that is not known.</param>
    /// <param name="taint">The taint.</param>
    public void Invoke(Value callback, int? position, Taint taint)
    {
        taint = taint with { Since = null };
        Trace(callback, new Invocation(callback, position, taint));

        // Unless its code is in sight, the delegate may well give back what it is given.
        var isInSight = callback.Originals().Any(origin => origin.DelegateTarget is not null);
        if (!isInSight && !taint.IsGuess)
        {
            AssumeEcho(callback, taint);
        }
    }

    /// <summary>A delegate is made of a method of the object that has the taint, so that method may run on it.</summary>
    public void Bind(Value creation, Taint taint)
    {
        var methods = solver.Dispatch.TargetsOf(creation);
        taint = taint with { Since = null };
        if (methods.Count == 0)
        {
            PassToLibrary(creation, creation.DelegateTarget!, 0, taint);
        }

        foreach (var method in taint.HasContent ? methods : [])
        {
            solver.Calls.Enter(method, new Slot.Argument(0), creation, taint);
        }
    }

    void AssumeEcho(Value callback, Taint taint) =>
        solver.Add(callback, taint.AtMost(Strength.Content).Within(new Step.Returned()));

    /// <summary>Goes back from a delegate to where it was made: here, in a caller, or in whatever stored it.</summary>
    void Trace(Value callback, Invocation invocation)
    {
        var taint = invocation.Taint;
        foreach (var origin in callback.Originals().Where(origin => invoked.Add((origin, invocation))))
        {
            if (origin.DelegateTarget is { } target)
            {
                Enter(origin, target, invocation, isInSight: callback == invocation.Callback);
            }
            else if (taint.HasContent && origin.Parameter is { } parameter)
            {
                solver.Exits.Leave(
                    origin.Graph.Method,
                    new Slot.Callback(parameter.Sequence, invocation.Position),
                    taint
                );
            }
            else if (taint.HasContent)
            {
                var isOfOneObject = MemberAccess.ReadBy(origin)?.Receiver is not null;
                var stored = invocation with { Taint = taint with { IsDoubtful = taint.IsDoubtful || isOfOneObject } };
                foreach (var supplier in solver.Dispatch.Origins.Behind(origin))
                {
                    solver.Enqueue(() => Trace(supplier, stored));
                }
            }
        }
    }

    void Enter(Value creation, MethodReference target, Invocation invocation, bool isInSight)
    {
        // The delegate may be a log method itself, as in keys.ForEach(log.Information).
        var (callback, position, taint) = invocation;
        if (solver.Problem.Visit(new Use(creation, 1), taint) == Next.Stop)
        {
            return;
        }

        var methods = solver.Dispatch.TargetsOf(creation);
        var bound = BoundArguments(creation);
        if (methods.Count == 0)
        {
            PassToLibrary(creation, target, bound + (position ?? 0), taint);
        }

        foreach (var method in methods)
        {
            var taking = method.Parameters.Where(parameter =>
                position is null
                    ? parameter.Sequence >= bound && MayTakeItem(parameter)
                    : parameter.Sequence == bound + position
            );
            foreach (var parameter in taking)
            {
                // A lambda that is made for this call is a part of the calling method. Any other code has callers to keep apart.
                if (isInSight && CompilerNames.IsLambda(method))
                {
                    solver.Add(solver.Index.GraphOf(method).Argument(parameter.Sequence), taint);
                }
                else
                {
                    solver.Calls.Enter(
                        method,
                        new Slot.Argument(parameter.Sequence),
                        creation,
                        taint,
                        callback: callback
                    );
                }
            }
        }
    }

    // As in words.Select(Uri.EscapeDataString), or words.ForEach(list.Add).
    void PassToLibrary(Value creation, MethodReference target, int argument, Taint taint)
    {
        foreach (var transfer in solver.Dispatch.Library.SummaryOf(target))
        {
            var isBelieved = !(transfer.IsAssumed && taint.IsGuess);
            var read =
                isBelieved && transfer.From.IsArgument(argument)
                    ? Transfers.Find(taint, Keys.WithoutArguments(transfer.From.Path), creation)
                    : [];
            foreach (var found in read.Where(found => found.Path is null || transfer.Carry == Carry.Whole))
            {
                var place = transfer.To with { Path = Keys.WithoutArguments(transfer.To.Path) };
                solver.Transfers.Deliver(transfer with { To = place }, creation, found);
            }
        }
    }

    bool MayTakeItem(ParameterDefinition parameter) =>
        Universe.Kinds.Of(TypeKinds.Unwrapped(parameter.ParameterType)) is not (TypeKind.Plumbing or TypeKind.Service);

    sealed record Invocation(Value Callback, int? Position, Taint Taint);
}
