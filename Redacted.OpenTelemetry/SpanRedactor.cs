using System.Diagnostics;
using System.Globalization;
using Redacted.Logging;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Views;
using Redacted.Walking;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Tracing;

/// <summary>
/// Redacts a span in place, since exporters are all given the same one. Its events and links are replaced and not
/// changed, as another span may share their tags.
/// </summary>
sealed class SpanRedactor(Policy policy)
{
    const string ReplacementsKey = "Redacted.Replacements";
    const int LongestRemembered = 128;
    const int LongestRememberedValue = 48;

    // An exporter writes the items of an array, and the text of any other object. It does so later, on its own thread.
    static readonly Translator Exported = new(Reader.Printer with { ListsOnlyArrays = true });

    // Names, keys and values such as "GET" are the same few instances in every span.
    RecentStrings clean = new();
    RecentStrings harmlessKeys = new();
    volatile int version = KnownSecrets.Version;

    public void Redact(Activity span)
    {
        // A value that has become known since may be one of those that were clean.
        if (version != KnownSecrets.Version)
        {
            var current = KnownSecrets.Version;
            (clean, harmlessKeys) = (new(), new());
            version = current;
        }

        RedactNames(span);
        RedactOwnTags(span);
        foreach (ref var entry in span.EnumerateEvents())
        {
            var name = Scrub(entry.Name, LongestRemembered);
            if (!ReferenceEquals(name, entry.Name) || !AreClean(entry.EnumerateTagObjects()))
            {
                entry = new ActivityEvent(name, entry.Timestamp, Redact(span, entry.Tags));
            }
        }

        foreach (ref var link in span.EnumerateLinks())
        {
            if (!AreClean(link.EnumerateTagObjects()))
            {
                link = new ActivityLink(link.Context, Redact(span, link.Tags!));
            }
        }
    }

    void RedactNames(Activity span)
    {
        var displayName = Scrub(span.DisplayName, LongestRemembered);
        if (!ReferenceEquals(displayName, span.DisplayName))
        {
            span.DisplayName = displayName;
        }

        if (!ReferenceEquals(span.OperationName, displayName) && !IsClean(span.OperationName, LongestRemembered))
        {
            Internals.OperationName(span) = policy.Text.ScrubAgain(span.OperationName);
        }

        if (span.StatusDescription is not null && !policy.Text.IsClean(span.StatusDescription))
        {
            span.SetStatus(span.Status, policy.Text.Scrub(span.StatusDescription));
        }
    }

    void RedactOwnTags(Activity span)
    {
        List<string>? removed = null;
        foreach (ref var tag in span.EnumerateTagObjects())
        {
            if (IsClean(tag))
            {
                continue;
            }

            tag = Redact(span, tag, span.TagObjects, out var isRemoved);
            if (isRemoved)
            {
                removed ??= [];
                removed.Add(tag.Key);
            }
        }

        foreach (var key in removed ?? Enumerable.Empty<string>())
        {
            span.SetTag(key, null);
        }
    }

    ActivityTagsCollection Redact(Activity span, IEnumerable<Tag> tags)
    {
        var redacted = new ActivityTagsCollection();
        foreach (var tag in tags)
        {
            var (key, value) = Redact(span, tag, tags, out var isRemoved);
            redacted[key] = isRemoved ? null : value;
        }

        return redacted;
    }

    Tag Redact(Activity span, Tag tag, IEnumerable<Tag> neighbours, out bool isRemoved)
    {
        var name = policy.Names.JudgedName(tag.Key, neighbours);
        var isNamed = policy.Names.Hides(name, tag.Value);
        isRemoved = isNamed && policy.Names.Removes;
        return new Tag(
            policy.Text.Scrub(tag.Key),
            isNamed ? Replace(span, name, tag.Value) : Redact(tag.Key, tag.Value)
        );
    }

    // A span can come by more than once, and the user's function must not see its own result.
    object? Replace(Activity span, string name, object? value)
    {
        if (!policy.Names.Replaces)
        {
            return policy.Mask;
        }

        var results = span.GetCustomProperty(ReplacementsKey) as List<object?> ?? [];
        if (results.Exists(result => ReferenceEquals(result, value)))
        {
            return value;
        }

        results.Add(Exported.Translate(new Walk(policy).VisitNamed(name, value)));
        span.SetCustomProperty(ReplacementsKey, results);
        return results[^1];
    }

    object? Redact(string name, object? value)
    {
        if (IsClean(value))
        {
            return value;
        }

        if (Message.IsLongNumber(value) && !TextRules.IsKnownValue(value))
        {
            return policy.Text.Scrub(Convert.ToString(value, CultureInfo.InvariantCulture));
        }

        var node = new Walk(policy).VisitShown(name, value, null);
        var isListed = node is Leaf || value is Array;
        return isListed
            ? Exported.Translate(node)
            : (node as Branch)?.Format(null, CultureInfo.InvariantCulture) ?? node.Text;
    }

    bool AreClean(Activity.Enumerator<Tag> tags)
    {
        foreach (ref var tag in tags)
        {
            if (!IsClean(tag))
            {
                return false;
            }
        }

        return true;
    }

    bool IsClean(Tag tag) => IsHarmlessKey(tag.Key ?? "") && IsClean(tag.Value);

    bool IsHarmlessKey(string key)
    {
        if (harmlessKeys.Contains(key))
        {
            return true;
        }

        var isHarmless = policy.Text.IsClean(key) && !policy.Names.IsMatch(key) && !Neighbours.IsValue(key);
        if (isHarmless && key.Length <= LongestRemembered)
        {
            harmlessKeys.Add(key);
        }

        return isHarmless;
    }

    bool IsClean(object? value) =>
        value switch
        {
            string text => IsClean(text, LongestRememberedValue),
            _ when TextRules.IsKnownValue(value) => false,
            null or int or bool or double => true,
            _ when Message.IsLongNumber(value) => policy.Text.IsClean(
                Convert.ToString(value, CultureInfo.InvariantCulture)
            ),
            long or int[] or long[] or double[] or float[] or bool[] or byte[] => true,
            _ => false,
        };

    bool IsClean(string text, int longestRemembered)
    {
        var isShort = text.Length <= longestRemembered;
        if (isShort && clean.Contains(text))
        {
            return true;
        }

        var isClean = policy.Text.IsClean(text);
        if (isClean && isShort)
        {
            clean.Add(text);
        }

        return isClean;
    }

    string Scrub(string text, int longestRemembered) =>
        IsClean(text, longestRemembered) ? text : policy.Text.Scrub(text);
}
