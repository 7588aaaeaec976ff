using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Redacted.Logging;

/// <summary>Implements an interface of a host's that we cannot reference, or that only its later versions have.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
class Proxy : DispatchProxy
{
    Func<MethodInfo, object?[], object?> answer = null!;

    [RequiresDynamicCode("It makes a class.")]
    public static object Of(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] Type contract,
        Func<MethodInfo, object?[], object?> answer
    )
    {
        var proxy = (Proxy)Create(contract, typeof(Proxy));
        proxy.answer = answer;
        return proxy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => answer(targetMethod!, args ?? []);
}
