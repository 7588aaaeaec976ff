using System.Collections;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>Judges by their types the values that a walk's limits have kept it out of.</summary>
static class Unvisited
{
    const int MostTypes = 1000;

    /// <summary>Whether going on could have added to <see cref="HiddenContent.NamedValues" />.</summary>
    public static bool MayHoldNamed(IEnumerable<object> values, NameRules names)
    {
        var seen = new HashSet<Type>();
        var pending = new Stack<Type>(values.SelectMany(TypesOf).Distinct());
        while (pending.TryPop(out var declared))
        {
            var type = Nullable.GetUnderlyingType(declared) ?? declared;
            if (Kinds.IsLeaf(type) || !seen.Add(type))
            {
                continue;
            }

            var shape = Shape.Of(type);
            if (seen.Count > MostTypes || MayHideItself(shape, names))
            {
                return true;
            }

            foreach (var part in PartsOf(shape))
            {
                pending.Push(part);
            }
        }

        return false;
    }

    // The items of a list may be of subclasses, and those of a List<object> may all be numbers.
    static IEnumerable<Type> TypesOf(object value)
    {
        var shape = Shape.Of(value.GetType());
        return shape is { Kind: Kind.Sequence, IsStoredCollection: true, ItemType: null or { IsSealed: false } }
            ? ((IEnumerable)value).OfType<object>().Select(item => item.GetType())
            : [shape.Type];
    }

    static bool MayHideItself(Shape shape, NameRules names) =>
        shape.Plan.OwnText is not null
        || shape.Kind switch
        {
            Kind.Dictionary => shape.ItemType?.GenericTypeArguments is not [var key, _] || CanBeName(key),
            Kind.Sequence => shape.ItemType is null,
            Kind.Object => CanHoldAnything(shape.Type)
                || Array.Exists(shape.Members, member => MayBeNamed(member, shape, names)),
            _ => false,
        };

    static bool CanHoldAnything(Type type) =>
        type == typeof(object) || type.IsAbstract || type.IsAssignableTo(typeof(Exception));

    static bool MayBeNamed(Member member, Shape shape, NameRules names) =>
        member is { IsSecret: false, IsOptedOut: false }
        && (names.IsMatch(member) || Array.Exists(shape.NamingsOf(member), naming => CanBeName(naming.Type)));

    static bool CanBeName(Type type) =>
        type.IsAssignableFrom(typeof(string))
        || (Nullable.GetUnderlyingType(type) ?? type).IsAssignableTo(typeof(Enum));

    static IEnumerable<Type> PartsOf(Shape shape) =>
        shape.Kind is Kind.Sequence or Kind.Dictionary
            ? [shape.ContentType!]
            : shape
                .Members.Where(member => member is { IsStored: true, IsSecret: false })
                .Select(member => member.Type);
}
