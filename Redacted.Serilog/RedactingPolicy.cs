using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Redacted.Walking;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>Destructures <c>{@X}</c> with the walk. A logger has one.</summary>
sealed class RedactingPolicy : IDestructuringPolicy
{
    const int SerilogDepth = 10;

    static readonly ConditionalWeakTable<LoggerConfiguration, RedactingPolicy> Installed = [];

    readonly ConditionalWeakTable<Type, FlatObject?> flat = [];
    readonly LoggerConfiguration configuration;
    readonly Lazy<(IDestructuringPolicy[]? Later, (int Count, int Length) Limits)> settings;
    (int Depth, int Count) limits = (SerilogDepth, int.MaxValue);

    RedactingPolicy(LoggerConfiguration configuration, Redactor redactor)
    {
        this.configuration = configuration.Destructure.With(this);
        var user = new Settings(configuration);
        settings = new(() =>
            (
                user.Policies?.SkipWhile(policy => policy != this).Skip(1).ToArray(),
                (user.MaximumCount ?? int.MaxValue, user.MaximumLength ?? 0)
            )
        );
        Redactor = redactor;
    }

    public Redactor Redactor
    {
        get;
        set
        {
            // Serilog's limits go just past ours, unless the user has set them: it cuts depth without a sign, and never ends an endless {X}.
            var (user, ours) = (
                new Settings(configuration),
                (Depth: value.Limits.MaxDepth + 2, Count: Math.Min(value.Limits.MaxItems, int.MaxValue - 1) + 1)
            );
            configuration.Destructure.ToMaximumDepth(
                user.MaximumDepth is { } depth && depth != limits.Depth ? depth : ours.Depth
            );
            configuration.Destructure.ToMaximumCollectionCount(
                user.MaximumCount is { } count && count != limits.Count ? count : ours.Count
            );
            (field, limits) = (value, ours);
        }
    }

    public static RedactingPolicy Of(LoggerConfiguration configuration, Redactor? ifNew) =>
        Installed.GetValue(configuration, _ => new RedactingPolicy(configuration, ifNew ?? new Redactor(null)));

    public bool TryDestructure(
        object value,
        ILogEventPropertyValueFactory propertyValueFactory,
        [NotNullWhen(true)] out LogEventPropertyValue? result
    )
    {
        result = null;
        try
        {
            if (flat.TryGetValue(value.GetType(), out var known) && known is not null)
            {
                result = known.Capture(value);
                return true;
            }

            var shape = Shape.Of(value.GetType());
            if (shape.Plan.IsEmpty && shape.Kind != Kind.Secret)
            {
                // A policy that the user adds after ours may be what hides this type's secrets, so it keeps its turn.
                if (shape.Kind == Kind.Scalar || value is Array { Rank: > 1 } || settings.Value.Later is not { } later)
                {
                    return false;
                }

                foreach (var policy in later)
                {
                    if (policy.TryDestructure(value, propertyValueFactory, out result))
                    {
                        return true;
                    }
                }
            }

            if (!shape.Plan.IsEmpty && settings.Value.Limits.Length == int.MaxValue)
            {
                Remember(shape);
            }

            result = new PropertyWalk(Redactor, propertyValueFactory, settings.Value.Limits).Visit(value);
        }
        catch (Exception)
        {
            result = new ScalarValue(Redactor.Mask);
        }

        return true;
    }

    void Remember(Shape shape) => flat.GetValue(shape.Type, _ => FlatObject.Of(Redactor, shape));
}
