using Redacted.Analysis.Derivation;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Asks whether a value is made only to be printed. Then a part of it can be masked where it is made, and the program
/// cannot tell.
/// </summary>
sealed class Exclusivity
{
    static readonly Outcome Escapes = new(false, []);
    static readonly Outcome Harmless = new(true, []);

    readonly SecretAnalysis analysis;
    readonly Func<Use, bool> isPrinted;
    readonly Reachability<Node> escape;
    readonly Reachability<Node> print;

    /// <param name="analysis">The analysis.</param>
    /// <param name="isPrinted">
    /// Whether a use is the end of the way: an argument of a log call, or a part of a ToString's text.
    /// </param>
    public Exclusivity(SecretAnalysis analysis, Func<Use, bool> isPrinted)
    {
        this.analysis = analysis;
        this.isPrinted = isPrinted;
        Composition = new Composition(analysis.Index, analysis.Composers);
        escape = new(Followers, node => node.Value.Uses.Exists(use => !OutcomeOf(use, node.IsNonNull).IsSafe));
        print = new(Followers, node => node.Value.Uses.Exists(use => isPrinted(use)));
    }

    public Composition Composition { get; }

    /// <summary>Whether every use of the value leads to print and nowhere else, and at least one does.</summary>
    /// <param name="value">A value that a mask may change.</param>
    /// <param name="staysNonNull">
    /// Whether it is an object before and after, so that a test for null cannot tell.
    /// </param>
    public bool IsOnlyPrinted(Value value, bool staysNonNull) =>
        !escape.Holds(new Node(value, staysNonNull)) && print.Holds(new Node(value, staysNonNull));

    /// <summary>Whether the method does nothing with an argument, or nothing but print it.</summary>
    public bool AtMostPrints(MethodDefinition method, int argument) =>
        !escape.Holds(new Node(analysis.Index.GraphOf(method).Argument(argument), IsNonNull: false));

    static Outcome GoesInto(IEnumerable<Value> next) => new(true, next);

    IEnumerable<Node> Followers(Node node) =>
        from use in node.Value.Uses
        from next in OutcomeOf(use, node.IsNonNull).Next
        select new Node(next, node.IsNonNull || Composition.IsPart(use) || use.User.Code == Code.Ret);

    Outcome OutcomeOf(Use use, bool isNonNull)
    {
        var user = use.User;
        if (user.IsCopy)
        {
            // A cast or a type test would notice a string in place of another object.
            return user.Code is Code.Castclass or Code.Isinst or Code.Unbox or Code.Unbox_Any
                ? Escapes
                : GoesInto([user]);
        }

        if (isPrinted(use) || user.Code == Code.Initobj)
        {
            return Harmless;
        }

        if (user.Code is Code.Brtrue or Code.Brtrue_S or Code.Brfalse or Code.Brfalse_S)
        {
            return isNonNull ? Harmless : Escapes;
        }

        if (Composition.AddsToFirstOperand(user))
        {
            return OutcomeOfAddition(use);
        }

        if (Composition.IsPart(use))
        {
            return GoesInto([user]);
        }

        if (user.IsFieldStore && use.Index == user.Operands.Count - 1 && user.CapturedVariable is { } variable)
        {
            return CompilerNames.IsIteratorItem(variable) ? Escapes : GoesInto(analysis.Index.ReadsOf(variable));
        }

        // As in log.Info(() => $"{pin}").
        var dispatch = analysis.Solver.Dispatch;
        if (user.Code == Code.Ret && CompilerNames.IsLambda(user.Graph.Method) && !user.Graph.IsAsync)
        {
            var sites = dispatch.CallsOf(user.Graph.Method);
            return sites.TrueForAll(site => site.DelegateTarget is not null) ? GoesInto(sites) : Escapes;
        }

        if (user.Method is null || user.DelegateTarget is not null || use.Position < 0 || !dispatch.HasOneTarget(user))
        {
            return Escapes;
        }

        return GoesInto([analysis.Index.GraphOf(dispatch.TargetsOf(user)[0]).Argument(use.Argument)]);
    }

    /// <summary>Only in an object that this method made can all the parts be seen, and no one else hold it.</summary>
    Outcome OutcomeOfAddition(Use use)
    {
        if (Composition.OwnObjectsBehind(use.User.Operands[0]) is not { } objects)
        {
            return Escapes;
        }

        if (use.Index == 0)
        {
            return Composition.StandsForFirstOperand(use.User) ? GoesInto([use.User]) : Harmless;
        }

        return Composition.IsPart(use) ? GoesInto(objects) : Escapes;
    }

    sealed record Node(Value Value, bool IsNonNull);

    /// <summary>What one use does with a value.</summary>
    /// <param name="IsSafe">False when the program could notice a mask there.</param>
    /// <param name="Next">The values that it becomes, or becomes a part of.</param>
    sealed record Outcome(bool IsSafe, IEnumerable<Value> Next);
}
