using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Redacted.Policies;
using Redacted.Walking;

namespace Redacted.Json;

/// <summary>
/// Copies the serializer's text byte for byte, except where a twin, a name, a pattern or a limit replaces a part of it.
/// </summary>
/// <param name="policy">The logger's options.</param>
/// <param name="json">The serializer's text.</param>
/// <param name="format">How that was written.</param>
/// <param name="hidden">Values that a converter may have copied, if there is such a converter.</param>
sealed class JsonEditor(Policy policy, ReadOnlyMemory<byte> json, JsonWriterOptions format, HiddenContent? hidden)
{
    readonly ArrayBufferWriter<byte> output = new(json.Length + 16);
    int valuesLeft = policy.Limits.MaxValues;
    string? pendingFailure;

    /// <param name="failure">Null, or the placeholder for what follows where the serializer stopped.</param>
    public ReadOnlyMemory<byte> Edit(string? failure)
    {
        pendingFailure = failure;
        JsonToken? root;
        try
        {
            root = JsonToken.Parse(json.Span, isWhole: failure is null, policy.Limits.MaxItems);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            // A converter has written something that is no JSON.
            root = null;
        }

        if (root is null)
        {
            WriteString(failure ?? policy.Mask);
        }
        else
        {
            WriteValue(root, depth: 0);
        }

        return output.WrittenMemory;
    }

    static bool IsTwin(JsonToken token) => token.Name?.StartsWith(Twin.Marker, StringComparison.Ordinal) == true;

    static bool IsNote(JsonToken token) => IsTwin(token) && !token.IsContainer;

    void WriteValue(JsonToken token, int depth)
    {
        if (token.IsContainer && depth >= policy.Limits.MaxDepth)
        {
            pendingFailure = token.IsComplete ? pendingFailure : null;
            WriteString(Placeholder.TooDeep);
        }
        else if (token.IsContainer)
        {
            WriteContainer(token, depth);
        }
        else if (token.Text is not null)
        {
            var rules = policy.Names.IsUnscrubbed(token.Name) ? policy.Text.KnownValuesOnly : policy.Text;
            WriteText(token.Text, Redact(token.Text, rules), token.Start..token.End);
        }
        else if (IsKnownNumber(token))
        {
            WriteString(policy.Mask);
        }
        else
        {
            Copy(token.Start..token.End);
        }
    }

    void WriteContainer(JsonToken container, int depth)
    {
        Copy(container.Start..(container.Start + 1));
        var names = new Keys(policy);
        var written = 0;
        var isCut = container.IsCut;
        var mostItems = policy.Limits.MaxItems;
        JsonToken? note = null;
        JsonToken? previous = null;
        foreach (var child in container.Children)
        {
            if (IsNote(child) && child.Type == JsonTokenType.Null)
            {
                mostItems = int.MaxValue;
                continue;
            }

            if (IsNote(child))
            {
                note = child;
                continue;
            }

            var sensitiveName = note is null ? SensitiveNameOf(child, previous, container) : null;
            previous = child;
            if (sensitiveName is not null && policy.Names.Removes)
            {
                continue;
            }

            valuesLeft--;
            if (valuesLeft < 0 || written >= mostItems)
            {
                isCut = true;
                break;
            }

            Write(written > 0 ? "," : "");
            WriteLead(child, names);
            WriteChild(child, note, sensitiveName, depth + 1);
            note = null;
            written++;
        }

        Close(container, isCut, written);
    }

    void WriteChild(JsonToken child, JsonToken? note, string? sensitiveName, int depth)
    {
        if (IsTwin(child))
        {
            Copy(child.Children[0].Start..child.Children[0].End);
        }
        else if (note?.Type == JsonTokenType.True && !child.IsContainer)
        {
            Copy(child.Start..child.End);
        }
        else if (sensitiveName is not null)
        {
            var value = child.Text ?? Encoding.UTF8.GetString(json.Span[child.Start..child.End]);
            Write(JsonText.OfReplacement(policy.Names.Replacement(sensitiveName, value), policy, format.Encoder));
        }
        else
        {
            WriteValue(child, depth);
        }
    }

    void WriteLead(JsonToken child, Keys names)
    {
        if (child.Name is null)
        {
            Copy(child.LeadStart..child.Start);
            return;
        }

        Copy(child.LeadStart..child.NameRange.Start);
        if (IsTwin(child))
        {
            Write("\"");
            Copy((child.NameRange.Start.Value + 1 + Twin.Utf8Marker.Length)..child.NameRange.End);
        }
        else
        {
            var name = Redact(child.Name, policy.Text);
            var isMasked = !ReferenceEquals(name, child.Name) || name == policy.Mask;
            WriteText(child.Name, isMasked ? (string)names.Unique(name) : name, child.NameRange);
        }

        Copy(child.NameRange.End..child.Start);
    }

    void Close(JsonToken container, bool isCut, int written)
    {
        var isObject = container.Type == JsonTokenType.StartObject;
        var failure = container.IsComplete ? null : pendingFailure;
        var placeholder = isCut ? Placeholder.TooMany : failure;
        if (placeholder is not null)
        {
            Write(written > 0 ? "," : "");
            Write(isObject ? $"{JsonText.Quote(placeholder, format.Encoder)}:" : "");
            WriteString(placeholder);
        }

        if (container.IsComplete)
        {
            Copy(container.TailStart..container.End);
        }
        else
        {
            pendingFailure = null;
            Write(isObject ? "}" : "]");
        }
    }

    string? SensitiveNameOf(JsonToken child, JsonToken? previous, JsonToken container)
    {
        if (child.Name is null)
        {
            return policy.Names.OptionHiding(previous?.Text, child.Text);
        }

        if (IsTwin(child))
        {
            return null;
        }

        var neighbours = container.Children.Select(other => KeyValuePair.Create(other.Name!, (object?)other.Text));
        var name = policy.Names.JudgedName(child.Name, neighbours);
        return policy.Names.HidesKind(name, isFlag: child.Type is JsonTokenType.True or JsonTokenType.False)
            ? name
            : null;
    }

    bool IsKnownNumber(JsonToken token) =>
        token.Type == JsonTokenType.Number
        && decimal.TryParse(json.Span[token.Start..token.End], CultureInfo.InvariantCulture, out var number)
        && TextRules.IsKnownValue(number);

    string Redact(string text, TextRules rules)
    {
        // A converter may have put the JSON of an object, with its twins, into a string.
        var plain = text.Replace(Twin.Marker, "", StringComparison.Ordinal);
        return rules.Scrub(hidden?.MaskValuesIn(plain, policy.Mask) ?? plain);
    }

    void WriteText(string original, string redacted, Range source)
    {
        if (ReferenceEquals(original, redacted))
        {
            Copy(source);
        }
        else
        {
            WriteString(redacted);
        }
    }

    void WriteString(string text) => Write(JsonText.Quote(text, format.Encoder));

    void Write(string text) => Encoding.UTF8.GetBytes(text, output);

    void Copy(Range range) => output.Write(json.Span[range]);
}
