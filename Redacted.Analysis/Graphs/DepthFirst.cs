namespace Redacted.Analysis.Graphs;

static class DepthFirst
{
    /// <summary>
    /// Lists each item after those it leads to. It keeps its own stack, since a user's code may nest to any depth.
    /// </summary>
    public static List<T> PostOrder<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> next)
    {
        var order = new List<T>();
        var seen = new HashSet<T>();
        var path = new Stack<T>();
        var pending = new Stack<IEnumerator<T>>();
        pending.Push(roots.GetEnumerator());
        while (pending.Count > 0)
        {
            if (!pending.Peek().MoveNext())
            {
                pending.Pop().Dispose();
                if (path.Count > 0)
                {
                    order.Add(path.Pop());
                }

                continue;
            }

            var item = pending.Peek().Current;
            if (seen.Add(item))
            {
                path.Push(item);
                pending.Push(next(item).GetEnumerator());
            }
        }

        return order;
    }
}
