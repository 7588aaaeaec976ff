using System.Collections;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Logging;

/// <summary>Turns one value into text, as the host does.</summary>
delegate string HoleFormat(Hole hole, Property property);

/// <summary>
/// Gives the host's message with the hidden values replaced. It fills a template itself only where that is known to
/// give the host's text. Any other text is edited where it stands.
/// </summary>
sealed class MessageRedactor
{
    readonly Policy policy;
    readonly TemplateContext context;

    public MessageRedactor(Policy policy)
    {
        this.policy = policy;
        context = new TemplateContext(policy.Text.Scrubber?.Search);
        Templates = new TemplateCache(context);
    }

    public TemplateCache Templates { get; }

    /// <summary>Whether the template's text has nothing to add to what the values say, each by itself.</summary>
    public bool IsInert<TValues>(Template? template, TValues values, Func<TValues, Hole, object?> valueOf)
    {
        if (template is null || Templates.JointsOf(template) is not { } joints)
        {
            return false;
        }

        foreach (var joint in joints)
        {
            if (!context.IsHarmless(joint, valueOf(values, joint.Hole)))
            {
                return false;
            }
        }

        return true;
    }

    /// <param name="template">The event's template.</param>
    /// <param name="properties">
    /// The redacted properties. Those that the text around them shows to be secret are masked here.
    /// </param>
    /// <param name="hostsText">The host's message, which may or may not be the filled template.</param>
    /// <param name="format">The host's way to print a value.</param>
    public (string Template, string Text) Redact(
        Template template,
        Property[] properties,
        string hostsText,
        HoleFormat format
    )
    {
        var isFilledTemplate = Produces(template, properties, hostsText, format);
        var literals = MaskByContext(template, properties);
        var text = isFilledTemplate
            ? Fill(template, properties, literals, format)
            : HostsText.Redact(policy, hostsText, properties, template);
        return (Rewrite(template, literals), text);
    }

    /// <returns>Null, or for each part of the template null or its new text.</returns>
    public string?[]? MaskByContext(Template template, Property[] properties)
    {
        if (!HasLongNumber(properties) && IsInert(template, properties, ValueOf))
        {
            return null;
        }

        var message = Message.Begin();
        foreach (var (text, hole) in template.Parts)
        {
            var index = hole?.IndexIn(properties) ?? -1;
            if (index < 0)
            {
                message.AddLiteral(text);
            }
            else
            {
                Add(message, properties[index]);
            }
        }

        var changes = message.End(policy.Text);
        for (var i = 0; i < changes?.Length; i++)
        {
            var index = template.Parts[i].Hole?.IndexIn(properties) ?? -1;
            if (index < 0 || changes[i] is null)
            {
                continue;
            }

            if (!IsSettled(properties[index]))
            {
                properties[index] = properties[index] with { Value = policy.Mask, Change = Change.Whole, Node = null };
            }

            changes[i] = null;
        }

        return changes;
    }

    /// <summary>The template's text, with the secrets in its own words replaced.</summary>
    public static string Rewrite(Template template, string?[]? literals)
    {
        if (literals is null || Array.TrueForAll(literals, literal => literal is null))
        {
            return template.Text;
        }

        return string.Concat(
            template.Parts.Select(
                (part, i) => part.Hole is null ? Template.Escape(literals[i] ?? part.Text) : literals[i] ?? part.Text
            )
        );
    }

    static object? ValueOf(Property[] properties, Hole hole)
    {
        var index = hole.IndexIn(properties);
        return index < 0 || properties[index].Change == Change.View ? null : properties[index].Value;
    }

    static bool HasLongNumber(ReadOnlySpan<Property> properties)
    {
        foreach (var property in properties)
        {
            if (Message.IsLongNumber(property.Value))
            {
                return true;
            }
        }

        return false;
    }

    // A value that the user has exempted from the patterns is not to be masked as a part of the message either.
    bool IsSettled(Property property) => property.IsSettled || policy.Names.IsUnscrubbed(property.Name);

    void Add(Message message, Property property)
    {
        if (IsSettled(property))
        {
            message.AddSettled();
        }
        else if (property.IsChanged && property.Original is not string)
        {
            message.AddObject();
        }
        else
        {
            message.AddValue(property.Value);
        }
    }

    static bool Produces(Template template, ReadOnlySpan<Property> properties, string text, HoleFormat format)
    {
        var rest = text.AsSpan();
        foreach (var (literal, hole) in template.Parts)
        {
            var index = hole?.IndexIn(properties) ?? -1;
            var original = index < 0 ? null : properties[index].Original;

            // The host's formatter has listed a lazy sequence, which may not give its items again.
            if (original is IEnumerable and not string && !Shape.Of(original.GetType()).HasCount)
            {
                return false;
            }

            var expected = index < 0 ? literal : hole!.Pad(format(hole, Property.Unchanged(null, original)));
            if (!rest.StartsWith(expected, StringComparison.Ordinal))
            {
                return false;
            }

            rest = rest[expected.Length..];
        }

        return rest.IsEmpty;
    }

    public static string Fill(
        Template template,
        ReadOnlySpan<Property> properties,
        string?[]? literals,
        HoleFormat format
    )
    {
        var text = new DefaultInterpolatedStringHandler(template.Text.Length, template.HoleCount);
        for (var i = 0; i < template.Parts.Length; i++)
        {
            var (literal, hole) = template.Parts[i];
            var index = hole?.IndexIn(properties) ?? -1;
            text.AppendLiteral(index < 0 ? literals?[i] ?? literal : hole!.Pad(format(hole, properties[index])));
        }

        return text.ToStringAndClear();
    }
}
