using System.Reflection;
using Redacted.Shapes;

namespace Redacted.Copying;

/// <summary>
/// What a copy holds in place of a hidden value: its mask where a string fits, and otherwise something empty.
/// </summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2070",
    Justification = "Without a constructor, null stands in."
)]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2067",
    Justification = "A struct needs no constructor."
)]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "AOT",
    "IL3050",
    Justification = "The array type exists, since a value has it."
)]
#endif
static class StandIns
{
    public static object? For(object? value, Type declared, Hiding hiding)
    {
        if (value is null)
        {
            return null;
        }

        return declared == typeof(string) || declared == typeof(object)
            ? hiding.TextFor(value)
            : Empty(value.GetType());
    }

    /// <summary>
    /// A field that is not set is left alone, because setting it would change which member of a oneof is.
    /// </summary>
    public static void PutIntoMessage(object message, Layout layout)
    {
        foreach (
            var property in layout.Properties.Where(property =>
                property.IsDefined(typeof(System.Diagnostics.DebuggerNonUserCodeAttribute))
            )
        )
        {
            if (layout.HidingOf(property) is not { } hiding || property.GetValue(message) is not { } value)
            {
                continue;
            }

            if (property.SetMethod is null)
            {
                var list = layout.Fields.First(field =>
                    JsonMembers.Normalize(field.Name) == JsonMembers.Normalize(property.Name)
                );
                list.SetValue(message, Empty(list.FieldType));
            }
            else if (value is string text ? text.Length > 0 : !value.Equals(Empty(value.GetType())))
            {
                property.SetValue(message, For(value, property.PropertyType, hiding));
            }
        }
    }

    static object? Empty(Type type)
    {
        if (type.IsArray)
        {
            return Array.CreateInstance(type.GetElementType()!, new int[type.GetArrayRank()]);
        }

        if (type.IsValueType)
        {
            return Array.CreateInstance(type, 1).GetValue(0);
        }

        // The constructor of a user's own type might have effects, or fetch the secret again.
        var isKnown =
            type.Namespace is "System.Collections.Generic" or "Google.Protobuf.Collections"
            || Layout.Of(type).IsMessage;
        var shared =
            type.Name == "ByteString" ? type.GetProperty("Empty", BindingFlags.Public | BindingFlags.Static) : null;
        return isKnown ? type.GetConstructor(Type.EmptyTypes)?.Invoke(null) : shared?.GetValue(null);
    }
}
