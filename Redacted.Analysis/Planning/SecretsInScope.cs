using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Planning;

/// <summary>
/// The secrets that a method is being planned for: those that it reads itself, and those that one call passes in.
/// </summary>
sealed class SecretsInScope(Propagation flow, List<(Summary Summary, Taint Taint)> passed)
{
    /// <summary>Equal for two calls that need the same masks.</summary>
    public string Key =>
        string.Join(
            ";",
            passed
                .Select(entry => Describe(entry.Summary, entry.Taint))
                .Distinct()
                .OrderBy(part => part, StringComparer.Ordinal)
        );

    public static SecretsInScope OwnOnly(Propagation flow) => new(flow, []);

    /// <summary>The secrets that would show if the operand were printed.</summary>
    public IEnumerable<Taint> At(Use use) =>
        flow.TaintsAt(use).Where(taint => use.User.IsCopy || use.User.MayFollow(taint.Since)).SelectMany(Printed);

    /// <summary>The secrets that a taint stands for here. In a summary, those are the caller's.</summary>
    public IEnumerable<Taint> Held(Taint taint)
    {
        var actual =
            taint.Context is Always
                ? [taint]
                : passed
                    .Where(entry => entry.Summary == taint.Context)
                    .Select(entry => entry.Taint.AtMost(taint.Strength).At(taint.Path));
        return actual.Where(secret => secret.HasContent && !secret.Source!.MasksItself);
    }

    // A logger calls the delegate that it is given for a message.
    public IEnumerable<Taint> Printed(Taint taint) =>
        Held(taint)
            .Where(secret => flow.IsPrinted(secret.Path is { IsResult: true } result ? result.Rest : secret.Path));

    static string Describe(Summary summary, Taint taint) =>
        $"{summary.Argument} {taint.Path} {taint.Strength} {taint.Source!.Type}.{taint.Source.Member} "
        + taint.Source.IsSerialized;
}
