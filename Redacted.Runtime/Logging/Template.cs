using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Redacted.Scrubbing;

namespace Redacted.Logging;

/// <summary>A placeholder such as <c>{@User,-10:l}</c>, and which one it is in its template.</summary>
sealed record Hole(int Index, string Name, char Prefix, int Alignment, string? Format, string Source);

/// <summary>A message template, for hosts that keep their own parser to themselves.</summary>
sealed partial class Template
{
    readonly List<object> tokens = [];

    public Template(string text)
    {
        var (at, holes) = (0, 0);
        foreach (
            System.Text.RegularExpressions.Match match in Syntax()
                .Matches(text)
                .Where(match => match.Groups["name"].Success)
        )
        {
            AddLiteral(text[at..match.Index]);
            _ = int.TryParse(match.Groups["align"].ValueSpan, CultureInfo.InvariantCulture, out var alignment);
            tokens.Add(
                new Hole(
                    holes++,
                    match.Groups["name"].Value,
                    match.Value[1],
                    alignment,
                    match.Groups["format"] is { Success: true } format ? format.Value : null,
                    match.Value
                )
            );
            at = match.Index + match.Length;
        }

        AddLiteral(text[at..]);
    }

    /// <summary>Renders the message, and masks those of the properties that the text around them shows to be secret.</summary>
    /// <param name="redactor">The logger's options.</param>
    /// <param name="properties">The redacted properties.</param>
    /// <param name="find">Gives the index of a hole's property, or -1.</param>
    /// <param name="format">Turns a value into text, as the host does.</param>
    public (string Template, string Message) Render(
        Redactor redactor,
        Span<Property> properties,
        Func<Hole, int> find,
        Func<Hole, object?, string> format
    )
    {
        var slots = tokens.ConvertAll(token => token is Hole hole ? find(hole) : -1);
        var changes = Scrub(redactor, properties, slots);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (slots[i] >= 0 && changes?[i] is { } mask && !properties[slots[i]].IsSettled)
            {
                properties[slots[i]] = properties[slots[i]] with { Value = mask, IsSettled = true };
            }
        }

        var (template, message) = (new StringBuilder(), new StringBuilder());
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i] is Hole hole && slots[i] >= 0)
            {
                var value = format(hole, properties[slots[i]].Value);
                template.Append(hole.Source);
                message.Append(hole.Alignment < 0 ? value.PadRight(-hole.Alignment) : value.PadLeft(hole.Alignment));
            }
            else
            {
                var literal = changes?[i] ?? TextOf(tokens[i]);
                template.Append(tokens[i] is Hole ? literal : literal.Replace("{", "{{").Replace("}", "}}"));
                message.Append(literal);
            }
        }

        return (template.ToString(), message.ToString());
    }

    public bool IsInert(Search search)
    {
        // It passes for a password, a bearer token and basic credentials alike.
        const string Probe = "dXNlcjpwYXNz";
        var outline = string.Concat(tokens.Select(token => token as string ?? "\0"));
        return !Joining().IsMatch(outline) && search.Run(outline.Replace("\0", Probe)) is null;
    }

    // A value, here \0, that runs into its neighbours, follows another, or stands where a name does.
    [GeneratedRegex(@"[^\s""'(\[=]\0|\0(?:[^\s""')\],.;]|\.\S|\s*\0|[\s""'\]]*[=:>])")]
    private static partial Regex Joining();

    static string TextOf(object token) => token as string ?? ((Hole)token).Source;

    [GeneratedRegex(@"\{\{|\}\}|\{[@$]?(?<name>[^{},:""]+)(?:,\s*(?<align>-?[0-9]{1,4}))?(?::(?<format>[^{}]*))?\}")]
    private static partial Regex Syntax();

    string?[]? Scrub(Redactor redactor, Span<Property> properties, List<int> slots)
    {
        var message = Message.Begin();
        for (var i = 0; i < tokens.Count; i++)
        {
            if (slots[i] < 0)
            {
                message.AddLiteral(TextOf(tokens[i]));
            }
            else if (properties[slots[i]].IsSettled)
            {
                message.AddSettled();
            }
            else
            {
                message.AddValue(properties[slots[i]].Value, isObject: properties[slots[i]].Original is not string);
            }
        }

        return message.End(redactor);
    }

    void AddLiteral(string literal)
    {
        if (literal.Length > 0)
        {
            tokens.Add(literal.Replace("{{", "{").Replace("}}", "}"));
        }
    }
}
