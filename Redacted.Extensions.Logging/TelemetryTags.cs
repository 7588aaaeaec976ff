using System.Reflection;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>
/// Redacts the state of Microsoft's telemetry in place, for the time of one call. Its classified tags are redacted
/// further on, by code that takes no other state, and its formatter reads the tags that we leave there.
/// </summary>
sealed class TelemetryTags : IDisposable
{
    static readonly PropertyInfo? TagArray = Type.GetType(
            "Microsoft.Extensions.Logging.LoggerMessageState, Microsoft.Extensions.Telemetry.Abstractions"
        )
        ?.GetProperty("TagArray");

    readonly StateRedactor states;
    readonly Pair[] tags;
    Property[] properties = [];

    TelemetryTags(StateRedactor states, Pair[] tags)
    {
        this.states = states;
        this.tags = tags;
    }

    public static bool AreIn<TState>(TState state) =>
        !typeof(TState).IsValueType && state is not null && state.GetType() == TagArray?.DeclaringType;

    public static TelemetryTags Redact(object state, StateRedactor states)
    {
        var redacted = new TelemetryTags(states, (Pair[])TagArray!.GetValue(state)!);
        redacted.Apply((IReadOnlyList<Pair>)state);
        return redacted;
    }

    public string Scrub(string message) => states.Policy.Text.ScrubAgain(message);

    public void Dispose()
    {
        for (var i = 0; i < properties.Length; i++)
        {
            tags[i] = new Pair(properties[i].Name!, properties[i].Original);
        }
    }

    void Apply(IReadOnlyList<Pair> state)
    {
        properties = StateRedactor.RedactPairs(states.Properties, state, out var text, out _)
            ?? StateRedactor.Unchanged(state);
        if (text is not null)
        {
            var template = states.Messages.Templates.Parse(text);
            text = MessageRedactor.Rewrite(template, states.Messages.MaskByContext(template, properties));
        }

        for (var i = 0; i < properties.Length; i++)
        {
            var name = properties[i].Name!;
            tags[i] = new Pair(name, name == State.TemplateKey ? text : properties[i].Value);
        }
    }
}
