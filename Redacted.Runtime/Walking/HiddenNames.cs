using Redacted.Logging;

namespace Redacted.Walking;

/// <summary>The names of all the members that plans hide in an object, for judging a copy of it that has lost its types.</summary>
sealed class HiddenNames(Redactor redactor) : Walk<object?>(redactor.Quiet)
{
    readonly HashSet<string> names = [];

    public static HashSet<string> In(object value, Redactor redactor)
    {
        var walk = new HiddenNames(redactor);
        walk.Visit(value);
        return walk.names;
    }

    protected override Member[] MembersOf(object value, Shape shape)
    {
        names.UnionWith(shape.Members.Where(member => member.Hiding is not null).Select(member => member.Name));
        return shape.Members;
    }

    protected override object? Scalar(object? value) => null;

    protected override object? Build(object value, Shape shape, List<Field<object?>> fields, bool isChanged) => null;
}
