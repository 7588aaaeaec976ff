namespace Redacted.Analysis.Graphs;

/// <summary>
/// Finds which branches decide whether a block runs, from the post-dominator tree.
/// A path that only throws does not count, so a guard clause controls nothing after it.
/// </summary>
static class ControlDependence
{
    const int Unreached = -1;

    /// <returns>For each block that ends in a branch, the blocks that it decides directly.</returns>
    public static ILookup<Block, Block> Of(List<Block> blocks)
    {
        var dependences = new List<(Block Branch, Block Decided)>();
        var order = PostOrderFromExit(blocks);
        var number = Enumerable.Repeat(Unreached, blocks.Count).ToArray();
        for (var i = 0; i < order.Count; i++)
        {
            number[order[i].Index] = i;
        }

        var successors = order.ConvertAll(block =>
            Returns(block)
                ? [order.Count]
                : block.Successors.Select(next => number[next.Index]).Where(next => next != Unreached).ToArray()
        );
        var dominator = PostDominators(successors);
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var next in successors[i])
            {
                for (var runner = next; runner != dominator[i]; runner = dominator[runner])
                {
                    dependences.Add((order[i], order[runner]));
                }
            }
        }

        return dependences.ToLookup(pair => pair.Branch, pair => pair.Decided);
    }

    // Blocks go by their post-order number, and the exit has the highest.
    static int[] PostDominators(List<int[]> successors)
    {
        var exit = successors.Count;
        var dominator = Enumerable.Repeat(Unreached, exit + 1).ToArray();
        dominator[exit] = exit;
        for (var changed = true; changed; )
        {
            changed = false;
            for (var i = exit - 1; i >= 0; i--)
            {
                var common = successors[i].Where(next => dominator[next] != Unreached).Aggregate(Meet);
                changed |= dominator[i] != common;
                dominator[i] = common;
            }
        }

        return dominator;

        int Meet(int left, int right)
        {
            while (left != right)
            {
                if (left < right)
                {
                    left = dominator[left];
                }
                else
                {
                    right = dominator[right];
                }
            }

            return left;
        }
    }

    static List<Block> PostOrderFromExit(List<Block> blocks)
    {
        var incoming = blocks
            .SelectMany(block => block.Successors, (from, to) => (from, to))
            .ToLookup(edge => edge.to, edge => edge.from);
        return DepthFirst.PostOrder(blocks.Where(Returns), block => incoming[block]);
    }

    static bool Returns(Block block) => block.Last.OpCode.FlowControl == FlowControl.Return;
}
