using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Narrows redacted values to what a serializer would write of them. A stand-in holds its values as <c>object</c>, and
/// without the attributes of its members. So a <c>Patient</c> in a property of type <c>IPerson</c> would gain its
/// <c>Diagnosis</c>.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A member that is not found is left out.")]
static class DeclaredView
{
    public static List<Field<object?>> OfMembers(Type owner, IEnumerable<Field<object?>> fields)
    {
        if (Members.Levels(owner).Any(SerializerAttributes.HasConverter) || SerializerHooks.DecideAllOf(owner))
        {
            return [];
        }

        return
        [
            .. fields
                .Where(field => field.Member is { IsField: false, IsIgnoredByAHost: false, IsKeptBack: false })
                .Select(field => field with { Key = field.Member!.JsonName, Node = Of(field.Member.Type, field.Node) }),
        ];
    }

    /// <summary>A collection's redacted items, or the values of its entries.</summary>
    public static List<Field<object?>> OfItems(Shape collection, List<Field<object?>> fields) =>
        fields.ConvertAll(field => field with { Node = Of(collection.ContentType, field.Node) });

    static object? Of(Type? declared, object? node)
    {
        if (declared is null || declared == typeof(object) || declared.IsValueType)
        {
            return node;
        }

        if (node is null or string or Exception || node.GetType() == declared)
        {
            return node;
        }

        if (node is StandInObject standIn)
        {
            return OfStandIn(declared, standIn);
        }

        var shape = Shape.Of(node.GetType());
        return shape.Kind switch
        {
            Kind.Object => OfObject(declared, node, shape),
            Kind.Sequence or Kind.Dictionary => OfCollection(declared, (IEnumerable)node, shape),
            _ => node,
        };
    }

    static bool IsWrittenWhole(Type declared, Type actual) =>
        declared == actual || SerializerAttributes.ListsDerivedType(declared, actual);

    static StandInObject OfStandIn(Type declared, StandInObject standIn) =>
        IsWrittenWhole(declared, standIn.Shape.Type)
            ? standIn
            : StandInObject.Of(standIn.Shape, standIn.ToString(), () => Narrow(declared, standIn.Fields));

    // The object is redacted already, and the host would have run these getters too.
    static object OfObject(Type declared, object node, Shape shape)
    {
        if (IsWrittenWhole(declared, shape.Type))
        {
            return node;
        }

        var names = MembersOf(declared).Select(member => member.Name).ToHashSet();
        var fields = shape
            .Members.Where(member => names.Contains(member.Name))
            .Select(member => new Field<object?>(member.Name, member.Read(node), member));
        return StandInObject.Of(shape, node.ToString() ?? "", () => Narrow(declared, [.. fields]));
    }

    static List<Field<object?>> Narrow(Type declared, List<Field<object?>> fields) =>
        OfMembers(
            declared,
            MembersOf(declared)
                .Join(
                    fields,
                    member => member.Name,
                    field => field.Member!.Name,
                    (member, field) => field with { Member = member }
                )
        );

    static IEnumerable<Member> MembersOf(Type declared)
    {
        Type[] types = declared.IsInterface ? [declared, .. declared.GetInterfaces()] : [declared];
        return types.SelectMany(type => Shape.Of(type).Members).DistinctBy(member => member.Name);
    }

    static object OfCollection(Type declared, IEnumerable items, Shape shape)
    {
        var text = items.ToString() ?? "";
        if (!declared.IsAssignableTo(typeof(IEnumerable)))
        {
            return StandInObject.Of(shape, text, () => []);
        }

        var itemType = Shape.Of(declared).ItemType;
        if (itemType is null || itemType == shape.ItemType || itemType.IsValueType || itemType.IsSealed)
        {
            return items;
        }

        return new StandInSequence<object?>(text, () => items.Cast<object?>().Select(item => Of(itemType, item)));
    }
}
