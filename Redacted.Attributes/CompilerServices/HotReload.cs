using System.ComponentModel;
using System.Reflection;

namespace Redacted.CompilerServices;

/// <summary>The runtime calls this after a hot reload, because woven debug builds name it as their handler.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class HotReload
{
    /// <summary>Warns on standard error that the changed types now run code that was not woven.</summary>
    /// <param name="updatedTypes">The changed types, or null when any may have changed.</param>
    public static void UpdateApplication(Type[]? updatedTypes)
    {
        var names = updatedTypes is null
            ? "this program"
            : string.Join(", ", updatedTypes.Where(MayPrintSecrets).Select(type => type.Name));
        if (names.Length > 0)
        {
            Console.Error.WriteLine(
                $"warning RED017: Hot reload changed {names}. Redacted cannot weave reloaded code, so [Redacted] members may print in clear text until you restart."
            );
        }
    }

    // A type with nothing recorded may have just gained a mark, or a getter that reads another type's secret.
    // So every type that prints itself counts, as well as every type with a plan.
#if NET
    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "A trimmed program cannot be hot reloaded."
    )]
#endif
    static bool MayPrintSecrets(Type? type) =>
        type is not null
        && type.Namespace?.Split('.')[0] != "System"
        && !type.Name.StartsWith("<>", StringComparison.Ordinal)
        && (
            type.GetMethod(
                nameof(ToString),
                BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly,
                null,
                Type.EmptyTypes,
                null
            )
                is not null
            || type.IsDefined(typeof(HiddenMemberAttribute), inherit: false)
            || type.IsDefined(typeof(RedactedAttribute), inherit: false)
            || MayPrintSecrets(type.BaseType)
        );
}
