using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Keeps access paths short, so that a program has only finitely many. A long one is replaced by facts that cover more.
/// <code>
/// a.B.C.D.Text = pw;   // Every read of B, on any object, has the secret at C.D.Text. And a prints it, somewhere in B.
/// </code>
/// Tuples and dictionaries have no code to read them in, so a run of their steps becomes "anywhere" instead.
/// </summary>
sealed class Widening(Solver solver)
{
    public const int MostSteps = 3;

    /// <param name="taint">A taint whose path may be too long.</param>
    /// <param name="where">The value that gets it.</param>
    public Taint Limit(Taint taint, Value where)
    {
        if (taint.Path is not { Length: > MostSteps } path)
        {
            return taint;
        }

        var holders = path.Steps.TakeWhile(step => !step.IsUsersMember).ToList();
        if (holders.Count == path.Length)
        {
            return taint.At(AccessPath.Of([Merge(holders.Take(holders.Count - 1)), holders[holders.Count - 1]]));
        }

        // A guess is not seen to go to the other objects.
        var inMember = AccessPath.Of(path.Steps.Skip(holders.Count))!;
        if (inMember.Rest is not null && !taint.IsGuess)
        {
            solver.Exits.Leave(where.Graph.Method, new Slot.EveryObject(), taint.At(inMember));
        }

        var before = holders.Count > 1 ? [Merge(holders)] : holders;
        List<Step> after = inMember.Rest is { } rest
            ? [new Step.Deeper(rest.Steps.All(step => step.IsPrinted) && !taint.IsGuess)]
            : [];
        return taint.At(AccessPath.Of([.. before, inMember.First, .. after]));
    }

    static Step.Anywhere Merge(IEnumerable<Step> steps) => new(steps.All(step => step.IsPrinted));
}
