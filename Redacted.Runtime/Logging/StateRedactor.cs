using System.Collections;
using System.Globalization;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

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

    /// <returns>A scope with nothing to hide comes back as it is.</returns>
    public object RedactScope(object scope)
    {
        try
        {
            if (scope is IEnumerable<Pair> and not IStandIn)
            {
                var followsTemplate = scope.GetType().Namespace == "Microsoft.Extensions.Logging" && scope is ValueType;

                // A scope's own text is made of its values, which must then be read to redact it.
                var values = Shape.Of(scope.GetType()).HasOwnText ? Properties : Context;
                var state = Redact(values, scope, scope, static scope => scope.ToString(), followsTemplate, out _);

                // Providers know this type, and print no text for it.
                var isDictionary = scope.GetType() == typeof(Dictionary<string, object?>);
                return isDictionary && state is IEnumerable<Pair> pairs ? pairs.ToDictionary() : state ?? scope;
            }

            // Providers list the pairs of a stand-in, and may not have listed those of the scope itself.
            var redacted = Context.Redact(null, null, scope, Rendering.Text).Value!;
            return redacted is IEnumerable<Pair> && redacted != scope ? redacted.ToString()! : redacted;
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
    /// <param name="cleanText">The host's text, if it was made and the result is null.</param>
    /// <returns>Null when there is nothing to hide.</returns>
    public State? Redact<TArgument>(
        PropertyRedactor values,
        object? state,
        TArgument argument,
        Func<TArgument, string?> format,
        bool followsTemplate,
        out string? cleanText
    )
    {
        cleanText = null;
        if (state is not IEnumerable<Pair> given)
        {
            return RedactPlain(state, format(argument), out cleanText);
        }

        var pairs = given as IReadOnlyList<Pair> ?? Read(given);
        var changed = RedactPairs(values, pairs, out var templateText, out var hasLongNumber);
        if (pairs != given && !Shape.Of(state.GetType()).IsStoredCollection)
        {
            // A lazy sequence may give other pairs the second time.
            changed ??= Unchanged(pairs);
        }

        // Without arguments the text is no template, and its braces are plain.
        var template = templateText is not null && pairs.Count > 1 ? Messages.Templates.Parse(templateText) : null;
        if (followsTemplate && template?.HoleCount == pairs.Count - 1)
        {
            if (changed is null && !hasLongNumber && Messages.IsInert(template, pairs, ValueOf))
            {
                return null;
            }

            if (template.HasHolesFor(pairs))
            {
                return RedactFilled(state, changed ?? Unchanged(pairs), template);
            }
        }

        var text = format(argument) ?? "";
        if (changed is null && policy.Text.IsClean(text) && (templateText == text || policy.Text.IsClean(templateText)))
        {
            cleanText = text;
            return null;
        }

        changed ??= Unchanged(pairs);
        if (template is not null)
        {
            var (redactedTemplate, message) = Messages.Redact(template, changed, text, Format);
            return Assemble(state, changed, redactedTemplate, message);
        }

        var isTypeName = text == state.GetType().ToString();
        var edited = isTypeName ? text : HostsText.Redact(policy, text, changed, null);
        return Assemble(state, changed, policy.Text.ScrubAgain(templateText), edited);
    }

    /// <returns>Null when no value changes.</returns>
    public Property[]? RedactPairs(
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
            var rendering = name is ['@', ..] ? values.WithAt : values.WithoutAt;
            var copied = EntityFrameworkEvents.MayHoldMember(name) ? values.RedactCopied(name, value, pairs) : null;
            var property = copied ?? values.Redact(name, policy.Names.JudgedName(name, pairs), value, rendering);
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
    public static string Format(Hole hole, object? value) =>
        value switch
        {
            null => "(null)",
            string text => text,
            IEnumerable items and not StandInObject => string.Join(
                ", ",
                items.Cast<object?>().Select(item => item ?? "(null)")
            ),
            IFormattable formattable => formattable.ToString(hole.Format, CultureInfo.InvariantCulture),
            _ => value.ToString() ?? "",
        };

    static object? ValueOf(IReadOnlyList<Pair> pairs, Hole hole) => pairs[hole.Index].Value;

    static State Assemble(object state, Property[] properties, string? template, string message)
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

        return State.Like(state, count == pairs.Length ? pairs : pairs[..count], message);
    }

    State? RedactFilled(object state, Property[] properties, Template template)
    {
        var literals = Messages.MaskByContext(template, properties);
        if (literals is null && !Array.Exists(properties, property => property.IsChanged))
        {
            return null;
        }

        var message = MessageRedactor.Fill(template, properties, literals, Format);
        return Assemble(state, properties, MessageRedactor.Rewrite(template, literals), message);
    }

    // A provider may read the members of such a state, so one that hides something reaches it only as text.
    State? RedactPlain(object? state, string? text, out string? cleanText)
    {
        cleanText = null;
        var property = Properties.Redact(null, null, state, Rendering.Text);
        if (!property.IsChanged && policy.Text.IsClean(text))
        {
            cleanText = text;
            return null;
        }

        var ownText = property.Value is string redacted ? redacted : TextWalk.Of(policy, state);
        var isOwnText = state is not null && text == state.ToString();
        return new State(isOwnText ? ownText : HostsText.Redact(policy, text ?? "", [property], null), ownText);
    }

    List<Pair> Read(IEnumerable<Pair> pairs)
    {
        if (Shape.Of(pairs.GetType()).IsStoredCollection)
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
