using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Redacted.Shapes;

namespace Redacted.Policies;

/// <summary>The names that <see cref="RedactionOptions.NamesFrom"/> takes from a type.</summary>
static class TypeNames
{
    public static IEnumerable<string> Of(Type type)
    {
        var shape = Shape.Of(type);
        var members = shape.Members.Where(member => member.IsSecret).Select(member => member.Name);

        // The plan still has the names when trimming has hidden the members. It also has those of private fields.
        var planned = shape.MayLackMembers ? shape.Plan.HiddenNames.Where(name => char.IsUpper(name[0])) : [];
        return members.Union(planned).SelectMany(name => SpellingsOf(type, name));
    }

    /// <summary>A member's name in C#, and those under which a serializer or a binder knows it.</summary>
    public static string[] SpellingsOf(Type type, string member) => [member, .. JsonNamesOf(type, member)];

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "docs/hosts/README.md states the limit.")]
    static IEnumerable<string> JsonNamesOf(Type type, string member) =>
        type.GetMember(member, BindingFlags.Instance | BindingFlags.Public).SelectMany(SerializerAttributes.NamesOf);
}
