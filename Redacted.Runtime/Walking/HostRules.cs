using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Prepares an object for a rule that the user has given the host, such as Serilog's <c>ByTransforming</c>. A rule can
/// derive anything from a marked member, so it is given a copy without those, or else only its plain results are kept.
/// </summary>
static class HostRules
{
    /// <summary>What the rule is to run on: the original, or for plain data a copy without its marked values.</summary>
    public static object InputOf(Branch node)
    {
        if (node.Shape is not { Plan.IsEmpty: false, IsPlainData: true })
        {
            return node.Original;
        }

        var copy = Storage.ShallowCopy(node.Original);
        foreach (var member in node.Shape.Members.Where(member => member.Hiding is not null))
        {
            // As long as the original, so that code which takes a part of it does not throw.
            var filler = member.Field!.GetValue(copy) is string text ? new string('*', text.Length) : null;
            member.Field.SetValue(copy, filler);
        }

        return copy;
    }

    /// <summary>Whether the rule is given marked values.</summary>
    public static bool SeesMarkedValues(Shape shape) => shape is { Plan.IsEmpty: false, IsPlainData: false };

    /// <summary>
    /// Whether a part of a rule's result is sure not to be made of the marked values that the rule has seen. It is, if
    /// it is the value of a member that is shown, or stands under the name of one whose value we have not read.
    /// </summary>
    public static bool MayShow(Branch node, string? name, object? value)
    {
        if (!SeesMarkedValues(node.Shape))
        {
            return true;
        }

        if (node is not ObjectNode)
        {
            return false;
        }

        var isOtherMember = Array.Exists(node.Fields, field => Equals(field.Key, name) && !IsComparable(field));
        return isOtherMember || Array.Exists(node.Fields, field => IsComparable(field) && Equals(field.Value, value));
    }

    // A hidden member is masked by its name, and an object is judged by itself.
    static bool IsComparable(Field field) => field is { IsStored: true, IsHidden: false, Member.IsLeaf: true };
}
