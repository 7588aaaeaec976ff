using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Redacted.Logging;

/// <summary>
/// Reads what a host has no public way to tell. The answer is null for another version of the host or after trimming,
/// and each caller then takes the careful way.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Each caller allows for null.")]
static class Reflected
{
    const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static object? Field(object? owner, string name) => owner?.GetType().GetField(name, Any)?.GetValue(owner);

    public static object? Property(object? owner, string name) =>
        Array.Find(owner?.GetType().GetProperties(Any) ?? [], property => property.Name == name)?.GetValue(owner);
}
