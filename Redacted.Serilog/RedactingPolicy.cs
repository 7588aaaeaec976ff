using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Views;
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
    /// <summary>
    /// What is captured goes to every sink, also to those outside <c>Redacted(…)</c>. So the default limits apply in our
    /// sinks, and this one only ends a sequence that Serilog would read for ever.
    /// </summary>
    const int MostCaptured = 100_000;

    static readonly Limits DefaultLimits = Policy.Of(null).Limits;
    static readonly ConditionalWeakTable<LoggerConfiguration, RedactingPolicy> Installed = [];

    readonly ConditionalWeakTable<Type, FlatObject?> flatObjects = [];
    readonly LoggerConfiguration configuration;
    Policy forCapture;

    // What we have set Serilog's limits to. Any other value is the user's.
    int depth = Internals.DefaultDepth;
    int count = int.MaxValue;

    // A program has few types that it logs often, and a look-up in the table costs as much as a member.
    Recent? recent;

    RedactingPolicy(LoggerConfiguration configuration, Policy policy)
    {
        this.configuration = configuration;
        Settings = new Internals(configuration);
        Settings.Check();
        Settings.Policies.Insert(0, this);
        Use(policy);
    }

    /// <summary>The policies of the loggers that are alive.</summary>
    public static IEnumerable<RedactingPolicy> All => Installed.Select(entry => entry.Value);

    public Internals Settings { get; }

    public Policy Policy { get; private set; }

    /// <summary>
    /// Whether <c>Destructure.Redacted</c> gave the options, which sinks without their own then share.
    /// </summary>
    public bool IsExplicit { get; private set; }

    /// <summary>It is first read for an event, when the configuration is complete.</summary>
    HostLimits Host =>
        field ??= new HostLimits(
            Settings.MaximumCount == count ? int.MaxValue : Settings.MaximumCount,
            Settings.MaximumLength,
            Settings.MaximumDepth != depth,
            [.. Settings.DictionaryTypes],
            [.. Settings.Policies.Where(policy => policy != this)],
            Settings.AuditSinks.Count > 0
        );

    public static RedactingPolicy Ensure(LoggerConfiguration configuration, Policy ifNew) =>
        Installed.GetValue(configuration, _ => new RedactingPolicy(configuration, ifNew));

    public static RedactingPolicy Set(LoggerConfiguration configuration, Policy policy)
    {
        var installed = Ensure(configuration, policy);
        installed.IsExplicit = true;
        installed.Use(policy);
        return installed;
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
                    : Destructure(value, propertyValueFactory);
        }
        catch (Exception) when (!Host.Audits)
        {
            result = new ScalarValue(Policy.Mask);
        }

        return result is not null;
    }

    // Serilog's depth grows only if the user asks for more.
    [MemberNotNull(nameof(Policy), nameof(forCapture))]
    void Use(Policy policy)
    {
        int Captured(int limit, int standard) =>
            IsExplicit && limit != standard ? limit : Math.Max(limit, MostCaptured);

        var (maxDepth, maxItems, maxValues) = policy.Limits;
        Policy = policy;
        forCapture = policy with
        {
            Limits = new(
                maxDepth,
                Captured(maxItems, DefaultLimits.MaxItems),
                Captured(maxValues, DefaultLimits.MaxValues)
            ),
        };
        if (Settings.MaximumDepth == depth)
        {
            depth = maxDepth > Internals.DefaultDepth ? maxDepth + 2 : Internals.DefaultDepth;
            configuration.Destructure.ToMaximumDepth(depth);
        }

        if (Settings.MaximumCount == count)
        {
            count = Math.Max(MostCaptured, policy.Limits.ItemsToRead);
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
    LogEventPropertyValue? Destructure(object value, ILogEventPropertyValueFactory factory)
    {
        if (value is IView and not Exception or Delegate)
        {
            var view = (value as Mirror)?.View ?? value as ObjectView;
            return view is null ? null : new Capture(Policy, factory, Host).Of(view);
        }

        // A getter may log to another logger while it is being captured.
        var parent = ReferenceEquals(Capture.Current?.Walk.Policy, forCapture) ? Capture.Current : null;
        var walk = parent?.Walk ?? new Walk(forCapture) { HostsMaxItems = Host.Count };
        var node = walk.Visit(value, parent);
        if (node is Leaf { Value: string replacement })
        {
            return new JudgedText(Policy.Text, replacement);
        }

        return ApplyOtherPolicies(value, node as Branch, factory) ?? Translate(node, factory);
    }

    LogEventPropertyValue? Translate(Node node, ILogEventPropertyValueFactory factory)
    {
        if (node is Opaque opaque)
        {
            return new ScalarValue(opaque.TypeName ?? Policy.Mask);
        }

        if (node is not Branch branch)
        {
            return null;
        }

        // Serilog writes such an array row by row.
        if (branch.Original is Array { Rank: > 1 })
        {
            return branch.Verdict == Verdict.Hides ? new ScalarValue(Policy.Mask) : null;
        }

        if (!SerilogFeatures.WritesStructure && branch.Original is not (IEnumerable or ITuple))
        {
            return new JudgedText(Policy.Text, branch.Text);
        }

        if (branch is CollectionNode { HasEntries: true } && !Host.IsDictionary(branch.Shape.Type))
        {
            branch = new CollectionNode(branch.Walk, branch.Original, branch.Shape, branch.Parent, hasEntries: false);
        }

        return new Capture(Policy, factory, Host).Of(branch);
    }

    // What a policy takes from objects further in is found by name and by value.
    LogEventPropertyValue? ApplyOtherPolicies(object value, Branch? node, ILogEventPropertyValueFactory factory)
    {
        var given = node is null || Host.OtherPolicies.Length == 0 ? value : HostRules.InputOf(node);
        foreach (var other in Host.OtherPolicies)
        {
            if (other.TryDestructure(given, factory, out var result))
            {
                var values = new CapturedValues(forCapture) { Source = HiddenContent.Of(Policy, [value]) };
                return values.Redact(node is null ? result : KeepSure(node, result));
            }
        }

        return null;
    }

    LogEventPropertyValue KeepSure(Branch node, LogEventPropertyValue result)
    {
        LogEventPropertyValue Keep(string? name, LogEventPropertyValue part) =>
            HostRules.MayShow(node, name, part is ScalarValue scalar ? scalar.Value : part)
                ? part
                : new ScalarValue(Policy.Mask);

        return result is StructureValue structure && HostRules.SeesMarkedValues(node.Shape)
            ? new StructureValue(
                structure.Properties.Select(each => new LogEventProperty(each.Name, Keep(each.Name, each.Value))),
                structure.TypeTag
            )
            : Keep(null, result);
    }

    sealed record Recent(Type Type, FlatObject Flat);
}
