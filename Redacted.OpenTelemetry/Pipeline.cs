using System.Diagnostics;
using System.Reflection;
using OpenTelemetry;

namespace Redacted.Tracing;

/// <summary>Places our processors among the user's. The SDK has no public way to order them.</summary>
static class Pipeline
{
    const BindingFlags Internal = BindingFlags.Instance | BindingFlags.NonPublic;

    static readonly PropertyInfo? Weight = typeof(BaseProcessor<Activity>).GetProperty("PipelineWeight", Internal);

    static readonly MethodInfo? ToList = typeof(CompositeProcessor<Activity>).GetMethod("ToReadOnlyList", Internal);

    static readonly PropertyInfo? Processor = Type.GetType("OpenTelemetry.Trace.TracerProviderSdk, OpenTelemetry")
        ?.GetProperty("Processor", Internal);

    public static void CheckSdk()
    {
        if (Weight?.SetMethod is null || ToList is null || Processor?.SetMethod is null)
        {
            throw new NotSupportedException(
                "Redact() cannot put itself before the exporters of this version of OpenTelemetry. "
                    + "Update Redacted.OpenTelemetry."
            );
        }
    }

    /// <summary>The SDK sorts its processors by their weight, the lightest first.</summary>
    public static BaseProcessor<Activity> PutFirst(BaseProcessor<Activity> processor)
    {
        Weight!.SetValue(processor, int.MinValue);
        return processor;
    }

    public static void AddAfterEnrichers(BaseProvider provider, Func<BaseProcessor<Activity>> create)
    {
        if (Processor!.GetValue(provider) is not CompositeProcessor<Activity> composite)
        {
            return;
        }

        var given = (IReadOnlyList<BaseProcessor<Activity>>)ToList!.Invoke(composite, null)!;
        var guarded = new List<BaseProcessor<Activity>>();
        foreach (var processor in given)
        {
            if (guarded.Count > 0 && MayEnrich(guarded[^1]) && processor is not FirstProcessor)
            {
                guarded.Add(create());
            }

            guarded.Add(processor);
        }

        if (guarded.Count > given.Count)
        {
            Processor.SetValue(provider, new CompositeProcessor<Activity>(guarded));
        }
    }

    static bool MayEnrich(BaseProcessor<Activity> processor) =>
        processor is not (RedactingProcessor or BaseExportProcessor<Activity>);
}
