using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using OpenTelemetry;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Tracing;

/// <summary>
/// All that this package uses of the SDK and of <see cref="Activity"/> beyond what they promise. The SDK has no public
/// way to list its processors, and a span none to change its events or its first name.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Check keeps the members.")]
static class Internals
{
    const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    static readonly PropertyInfo? Processor = Type.GetType("OpenTelemetry.Trace.TracerProviderSdk, OpenTelemetry")
        ?.GetProperty("Processor", Any);
    static readonly FieldInfo? Head = typeof(CompositeProcessor<Activity>).GetField("Head", Any);
    static readonly FieldInfo? Value = Head?.FieldType.GetField("Value", Any);
    static readonly PropertyInfo? Next = Head?.FieldType.GetProperty("Next", Any);

    /// <summary>Fails the set-up if any of this does not work, before a span could be lost or exported as it is.</summary>
    [DynamicDependency(
        DynamicallyAccessedMemberTypes.All,
        "OpenTelemetry.CompositeProcessor`1.DoublyLinkedListNode",
        "OpenTelemetry"
    )]
    public static void Check()
    {
        if (Processor is null || Value is null || Next is null)
        {
            throw Unsupported("The processors of this version of OpenTelemetry cannot be listed");
        }

        if (!CanChangeSpans())
        {
            throw Unsupported("A span's events and names cannot be changed on this runtime");
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<OperationName>k__BackingField")]
    public static extern ref string OperationName(Activity span);

    public static BaseProcessor<Activity>? ProcessorOf(BaseProvider provider) =>
        (BaseProcessor<Activity>?)Processor!.GetValue(provider);

    public static Link FirstOf(CompositeProcessor<Activity> composite) => new(Head!.GetValue(composite)!);

    static NotSupportedException Unsupported(string problem) =>
        new($"{problem}, so Redact() could not cover every exporter. Update Redacted.OpenTelemetry.");

    // Events have no setter. We write through the references that the span's enumerators give.
    static bool CanChangeSpans()
    {
        var span = new Activity("given");
        span.AddTag("key", "given").AddEvent(new ActivityEvent("given"));
        foreach (ref var tag in span.EnumerateTagObjects())
        {
            tag = new Tag("key", "written");
        }

        foreach (ref var entry in span.EnumerateEvents())
        {
            entry = new ActivityEvent("written");
        }

        try
        {
            OperationName(span) = "written";
        }
        catch (MissingFieldException)
        {
            return false;
        }

        return (span.GetTagItem("key"), span.Events.Single().Name, span.OperationName)
            is ("written", "written", "written");
    }

    /// <summary>A place in a composite processor's list.</summary>
    public readonly struct Link(object node)
    {
        public BaseProcessor<Activity> Processor => (BaseProcessor<Activity>)Value!.GetValue(node)!;

        public Link? Following => Next!.GetValue(node) is { } next ? new Link(next) : null;

        /// <summary>Gives null until a link is added after this one. It is asked for every span, so it uses no reflection.</summary>
        public Func<object?> WatchFollowing() => Next!.GetMethod!.CreateDelegate<Func<object?>>(node);

        public void Replace(BaseProcessor<Activity> processor) => Value!.SetValue(node, processor);
    }
}
