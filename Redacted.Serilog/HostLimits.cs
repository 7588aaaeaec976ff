using System.Collections;
using System.Collections.ObjectModel;
using Redacted.Shapes;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>The settings of a logger that has been created, which our values follow as Serilog's own do.</summary>
/// <param name="Count">The most items of a collection.</param>
/// <param name="Length">The longest string.</param>
/// <param name="DepthIsUsers">Whether the user has set the depth, and so expects Serilog's nulls past it.</param>
/// <param name="DictionaryTypes">The types that the user wants written as dictionaries.</param>
/// <param name="OtherPolicies">The user's destructuring policies.</param>
/// <param name="Audits">Whether the logger has audit sinks, and so throws when it cannot capture a value.</param>
sealed record HostLimits(
    int Count,
    int Length,
    bool DepthIsUsers,
    Type[] DictionaryTypes,
    IDestructuringPolicy[] OtherPolicies,
    bool Audits
)
{
    static readonly object Probe = true;

    /// <summary>Whether Serilog has reached its depth, past which it writes null for any value.</summary>
    public bool IsAtDepth(ILogEventPropertyValueFactory factory) =>
        (DepthIsUsers || Capture.Current is not null)
        && factory.CreatePropertyValue(Probe, destructureObjects: false) is ScalarValue { Value: null };

    /// <summary>Serilog writes any other dictionary as a list of pairs.</summary>
    public bool IsDictionary(Type type)
    {
        if (DictionaryTypes.Contains(type))
        {
            return type.IsAssignableTo(typeof(IDictionary));
        }

        var definition = type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : null;
        return (definition == typeof(Dictionary<,>) || definition == typeof(ReadOnlyDictionary<,>))
            && IsKey(type.GenericTypeArguments[0]);
    }

    static bool IsKey(Type type) =>
        (Kinds.IsLeaf(type) && Nullable.GetUnderlyingType(type) is null)
        || type == typeof(Uri)
        || type == typeof(DateOnly)
        || type == typeof(TimeOnly);
}
