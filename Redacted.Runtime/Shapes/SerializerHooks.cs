using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Redacted.Shapes;

/// <summary>
/// Code of a type's own that decides what a serializer writes. We do not run it, since it may change the object.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "What trimming removes, no serializer calls.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
static class SerializerHooks
{
    /// <summary>Whether the type writes itself, or may change any member before it is written.</summary>
    public static bool DecideAllOf(Type type) =>
        type.IsAssignableTo(typeof(ISerializable))
        || type.IsAssignableTo(typeof(IJsonOnSerializing))
        || Storage
            .Levels(type)
            .SelectMany(level => level.GetMethods(Storage.Declared))
            .Any(method => method.IsDefined(typeof(OnSerializingAttribute), inherit: false));

    /// <summary>Whether <c>ShouldSerializeX()</c> or <c>XSpecified</c> says if the member is written.</summary>
    public static bool Decide(MemberInfo member) =>
        Storage
            .Levels(member.ReflectedType)
            .Any(level =>
                level.GetMember($"ShouldSerialize{member.Name}", Storage.Declared).Length > 0
                || level.GetMember($"{member.Name}Specified", Storage.Declared).Length > 0
            );
}
