using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Logging;

/// <summary>Implements an interface of a host's that we cannot reference, or that only its later versions have.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
class Proxy : DispatchProxy
{
    Func<MethodInfo, object?[], object?> answer = null!;

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Native AOT leaves the call out.")]
    public static object Of(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] Type contract,
        Func<MethodInfo, object?[], object?> answer
    )
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            throw new PlatformNotSupportedException($"{contract} cannot be implemented under Native AOT.");
        }

        var proxy = (Proxy)Create(contract, typeof(Proxy));
        proxy.answer = answer;
        return proxy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => answer(targetMethod!, args ?? []);
}
