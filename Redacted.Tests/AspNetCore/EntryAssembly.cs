using System.Reflection;

namespace Redacted.Tests.AspNetCore;

/// <summary>
/// Makes an assembly the program of the whole process for a while, so no other test may run beside it.
/// </summary>
sealed class EntryAssembly : IDisposable
{
    readonly Assembly runner = Assembly.GetEntryAssembly();

    public static EntryAssembly Use(Assembly program)
    {
        var entry = new EntryAssembly();
        Assembly.SetEntryAssembly(program);
        return entry;
    }

    public void Dispose() => Assembly.SetEntryAssembly(runner);
}
