using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Watches the flows in hand-written printing methods. One that goes straight into text ends there, because a mask will
/// take its place. One that leaves the method all the same is a leak.
/// </summary>
sealed class PrintedFlows(SecretAnalysis analysis)
{
    readonly Dictionary<MethodDefinition, bool> printing = [];

    /// <summary>The operands that need a mask.</summary>
    public HashSet<Use> Masked { get; } = [];

    /// <summary>What printing methods give out, the reviewed ones too.</summary>
    public List<Exit> Leaks { get; } = [];

    /// <summary>Whether the code is part of a printing method that no user has taken out of our hands.</summary>
    public bool IsIn(MethodDefinition method)
    {
        if (!printing.TryGetValue(method, out var answer))
        {
            answer = PrintingMethods.Includes(analysis.Index.UserMethodOf(method)) && !analysis.IsReviewed(method);
            printing[method] = answer;
        }

        return answer;
    }

    public bool IsText(Use use) =>
        analysis.Composers.TakesAsText(use)
        || (
            use.User.Code == Code.Ret
            && PrintingMethods.Includes(use.User.Graph.Method)
            && Operands.TakesString(use.User.Graph.Method.ReturnType)
        );

    /// <summary>Whether the value is the text of a serializer that will get a masked copy, whichever subtype hides something.</summary>
    public bool GetsMaskedCopy(Use use, Taint taint) =>
        taint.Source is { IsSerialized: true, OnlyWarns: false }
        && use.User.Graph.Method.Module == analysis.Universe.Module
        && IsIn(use.User.Graph.Method)
        && analysis.Serializers.At(use.Value) is { CanCopy: true };

    public Next Visit(Use use, Taint taint)
    {
        var method = use.User.Graph.Method;
        if (!IsIn(method) || taint.Source is { OnlyWarns: true } || method.Module != analysis.Universe.Module)
        {
            return Next.Continue;
        }

        if (GetsMaskedCopy(use, taint))
        {
            return Next.Stop;
        }

        // What only a subtype hides cannot be masked here without masking it for the base.
        if (taint.Context is not Always { Self: null } || !IsText(use))
        {
            return Next.Continue;
        }

        var fits = Operands.FitOf(use, analysis.Universe) != Fit.None;
        switch (taint)
        {
            case { Strength: Strength.Presence }:
                return Next.Stop;
            case { Path: { } path } when fits:
                analysis.Solver.IfPrinted(path, () => Masked.Add(use));
                return Next.Stop;
            case { Strength: Strength.Choice or Strength.Converted or Strength.Exact } when fits:
                Masked.Add(use);
                return Next.Stop;
            default:
                // A piece, a length, content among other things, or a value where no mask fits goes on, and is a leak
                // when it leaves the method.
                return Next.Continue;
        }
    }

    public Next Visit(Exit exit)
    {
        if (
            exit.Slot is not (Slot.Result or Slot.Argument)
            || exit.Taint.Source!.OnlyWarns
            || !PrintingMethods.Includes(exit.Method)
        )
        {
            return Next.Continue;
        }

        var tellsOfContent =
            exit.Taint.HasContent || exit.Taint is { Strength: Strength.Length, IsDoubtful: false, IsGuess: false };
        if (tellsOfContent && exit.Taint.Path is null)
        {
            Leaks.Add(exit);
        }

        return IsIn(exit.Method) ? Next.Stop : Next.Continue;
    }
}
