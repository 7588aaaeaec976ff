using System.ComponentModel;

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
                $"warning RED017: Hot reload changed {names}. Redacted cannot weave reloaded code, "
                    + "so [Redacted] members may print in clear text until you restart."
            );
        }
    }

    // Any of the user's types may have a log call whose masks the new code lacks.
    static bool MayPrintSecrets(Type type) =>
        type.Namespace?.Split('.')[0] != "System" && !type.Name.StartsWith("<>", StringComparison.Ordinal);
}
