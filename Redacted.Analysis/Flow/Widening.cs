using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Replaces a fact that says too much by coarser ones that cover it. That keeps access paths short, so that a program has
/// only finitely many, and keeps the facts of a large program few.
/// <code>
/// a.B.C.D.Text = pw;   // Every read of B, on any object, has the secret at C.D.Text. And a prints it, somewhere in B.
/// </code>
/// Tuples and dictionaries have no code to read them in, so a run of their steps becomes "anywhere" instead.
/// </summary>
sealed class Widening(Solver solver)
{
    public const int MostSteps = 3;

    /// <summary>A guess that lies deeper is seldom what is read again, and following it takes most of a build's time.</summary>
    const int MostStepsOfGuess = 2;

    /// <summary>For one value in one context, and for the summaries of one parameter.</summary>
    const int MostFacts = 12;

    /// <summary>Past this many facts in all, objects are no longer told apart.</summary>
    const int MostFactsInAll = 150_000;

    readonly Dictionary<(object, object), int> counts = [];
    int total;

    bool IsSpent => total > MostFactsInAll;

    /// <summary>Notes one more fact of a value in a context, or one more summary of a method for a slot.</summary>
    public void Count(object holder, object part)
    {
        counts[(holder, part)] = counts.GetValueOrDefault((holder, part)) + 1;
        total++;
    }

    /// <param name="taint">A taint that may say too much.</param>
    /// <param name="where">The value that gets it.</param>
    public Taint Limit(Taint taint, Value where)
    {
        if (!IsCrowded(where, taint.Context))
        {
            return Shorten(taint, where, taint.IsGuess ? MostStepsOfGuess : MostSteps);
        }

        var coarse = taint with
        {
            Source = taint.Source is { } source ? solver.Problem.Coarser(source) : null,
            Strength = taint.HasContent ? Strength.Content : Strength.Choice,
            IsDoubtful = taint.IsDoubtful && taint.IsGuess,
            Since = null,
            Condition = taint.IsGuess ? taint.Condition : null,
        };
        return ShortenFully(coarse, where);
    }

    /// <summary>The same for what a call passes into a method.</summary>
    public Taint LimitInput(Taint taint, MethodDefinition method, Slot slot, Value call) =>
        IsCrowded(method, slot) ? ShortenFully(taint, call) : taint;

    static Step.Anywhere Merge(IEnumerable<Step> steps) => new(steps.All(step => step.IsPrinted));

    bool IsCrowded(object holder, object part) => IsSpent || counts.GetValueOrDefault((holder, part)) >= MostFacts;

    Taint ShortenFully(Taint taint, Value where)
    {
        // A guess is lost where its path is cut, since it does not go to the other objects. So that comes last.
        if (taint.Path is null || taint.IsGuess)
        {
            return Shorten(taint, where, IsSpent ? 1 : MostStepsOfGuess);
        }

        return IsSpent ? Flatten(taint, where) : Shorten(taint, where, mostSteps: 1);
    }

    /// <summary>A user's member has the secret on every object, and a library's holder has it everywhere.</summary>
    Taint Flatten(Taint taint, Value where)
    {
        var steps = taint.Path!.Steps.ToList();
        var ofDelegate = steps.TakeWhile(step => step is Step.Returned or Step.Filled or Step.Called).Take(2).ToList();
        var isPrinted = steps.Skip(ofDelegate.Count).All(step => step.IsPrinted);
        var innermost = steps.FindLastIndex(step => step.IsUsersMember);
        var isFollowed = steps[steps.Count - 1] is not Step.Deeper;
        if (innermost >= 0 && isFollowed)
        {
            var inMember = AccessPath.Of([steps[innermost], .. RestOf(steps.Skip(innermost + 1))]);
            solver.Exits.Leave(where.Graph.Method, new Slot.EveryObject(), taint.At(inMember));
        }

        var rest = innermost >= 0 || !isFollowed ? [new Step.Deeper(isPrinted)] : RestOf(steps.Skip(ofDelegate.Count));
        return taint.At(AccessPath.Of([.. ofDelegate, .. rest]));

        static List<Step> RestOf(IEnumerable<Step> steps) =>
            [.. steps.Where(step => step is Step.Inside { IsPrinted: false } or Step.Written).Take(1)];
    }

    Taint Shorten(Taint taint, Value where, int mostSteps)
    {
        if (taint.Path is not { } path || path.Length <= mostSteps)
        {
            return taint;
        }

        var holders = path.Steps.TakeWhile(step => !step.IsUsersMember).ToList();
        if (holders.Count == path.Length)
        {
            // The steps of delegates say what to do at a call, which "anywhere" would not.
            return path.Length <= MostSteps
                ? taint
                : taint.At(AccessPath.Of([Merge(holders.Take(holders.Count - 1)), holders[holders.Count - 1]]));
        }

        // A guess is not seen to go to the other objects.
        var inMember = AccessPath.Of(path.Steps.Skip(holders.Count))!;
        if (inMember.Rest is { First: not Step.Deeper } && !taint.IsGuess)
        {
            solver.Exits.Leave(where.Graph.Method, new Slot.EveryObject(), taint.At(inMember));
        }

        var before = holders.Count > 1 ? [Merge(holders)] : holders;
        List<Step> after = inMember.Rest is { } rest
            ? [new Step.Deeper(rest.Steps.All(step => step.IsPrinted) && !taint.IsGuess)]
            : [];
        return taint.At(AccessPath.Of([.. before, inMember.First, .. after]));
    }
}
