namespace Redacted.Analysis.Flow;

/// <summary>
/// Work that hangs on a question which more facts could answer with no, such as whether a member shows. It waits until
/// the solver is at rest. All the questions are then answered before any action runs, so their order does not matter.
/// </summary>
sealed class Postponed
{
    readonly List<(Func<bool> Question, Action Action)> waiting = [];

    public void Add(Func<bool> question, Action action) => waiting.Add((question, action));

    /// <returns>Whether there was anything to do.</returns>
    public bool Resume()
    {
        var due = waiting.FindAll(entry => entry.Question());
        waiting.Clear();
        due.ForEach(entry => entry.Action());
        return due.Count > 0;
    }
}
