using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Redacted.Views;

namespace Redacted.Logging;

/// <summary>
/// How one NLog factory reads an object. Its services are asked for by name, since the adapter for <c>ILogger</c> does
/// not reference NLog, and the contract of a transformation is not public.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "NLog itself calls the method.")]
static class NLogReader
{
    static readonly Reader Plain = new(Form.Entries);
    static readonly Type? Converter = Type.GetType("NLog.IJsonConverter, NLog");
    static readonly MethodInfo? Transform = Type.GetType("NLog.IObjectTypeTransformer, NLog")
        ?.GetMethod("TryTransformObject");

    public static bool CanSeeRules => Transform is not null && Converter is not null;

    /// <param name="services">The factory's services, or null when they cannot be found.</param>
    public static Reader Of(IServiceProvider? services)
    {
        // A transformation that cannot be run could keep back any member.
        if (services is null || !CanSeeRules)
        {
            return Plain with { Rule = value => value is IEnumerable ? null : value };
        }

        var transformer = services.GetService(Transform!.DeclaringType!);
        var hasRules = transformer?.GetType().Name != "ObjectReflectionCache";
        var hasSerializer = services.GetService(Converter!)?.GetType().Name != "DefaultJsonSerializer";
        return hasRules || hasSerializer
            ? Plain with
            {
                MaySerialize = hasSerializer,
                Rule = hasRules ? value => value is IEnumerable ? null : Transform.Invoke(transformer, [value]) : null,
            }
            : Plain;
    }
}
