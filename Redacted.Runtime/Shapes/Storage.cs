using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Shapes;

/// <summary>An object's fields, for making a copy of it that differs in some of them.</summary>
static class Storage
{
    /// <summary>The instance members of one level of a type.</summary>
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    static readonly ConditionalWeakTable<Type, FieldInfo[]> Known = [];

    public static FieldInfo[] FieldsOf(Type type) =>
        Known.GetValue(type, static type => [.. Members.Levels(type).SelectMany(DeclaredFields)]);

    /// <summary>The member that a field stands for: <c>Name</c> for <c>&lt;Name&gt;k__BackingField</c>.</summary>
    public static string NameOf(FieldInfo field) =>
        field.Name.StartsWith('<') ? field.Name[1..field.Name.IndexOf('>')] : field.Name;

    public static object ShallowCopy(object original)
    {
        var copy = MemberwiseClone(original);
#pragma warning disable CA1816 // The original still owns whatever a finalizer would release.
        GC.SuppressFinalize(copy);
#pragma warning restore CA1816
        return copy;
    }

    /// <summary>Sets a field to the value, or to its default when it cannot hold that.</summary>
    public static void SetOrClear(object owner, FieldInfo field, object? value) =>
        field.SetValue(owner, field.FieldType.IsInstanceOfType(value) ? value : null);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A copy is checked before it is used.")]
    static FieldInfo[] DeclaredFields(Type type) => type.GetFields(Declared);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "MemberwiseClone")]
    static extern object MemberwiseClone(object original);
}
