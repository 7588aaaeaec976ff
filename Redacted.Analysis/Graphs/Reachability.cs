namespace Redacted.Analysis.Graphs;

/// <summary>
/// Answers whether a node leads to a goal, in a graph that may have loops and any depth. Each node is looked at once,
/// however many questions are asked.
/// </summary>
sealed class Reachability<T>(Func<T, IEnumerable<T>> next, Func<T, bool> isGoal)
    where T : notnull
{
    readonly Dictionary<T, bool> known = [];

    public bool Holds(T start)
    {
        if (!known.ContainsKey(start))
        {
            Explore(start);
        }

        return known[start];
    }

    void Explore(T start)
    {
        var earlier = new Dictionary<T, List<T>>();
        var goals = new List<T>();
        foreach (var node in DepthFirst.PostOrder([start], Expand).Where(node => !known.ContainsKey(node)))
        {
            known[node] = false;
        }

        foreach (var node in DepthFirst.PostOrder(goals, node => earlier.GetValueOrDefault(node) ?? []))
        {
            known[node] = true;
        }

        List<T> Expand(T node)
        {
            var isKnown = known.TryGetValue(node, out var holds);
            if (isKnown ? holds : isGoal(node))
            {
                goals.Add(node);
                return [];
            }

            var followers = isKnown ? [] : next(node).ToList();
            followers.ForEach(follower => earlier.Append(follower, node));
            return followers;
        }
    }
}
