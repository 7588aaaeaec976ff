using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Destructures <c>{@X}</c>. A logger has one, ahead of all its other policies. It gives each of those its turn, and
/// redacts what they return.
/// </summary>
sealed class RedactingPolicy : IDestructuringPolicy
{
    static readonly ConditionalWeakTable<LoggerConfiguration, RedactingPolicy> Installed = [];

    readonly ConditionalWeakTable<Type, FlatObject?> flatObjects = [];
    readonly LoggerConfiguration configuration;

    // What we have set Serilog's limits to. Any other value is the user's.
    int depth = Settings.DefaultDepth;
    int count = int.MaxValue;

    // A program has few types that it logs often, and a look-up in the table costs as much as a member.
    Recent? recent;

    RedactingPolicy(LoggerConfiguration configuration, Policy policy)
    {
        this.configuration = configuration;
        Settings = new Settings(configuration);
        Settings.Check();
        Settings.Policies.Insert(0, this);
        Use(policy);
    }

    /// <summary>The policies of the loggers that are alive.</summary>
    public static IEnumerable<RedactingPolicy> All => Installed.Select(entry => entry.Value);

    public Settings Settings { get; }

    public Policy Policy { get; private set; }

    /// <summary>
    /// Whether <c>Destructure.Redacted</c> gave the options, which sinks without their own then share.
    /// </summary>
    public bool IsExplicit { get; private set; }

    /// <summary>It is first read for an event, when the configuration is complete.</summary>
    HostLimits Host =>
        field ??= new HostLimits(
            Settings.MaximumCount,
            Settings.MaximumLength,
            Settings.MaximumDepth != depth,
            [.. Settings.DictionaryTypes],
            [.. Settings.Policies.Where(policy => policy != this)],
            Settings.HasAuditSinks
        );

    public static RedactingPolicy Ensure(LoggerConfiguration configuration, Policy ifNew) =>
        Installed.GetValue(configuration, _ => new RedactingPolicy(configuration, ifNew));

    public static void Set(LoggerConfiguration configuration, Policy policy)
    {
        var installed = Ensure(configuration, policy);
        installed.Use(policy);
        installed.IsExplicit = true;
    }

    public bool TryDestructure(
        object value,
        ILogEventPropertyValueFactory propertyValueFactory,
        [NotNullWhen(true)] out LogEventPropertyValue? result
    )
    {
        try
        {
            var flat = FlatObjectOf(value.GetType());
            result =
                flat is not null && !Host.IsAtDepth(propertyValueFactory)
                    ? flat.Capture(value)
                    : Destructure(value, Shape.Of(value.GetType()), propertyValueFactory);
        }
        catch (Exception) when (!Host.Audits)
        {
            result = new ScalarValue(Policy.Mask);
        }

        return result is not null;
    }

    // Serilog never ends an endless {X}, so its count goes just past ours. Its depth grows only if the user asks for
    // more.
    [MemberNotNull(nameof(Policy))]
    void Use(Policy policy)
    {
        Policy = policy;
        if (Settings.MaximumDepth == depth)
        {
            var wantsMore = policy.Limits.MaxDepth > Settings.DefaultDepth;
            depth = wantsMore ? policy.Limits.MaxDepth + 2 : Settings.DefaultDepth;
            configuration.Destructure.ToMaximumDepth(depth);
        }

        if (Settings.MaximumCount == count)
        {
            count = policy.Limits.ItemsToRead;
            configuration.Destructure.ToMaximumCollectionCount(count);
        }
    }

    FlatObject? FlatObjectOf(Type type)
    {
        var last = recent;
        if (last?.Type == type)
        {
            return last.Flat;
        }

        var flat = flatObjects.TryGetValue(type, out var known) ? known : flatObjects.GetValue(type, CreateFlatObject);
        if (flat is not null && !type.IsCollectible)
        {
            recent = new Recent(type, flat);
        }

        return flat;
    }

    FlatObject? CreateFlatObject(Type type) =>
        Host is { Length: int.MaxValue, OtherPolicies: [] } && SerilogFeatures.WritesStructure
            ? FlatObject.Of(Policy, Shape.Of(type))
            : null;

    /// <returns>Null when Serilog can go on in its own way.</returns>
    LogEventPropertyValue? Destructure(object value, Shape shape, ILogEventPropertyValueFactory factory)
    {
        if (shape.Kind == Kind.Scalar || value is Delegate)
        {
            return null;
        }

        if (shape.Kind == Kind.Secret)
        {
            return new ScalarValue(TextWalk.Of(Policy, value));
        }

        var transformed = value is IStandIn ? null : ApplyOtherPolicies(value, shape, factory);
        if (transformed is not null)
        {
            return transformed;
        }

        // Serilog writes these piece by piece, where no pattern would match.
        if (value is not IStandIn && (shape.Kind == Kind.Text || value is Array { Rank: > 1 }))
        {
            return Inspection.Of(Policy, value).FoundSecret ? new ScalarValue(Policy.Mask) : null;
        }

        if (!SerilogFeatures.WritesStructure && value is not (IEnumerable or ITuple))
        {
            return new JudgedText(Policy.Text, TextWalk.Of(Policy, value));
        }

        return new PropertyWalk(Policy, factory, Host).Visit(value);
    }

    // A policy can derive anything from a marked member, and so is given a copy without those. What it takes from
    // objects further in is found by name and by value.
    LogEventPropertyValue? ApplyOtherPolicies(object value, Shape shape, ILogEventPropertyValueFactory factory)
    {
        if (Host.OtherPolicies.Length == 0)
        {
            return null;
        }

        var given = shape.Plan.IsEmpty ? value : MaskedCopy.WithoutMarkedValues(value, shape);
        foreach (var other in Host.OtherPolicies)
        {
            if (other.TryDestructure(given, factory, out var result))
            {
                return new CapturedValues(Policy) { Source = Inspection.ContentOf(Policy, value) }.Redact(result);
            }
        }

        return null;
    }

    sealed record Recent(Type Type, FlatObject Flat);
}
