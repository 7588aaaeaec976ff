using Redacted.Scrubbing.Values;

namespace Redacted;

/// <summary>
/// The secrets that the program knows by their value. Every <see cref="Scrubber"/>, and so every logger's adapter,
/// masks them wherever they stand in text. It is safe to use from any thread, and nothing lists the values.
/// </summary>
public static class KnownSecrets
{
    internal const int Shortest = 8;
    internal const int Longest = 64 * 1024;
    internal const int Most = 10_000;

    static readonly object Gate = new();
    static readonly Dictionary<string, (int Holders, string? Label)> Entries = [];

    // Null after a change. The next search makes it again, so that adding many values costs one indexing.
    static volatile ValueSet? set;
    static volatile bool any;
    static volatile int version;

    /// <summary>
    /// Changes whenever the values do. What was judged clean under another version must be judged again.
    /// </summary>
    internal static int Version => version;

    internal static bool Any => any;

    internal static ValueSet? Values => any ? set ?? Index() : null;

    /// <summary>
    /// From now on, masks this value: as it is, percent-encoded, escaped for JSON, XML or CSV, and in Base64.
    /// </summary>
    /// <param name="value">The secret. White space around it is no part of it.</param>
    /// <returns>Dispose it to forget the value. One that was added twice is masked until both are disposed.</returns>
    /// <exception cref="ArgumentException">
    /// The value has fewer than 8 characters or more than 65,536, or is as common in logs as <c>localhost</c>.
    /// </exception>
    /// <exception cref="InvalidOperationException">There are 10,000 values already.</exception>
    public static IDisposable Add(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (FaultOf(value) is { } fault)
        {
            throw new ArgumentException($"The value {fault}.", nameof(value));
        }

        return TryAdd(value)
            ?? throw new InvalidOperationException(
                $"There are {Most} known secrets, which is the limit. Dispose those that are no longer in use."
            );
    }

    /// <param name="value">The secret.</param>
    /// <param name="label">Where it comes from, for the tool's findings.</param>
    /// <returns>Null when <see cref="Add"/> would throw.</returns>
    internal static IDisposable? TryAdd(string? value, string? label = null)
    {
        if (value is null || FaultOf(value) is not null)
        {
            return null;
        }

        value = value.Trim();
        lock (Gate)
        {
            if (Entries.TryGetValue(value, out var entry))
            {
                Entries[value] = (entry.Holders + 1, entry.Label ?? label);
                return new Holder(value);
            }

            if (Entries.Count >= Most)
            {
                return null;
            }

            Entries[value] = (1, label);
            NoteChange();
            return new Holder(value);
        }
    }

    /// <returns>Why the value cannot be masked everywhere, in words that do not quote it, or null.</returns>
    internal static string? FaultOf(string value) =>
        value.AsSpan().Trim() switch
        {
            { Length: < Shortest } => $"has fewer than {Shortest} characters, so it would turn up in other text",
            { Length: > Longest } => $"has more than {Longest} characters",
            var text when CommonValues.Includes(text) => "is common in logs, so masking it would give it away",
            _ => null,
        };

    static void Remove(string value)
    {
        lock (Gate)
        {
            var (holders, label) = Entries[value];
            if (holders > 1)
            {
                Entries[value] = (holders - 1, label);
                return;
            }

            Entries.Remove(value);
            NoteChange();
        }
    }

    // The version comes last, so that whoever has seen it searches with the new values.
    static void NoteChange()
    {
        set = null;
        any = Entries.Count > 0;
        version++;
    }

    static ValueSet Index()
    {
        lock (Gate)
        {
            return set ??= new ValueSet(
                Entries.SelectMany(entry => ValueForms.Of(entry.Key, entry.Value.Label)),
                Shortest
            );
        }
    }

    sealed class Holder(string value) : IDisposable
    {
        string? held = value;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref held, null) is { } last)
            {
                Remove(last);
            }
        }
    }
}
