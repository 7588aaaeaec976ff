using Redacted.Analysis.Configuration;
using Redacted.Names;

namespace Redacted.Analysis.Marks;

/// <summary>
/// What marks and rules say about one type, inherited members included.
/// Members go by name, so an override or a <c>new</c> member shares the fate of the one it replaces.
/// </summary>
sealed class TypeMarks(TypeDefinition type, TypeMarks? parent)
{
    public TypeDefinition Type { get; } = type;

    public TypeMarks? Base { get; } = parent;

    public Dictionary<string, Member> Declared => field ??= Member.DeclaredBy(Type);

    public Dictionary<string, Hiding> Hidden { get; } = parent is null ? [] : new(parent.Hidden);

    public Dictionary<string, OptOut> Shown { get; } = [];

    /// <summary>The mark on the type, or the one it takes from a base type or interface.</summary>
    public Hiding? WholeType { get; set; } = parent?.WholeType;

    /// <summary>The constructor parameters that are marked, or have a secret's name.</summary>
    public Dictionary<ParameterDefinition, ParameterMark> Parameters { get; } = [];

    /// <summary>For a type in another assembly: the part of <see cref="Hidden"/> that a weaver has acted on.</summary>
    public Dictionary<string, Hiding> Recorded { get; } = parent is null ? [] : new(parent.Recorded);

    public IEnumerable<TypeMarks> SelfAndBases()
    {
        for (var marks = this; marks is not null; marks = marks.Base)
        {
            yield return marks;
        }
    }

    public IEnumerable<Member> InstanceMembers() =>
        SelfAndBases().SelectMany(marks => marks.Declared.Values).Where(member => !member.IsStatic);

    public Member? Find(string name) => Declared.TryGetValue(name, out var member) ? member : Base?.Find(name);

    /// <summary>
    /// The public member of exactly that name, or else all that differ from it only in case and underscores.
    /// </summary>
    public List<string> NamedLike(string name)
    {
        if (Find(name) is { IsPublic: true })
        {
            return [name];
        }

        var normalized = NamePattern.Normalize(name);
        return InstanceMembers()
            .Select(member => member.Name)
            .Where(other => NamePattern.Normalize(other) == normalized)
            .Distinct()
            .ToList();
    }
}
