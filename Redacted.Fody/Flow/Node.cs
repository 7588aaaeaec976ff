namespace Redacted.Fody.Flow;

/// <summary>A point in one method that values flow into.</summary>
sealed class Node(Origin? origin = null)
{
    const int WayCount = 5;

    List<(Node From, Way Way, string? Member)>? inputs;
    List<int>? arguments;
    object? lastTrace;
    int visits;

    public Origin? Origin { get; set; } = origin;

    public bool HasInputs => inputs is not null;

    /// <summary>The arguments that this may be, unchanged. Ask only once the network is complete.</summary>
    public List<int> Arguments =>
        arguments ??= [
            .. DepthFirst
                .PostOrder([this], node =>
                    node.inputs?.Where(input => input is { Way: Way.Same, Member: null }).Select(input => input.From)
                    ?? []
                )
                .Where(node => node.Origin?.Kind == OriginKind.Argument)
                .Select(node => node.Origin!.Value.Index),
        ];

    public static Way Weaker(Way left, Way right) => left < right ? left : right;

    /// <summary>Lets <paramref name="from"/>, or the named member of it, flow here.</summary>
    public Node Take(Node? from, Way way, string? member = null)
    {
        if (from is not null)
        {
            (inputs ??= []).Add((from, way, member));
        }

        return this;
    }

    /// <summary>Walks back, and reports every origin that reaches here in a way at least as strong as <paramref name="weakest"/>.</summary>
    public void Trace(Way weakest, Action<Origin, Way> report)
    {
        if (inputs is null && Origin is null)
        {
            return;
        }

        // "Holder" marks an object of which only a member was read. If it is an argument, the member is the origin and the argument is not.
        var pending = new Stack<(Node Node, Way Way, bool IsHolder)>();
        Push(this, Way.Same, false);
        while (pending.Count > 0)
        {
            var (node, way, isHolder) = pending.Pop();
            if (node.Origin is { } reached && !(isHolder && reached.Kind == OriginKind.Argument))
            {
                report(reached, way);
            }

            for (var i = 0; i < node.inputs?.Count; i++)
            {
                var (from, step, member) = node.inputs[i];
                var combined = Weaker(way, step);
                if (member is null)
                {
                    Push(from, combined, isHolder && step == Way.Same);
                }
                else if (combined >= weakest)
                {
                    foreach (var argument in from.Arguments)
                    {
                        report(new Origin(OriginKind.Part, argument, member), combined);
                    }

                    Push(from, Weaker(combined, Way.Computed), true);
                }
            }
        }

        void Push(Node node, Way way, bool isHolder)
        {
            var before = node.lastTrace == pending ? node.visits : 0;
            (node.lastTrace, node.visits) = (pending, before | ((int)way << (isHolder ? WayCount : 0)));
            if (node.visits != before && way >= weakest)
            {
                pending.Push((node, way, isHolder));
            }
        }
    }
}
