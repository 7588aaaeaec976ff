namespace Redacted.Fody.Flow;

/// <summary>A point in one method that values flow into.</summary>
sealed class Node(Origin? origin = null)
{
    List<(Node From, Way Way, string? Member)>? inputs;

    public Origin? Origin { get; set; } = origin;

    /// <summary>Lets <paramref name="from"/>, or the named member of it, flow here.</summary>
    public Node Take(Node? from, Way way, string? member = null)
    {
        if (from is not null)
        {
            (inputs ??= []).Add((from, way, member));
        }

        return this;
    }

    /// <summary>Walks back to every origin that reaches here in a way at least as strong as <paramref name="weakest"/>.</summary>
    public List<(Origin Origin, Way Way)> Trace(Way weakest = Way.Influenced)
    {
        var found = new List<(Origin, Way)>();
        if (inputs is null && Origin is null)
        {
            return found;
        }

        var seen = new HashSet<Step>();
        var pending = new Stack<Step>();
        pending.Push(new Step(this, Way.Same, null));
        while (pending.Count > 0)
        {
            var step = pending.Pop();
            if (step.Way < weakest || !seen.Add(step))
            {
                continue;
            }

            // One member of a value says little about where the whole value came from.
            var ofWhole = step.Member is null ? step.Way : Weaker(step.Way, Way.Computed);
            if (step.Node.Origin is { } reached)
            {
                var isPart = step.Member is not null && reached.Kind == OriginKind.Argument;
                if (isPart || ofWhole >= weakest)
                {
                    found.Add(isPart ? (new Origin(OriginKind.Part, reached.Index, step.Member), step.Way) : (reached, ofWhole));
                }
            }

            foreach (var (from, way, member) in step.Node.inputs ?? [])
            {
                pending.Push(way == Way.Same && member is null ? step with { Node = from } : new Step(from, Weaker(ofWhole, way), member));
            }
        }

        return found;
    }

    public static Way Weaker(Way left, Way right) => left < right ? left : right;

    readonly record struct Step(Node Node, Way Way, string? Member);
}
