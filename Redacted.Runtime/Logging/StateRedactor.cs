using System.Collections;
using System.Globalization;
using Redacted.Policies;
using Redacted.Views;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>What became of a state.</summary>
/// <param name="Replacement">What the host is given in its place, or null if it has nothing to hide.</param>
/// <param name="CleanText">The host's text of a state that is unchanged, if that text had to be made.</param>
readonly record struct StateOutcome(State? Replacement, string? CleanText)
{
    /// <summary>For a clean state that is plain data, the copy that was judged.</summary>
    public object? Copy { get; init; }

    public static StateOutcome Unchanged(string? text = null) => new(null, text);

    public static StateOutcome Replaced(State state) => new(state, null);
}

/// <summary>
/// Redacts states in the convention of Microsoft.Extensions.Logging: pairs, perhaps with their template, and a text.
/// NLog's scopes hold such states too.
/// </summary>
sealed class StateRedactor(Policy policy, IHost host)
{
    public Policy Policy => policy;

    public PropertyRedactor Properties { get; } = new(policy, host);

    /// <summary>For the values that are no part of a message, such as those of a scope.</summary>
    public PropertyRedactor Context { get; } = new(policy, host) { MayGoUnread = true };

    public MessageRedactor Messages { get; } = new(policy);

    public Exception? Redact(Exception? exception) =>
        exception is null ? null : Exceptions.Redact(policy, exception, host.ReaderOfExceptions);

    /// <returns>A scope with nothing to hide comes back as it is.</returns>
    public object RedactScope(object scope)
    {
        try
        {
            if (scope is IEnumerable<Pair> and not IView)
            {
                var followsTemplate = scope.GetType().Namespace == "Microsoft.Extensions.Logging" && scope is ValueType;
                var state = Redact(
                    Context,
                    scope,
                    scope,
                    static scope => scope.ToString(),
                    followsTemplate
                ).Replacement;

                // Providers know this type, and print no text for it.
                var isDictionary = scope.GetType() == typeof(Dictionary<string, object?>);
                return isDictionary && state is IEnumerable<Pair> pairs ? pairs.ToDictionary() : state ?? scope;
            }

            // Providers list the pairs of a view, and may not have listed those of the scope itself.
            var property = Context.Redact(null, scope, asksForStructure: false, []);
            return property is { IsChanged: true, Value: IEnumerable<Pair>, Node: Branch node }
                ? new TextView(node)
                : property.Value!;
        }
        catch (Exception)
        {
            return policy.Mask;
        }
    }

    /// <param name="values">Redacts the state's values.</param>
    /// <param name="state">The caller's state.</param>
    /// <param name="argument">What <paramref name="format"/> needs.</param>
    /// <param name="format">Makes the host's text.</param>
    /// <param name="followsTemplate">
    /// Whether that text is known to be the template with its values, so that it need not be made.
    /// </param>
    public StateOutcome Redact<TArgument>(
        PropertyRedactor values,
        object? state,
        TArgument argument,
        Func<TArgument, string?> format,
        bool followsTemplate
    )
    {
        if (state is not IEnumerable<Pair> given)
        {
            return RedactPlain(state, format(argument));
        }

        var pairs = given as IReadOnlyList<Pair> ?? Read(given);
        var changed = RedactPairs(values, pairs, out var templateText, out var hasLongNumber);
        if (pairs != given && !State.IsRepeatable(state))
        {
            changed ??= Unchanged(pairs);
        }

        // Without arguments the text is no template, and its braces are plain.
        var count = pairs.Count;
        var template = templateText is not null && count > 1 ? Messages.Templates.Parse(templateText) : null;
        if (followsTemplate && template?.HoleCount == count - 1)
        {
            if (changed is null && !hasLongNumber && Messages.IsInert(template, pairs, ValueOf))
            {
                return StateOutcome.Unchanged();
            }

            changed ??= Unchanged(pairs);
            if (template.HasHolesFor(changed))
            {
                return RedactFilled(state, changed, template);
            }
        }

        var text = format(argument) ?? "";
        if (changed is null && templateText == text && template is null)
        {
            var scrubbed = policy.Text.Scrub(text);
            return ReferenceEquals(scrubbed, text)
                ? StateOutcome.Unchanged(text)
                : Assemble(state, Unchanged(pairs), scrubbed, new(scrubbed));
        }

        if (changed is null && policy.Text.IsClean(text) && policy.Text.IsClean(templateText))
        {
            return StateOutcome.Unchanged(text);
        }

        changed ??= Unchanged(pairs);
        if (template is not null)
        {
            var (redactedTemplate, message) = Messages.Redact(template, changed, text, Format);
            return Assemble(state, changed, redactedTemplate, new(message));
        }

        var isTypeName = text == state.GetType().ToString();
        var edited = isTypeName ? text : HostsText.Redact(policy, text, changed, null);
        return Assemble(state, changed, policy.Text.ScrubAgain(templateText), new(edited));
    }

