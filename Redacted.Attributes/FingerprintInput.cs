using System.Collections;
using System.Globalization;
using System.Text;
using Redacted.CompilerServices;

namespace Redacted;

/// <summary>
/// The bytes that stand for a value in its fingerprint. Users keep fingerprints, so these never change:
/// docs/internals/formats.md describes them.
/// </summary>
static class FingerprintInput
{
    const int MaxDepth = 8;
    const int MaxItems = 10_000;

    /// <returns>Null when the value has no content that would tell it from another.</returns>
    public static byte[]? Of(object? value)
    {
        var itemsLeft = MaxItems;
        return Of(value, 0, ref itemsLeft);
    }

    static byte[]? Of(object? value, int depth, ref int itemsLeft) =>
        value switch
        {
            null => null,
            IFingerprintSource source => source.GetFingerprintInput(),
            string text => Encoding.UTF8.GetBytes(text),
            char[] text => Encoding.UTF8.GetBytes(text),
            byte[] bytes when bytes.GetType() == typeof(byte[]) => bytes,
            IReadOnlyCollection<byte> bytes => [.. bytes],
#if NET
            Memory<byte> bytes => bytes.ToArray(),
            ReadOnlyMemory<byte> bytes => bytes.ToArray(),
#endif
            IEnumerable items => depth < MaxDepth ? OfItems(items, depth, ref itemsLeft) : null,
            _ => TextOf(value) is { } text ? Encoding.UTF8.GetBytes(text) : null,
        };

    static byte[]? OfItems(IEnumerable items, int depth, ref int itemsLeft)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        foreach (var item in items)
        {
            var bytes = Of(item, depth + 1, ref itemsLeft);
            if (--itemsLeft < 0 || (bytes is null && item is not null))
            {
                return null;
            }

            writer.Write(bytes?.Length ?? -1);
            writer.Write(bytes ?? []);
        }

        return content.ToArray();
    }

    static string? TextOf(object value)
    {
        if (value is IFormattable formattable)
        {
            return formattable.ToString(FormatOf(value), CultureInfo.InvariantCulture);
        }

        // A record or tuple formats its members in the current culture, and takes no other.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var text = value.ToString();
            return text == value.GetType().ToString() ? null : text;
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    // The default formats of these drop digits, or differ between runtimes and time zones.
    static string? FormatOf(object value) =>
        value switch
        {
            DateTime => "yyyy-MM-ddTHH:mm:ss.fffffff",
            DateTimeOffset => "O",
            double => "G17",
            float => "G9",
            decimal => "0.############################",
            _ => value.GetType().FullName is "System.TimeOnly" or "System.DateOnly" ? "O" : null,
        };
}
