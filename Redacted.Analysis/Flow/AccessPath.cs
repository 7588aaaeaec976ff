namespace Redacted.Analysis.Flow;

/// <summary>
/// Where in an object a secret is. After <c>error.Detail.Text = pw</c>, the path on <c>error</c> is <c>Detail</c>, then
/// <c>Text</c>. A value that is itself made of the secret has no path, which is null.
/// </summary>
sealed record AccessPath(Step First, AccessPath? Rest = null)
{
    public IEnumerable<Step> Steps
    {
        get
        {
            for (var path = this; path is not null; path = path.Rest)
            {
                yield return path.First;
            }
        }
    }

    public int Length => 1 + (Rest?.Length ?? 0);

    public static AccessPath? Of(IEnumerable<Step> steps) =>
        steps.Reverse().Aggregate((AccessPath?)null, (rest, step) => new AccessPath(step, rest));

    /// <summary>The place that <paramref name="inner"/> means within what lies at <paramref name="outer"/>.</summary>
    public static AccessPath? Join(AccessPath? outer, AccessPath? inner) =>
        outer is null || inner is null ? outer ?? inner : new AccessPath(outer.First, Join(outer.Rest, inner));

    /// <summary>Where the secret may be in what a read at the step gives. Nothing, if the read cannot give it.</summary>
    public IEnumerable<AccessPath?> After(Step read)
    {
        if (First is not Step.Anywhere)
        {
            return read.Meets(First) ? [Rest] : [];
        }

        return read.IsUsersMember ? Rest!.After(read) : Rest!.After(read).Append(this);
    }
}