    /// <returns>Null when no value changes.</returns>
    public static Property[]? RedactPairs(
        PropertyRedactor values,
        IReadOnlyList<Pair> pairs,
        out string? template,
        out bool hasLongNumber
    )
    {
        Property[]? changed = null;
        template = null;
        hasLongNumber = false;
        var count = pairs.Count;
        for (var i = 0; i < count; i++)
        {
            var (name, value) = pairs[i];
            if (name == State.TemplateKey && value is string text)
            {
                template = text;
                continue;
            }

            hasLongNumber |= Message.IsLongNumber(value);
            if (values.IsPlainlyClean(name, value))
            {
                continue;
            }

            var property = values.Redact(name, value, asksForStructure: name is ['@', ..], pairs);
            if (property.IsChanged)
            {
                changed ??= Unchanged(pairs);
                changed[i] = property;
            }
        }

        return changed;
    }

    public static Property[] Unchanged(IReadOnlyList<Pair> pairs)
    {
        var properties = new Property[pairs.Count];
        for (var i = 0; i < properties.Length; i++)
        {
            var (name, value) = pairs[i];
            properties[i] = Property.Unchanged(name, value);
        }

        return properties;
    }

    /// <summary>Prints a value as Microsoft.Extensions.Logging does.</summary>
    static string Format(Hole hole, Property property) =>
        property.Printed switch
        {
            null => "(null)",
            string text => text,
            IEnumerable items and not ObjectView => string.Join(
                ", ",
                items.Cast<object?>().Select(item => item ?? "(null)")
            ),
            IFormattable formattable => formattable.ToString(hole.Format, CultureInfo.InvariantCulture),
            var other => other.ToString() ?? "",
        };

    static object? ValueOf(IReadOnlyList<Pair> pairs, Hole hole) => pairs[hole.Index].Value;

    static StateOutcome Assemble(object state, Property[] properties, string? template, MessageText message)
    {
        var pairs = new Pair[properties.Length];
        var count = 0;
        foreach (var (name, _, value, change) in properties)
        {
            if (change != Change.Removed)
            {
                pairs[count] = new Pair(name!, name == State.TemplateKey && value is string ? template : value);
                count++;
            }
        }

        return StateOutcome.Replaced(State.Like(state, count == pairs.Length ? pairs : pairs[..count], message));
    }

    static MessageText Later(Template template, Property[] properties, string?[]? literals) =>
        new(null, () => MessageRedactor.Fill(template, properties, literals, Format));

    StateOutcome RedactFilled(object state, Property[] properties, Template template)
    {
        var literals = Messages.MaskByContext(template, properties);
        if (literals is null && !Array.Exists(properties, property => property.IsChanged))
        {
            return StateOutcome.Unchanged();
        }

        return Assemble(
            state,
            properties,
            MessageRedactor.Rewrite(template, literals),
            Later(template, properties, literals)
        );
    }

    // A provider may read the members of such a state, so one that could hide something reaches it only as text.
    StateOutcome RedactPlain(object? state, string? text)
    {
        var property = Context.Redact(null, state, asksForStructure: false, []);
        var isCopy =
            property is { Change: Change.View, Node.Verdict: not Verdict.Hides }
            && property.Value?.GetType() == state!.GetType();
        if ((!property.IsChanged || isCopy) && policy.Text.IsClean(text))
        {
            return StateOutcome.Unchanged(text) with { Copy = isCopy ? property.Value : null };
        }

        var ownText = property.Node!.Text;
        var message =
            text == ownText || (state is string && text == (string)state)
                ? ownText
                : HostsText.Redact(policy, text ?? "", [property], null);
        return StateOutcome.Replaced(new State(new(message), ownText));
    }

    List<Pair> Read(IEnumerable<Pair> pairs)
    {
        if (State.IsRepeatable(pairs))
        {
            return [.. pairs];
        }

        List<Pair> read = [.. pairs.Take(policy.Limits.ItemsToRead)];
        if (read.Count > policy.Limits.MaxItems)
        {
            read[^1] = new Pair(Placeholder.TooMany, Placeholder.TooMany);
        }

        return read;
    }
}
