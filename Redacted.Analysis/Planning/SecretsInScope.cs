using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Planning;

/// <summary>A secret, and the call in the method that has it at which it sets out for a log.</summary>
sealed record HeldSecret(Taint Taint, Value Start);

/// <summary>
/// The secrets that code is being masked for: those that it reads itself, and those that its callers pass in.
/// </summary>
/// <param name="solver">The analysis.</param>
/// <param name="original">For a helper's copy, the scope of the code that it is copied from.</param>
sealed class SecretsInScope(Solver solver, SecretsInScope? original = null)
{
    readonly Dictionary<Summary, List<HeldSecret>> passed = [];

    public IEnumerable<Summary> Summaries => passed.Keys;

    /// <summary>Two secrets that are equal in this need the same masks.</summary>
    public static object MaskOf(Taint taint) => (taint.Strength, taint.Source!.Treatment, taint.Source.IsSerialized);

    /// <returns>Whether the summary needs masks for it that it did not before.</returns>
    public bool Pass(Summary summary, HeldSecret secret)
    {
        var known = passed.GetOrAdd(summary, _ => []);
        var isNew = !known.Exists(other => MaskOf(other.Taint).Equals(MaskOf(secret.Taint)));
        if (isNew)
        {
            known.Add(secret);
        }

        return isNew;
    }

    /// <summary>The secrets that a taint stands for at an instruction. In a summary, those are the callers'.</summary>
    public IEnumerable<HeldSecret> Held(Taint taint, Value at)
    {
        var secrets = taint.Context is Summary summary
            ? PassedTo(summary).Select(secret => secret with { Taint = secret.Taint.Followed(taint) })
            : [new HeldSecret(taint, at)];
        return secrets.Where(secret =>
            LogRoutes.Counts(secret.Start, secret.Taint, solver.Universe) && !secret.Taint.Source!.OnlyWarns
        );
    }

    /// <summary>The secrets that would show if the operand were printed.</summary>
    public IEnumerable<Taint> At(Use use) =>
        solver
            .TaintsAt(use)
            .Where(taint =>
                (use.User.IsCopy || use.User.MayFollow(taint.Since)) && LogRoutes.IsLogged(taint.Path, solver)
            )
            .SelectMany(taint => Held(taint, use.User))
            .Select(secret => secret.Taint);

    IEnumerable<HeldSecret> PassedTo(Summary summary) =>
        (passed.GetValueOrDefault(summary) ?? []).Concat(original?.PassedTo(summary) ?? []);
}
