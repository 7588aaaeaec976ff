using System.Collections;
using System.Collections.ObjectModel;
using System.Globalization;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// The redacted state of an event or a scope, in the convention of Microsoft.Extensions.Logging: pairs, perhaps with
/// their template, and a text. NLog's scopes hold such states too.
/// </summary>
sealed class State(IList<KeyValuePair<string, object?>> pairs, string text)
    : ReadOnlyCollection<KeyValuePair<string, object?>>(pairs),
        IStandIn
{
    const string TemplateKey = "{OriginalFormat}";

    static readonly Redactor Plain = new(new RedactionOptions { Scrubber = null });

    /// <returns>A scope with nothing to hide comes back as it is.</returns>
    public static object OfScope(Redactor redactor, object scope)
    {
        try
        {
            return scope is string or IStandIn || Shape.Of(scope.GetType()).Kind != Kind.Dictionary
                ? redactor.Redact(null, scope, Wanted.Text).Value!
                : Of(redactor, scope, scope, static scope => scope.ToString(), followsTemplate: false, out _) ?? scope;
        }
        catch (Exception)
        {
            return redactor.Mask;
        }
    }

    /// <param name="redactor">The logger's options.</param>
    /// <param name="state">The caller's state.</param>
    /// <param name="argument">What <paramref name="format"/> needs.</param>
    /// <param name="format">Makes the caller's text. It is not called when that could run a hidden getter or never end.</param>
    /// <param name="followsTemplate">Whether that text is known to be the template with its values, and nothing else.</param>
    /// <param name="clean">The caller's text, if it was made and the result is null.</param>
    /// <returns>Null when there is nothing to hide.</returns>
    public static State? Of<TArgument>(
        Redactor redactor,
        object? state,
        TArgument argument,
        Func<TArgument, string?> format,
        bool followsTemplate,
        out string? clean
    )
    {
        clean = null;
        var pairs = PairsOf(redactor, state);
        if (pairs.Count == 0 && state is not string && redactor.Quiet.Redact(null, state, Wanted.Text).IsChanged)
        {
            // A provider may read the members of a state that is any other object, so it gets only the text.
            var own = format(argument);
            return new State([], own == state?.ToString() ? redactor.TextOf(state) : redactor.Scrub(own) ?? "");
        }

        Property[]? changed = null;
        string? template = null;
        var needsText = !followsTemplate;
        for (var i = 0; i < pairs.Count; i++)
        {
            var (name, value) = pairs[i];
            template = name == TemplateKey ? value as string : template;
            needsText |= InertTemplates.NeedsText(value);
            var judged = redactor.JudgedName(name, pairs);
            if (
                name != TemplateKey
                && !redactor.IsPlainlyClean(judged, value)
                && redactor.Redact(judged, value, name is ['@', ..] ? Wanted.Structure : Wanted.Text)
                    is { IsChanged: true } property
            )
            {
                (changed ??= Unchanged(pairs))[i] = property with { Name = name };
            }
        }

        // Without arguments, the text is no template, and its braces are plain.
        var hasHoles = template is not null && pairs.Count > 1;
        if (changed is not null && hasHoles)
        {
            return Rendered(redactor, changed, template!);
        }

        if (changed is null && hasHoles && !needsText && redactor.InertTemplates.Contains(template!))
        {
            return null;
        }

        var text =
            changed?.Any(property =>
                property.IsChanged && property.Original is IEnumerable and not string and not ICollection
            ) == true
                ? null
                : format(argument);
        if (changed is null && ReferenceEquals(text, redactor.Quiet.Scrub(text)))
        {
            clean = text;
            return null;
        }

        changed ??= Unchanged(pairs);
        return hasHoles && Rendered(Plain, [.. changed], template!).ToString() == text
            ? Rendered(redactor, changed, template!)
            : Assemble(changed, redactor.Quiet.Scrub(template), redactor.Scrub(Replaced(changed, text)));
    }

    public override string ToString() => text;

    static IReadOnlyList<KeyValuePair<string, object?>> PairsOf(Redactor redactor, object? state) =>
        state switch
        {
            IReadOnlyList<KeyValuePair<string, object?>> list => list,
            IEnumerable entries when Shape.Of(state.GetType()).Kind == Kind.Dictionary =>
            [
                .. Entries
                    .Of(entries)
                    .Cast<DictionaryEntry>()
                    .Take(redactor.Limits.MaxValues)
                    .Select(entry =>
                        KeyValuePair.Create(entry.Key as string ?? redactor.TextOf(entry.Key), entry.Value)
                    ),
            ],
            _ => [],
        };

    static Property[] Unchanged(IReadOnlyList<KeyValuePair<string, object?>> pairs) =>
        [.. pairs.Select(pair => new Property(pair.Key, pair.Value, pair.Value))];

    static State Rendered(Redactor redactor, Property[] properties, string template)
    {
        bool Names(int index, Hole hole) =>
            index < properties.Length
            && properties[index].Name.AsSpan().TrimStart("@$").Equals(hole.Name, StringComparison.OrdinalIgnoreCase);
        int Find(Hole hole) =>
            Names(hole.Index, hole)
                ? hole.Index
                : Enumerable.Range(0, properties.Length).FirstOrDefault(index => Names(index, hole), -1);
        var (scrubbed, message) = new Template(template).Render(redactor, properties, Find, (hole, value) =>
            Format(value, hole.Format)
        );
        return Assemble(properties, scrubbed, message);
    }

    // A formatter of unknown habits made this text. If a hidden value is not in it as it stands, it may be there in another form.
    static string Replaced(Property[] properties, string? text)
    {
        foreach (
            var (original, value) in properties
                .Where(property => property.IsChanged)
                .Select(property => (TextOf(property.Original), property.Value))
                .OrderByDescending(pair => pair.Item1.Length)
        )
        {
            text =
                original.Length == 0 ? text
                : text?.Contains(original, StringComparison.Ordinal) == true
                    ? text.Replace(original, Format(value, null), StringComparison.Ordinal)
                : null;
        }

        return text
            ?? string.Join(
                ", ",
                properties
                    .Where(property => !property.IsRemoved && property.Name is not (null or TemplateKey))
                    .Select(property => $"{property.Name}: {Format(property.Value, null)}")
            );

        string TextOf(object? original) =>
            text is null ? "" : Convert.ToString(original, CultureInfo.InvariantCulture) ?? "";
    }

    static State Assemble(Property[] properties, string? template, string message) =>
        new(
            [
                .. properties
                    .Where(property => property is { IsRemoved: false, Name: not null })
                    .Select(property =>
                        KeyValuePair.Create(property.Name!, property.Name == TemplateKey ? template : property.Value)
                    ),
            ],
            message
        );

    static string Format(object? value, string? format) =>
        value switch
        {
            null => "(null)",
            IFormattable formattable => formattable.ToString(format, CultureInfo.InvariantCulture),
            IEnumerable items and not (string or StandInObject) => string.Join(
                ", ",
                items.Cast<object?>().Select(item => item ?? "(null)")
            ),
            _ => value.ToString() ?? "",
        };
}
