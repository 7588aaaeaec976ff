using System.ComponentModel;

namespace Redacted.CompilerServices;

/// <summary>What woven code calls. Assemblies woven by any release depend on these signatures.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Masking
{
    const int LeastHidden = 4;

    /// <summary>The formatter of an <c>ILogger.Log</c> call whose state has been replaced by its masked text.</summary>
    public static Func<string, Exception?, string> StateAsMessage { get; } = (state, _) => state;

    /// <summary>Whether the receiver's exact type, or the generic definition of that, is one of these.</summary>
    /// <param name="receiver">The object that a method is called on.</param>
    /// <param name="types">Full names of types, parted by <c>|</c>.</param>
    public static bool IsOneOf(object? receiver, string types)
    {
        var type = receiver?.GetType();
        var name = (type?.IsGenericType == true ? type.GetGenericTypeDefinition() : type)?.FullName;
        for (var start = 0; name is not null && start < types.Length; )
        {
            var bar = types.IndexOf('|', start);
            var end = bar < 0 ? types.Length : bar;
            if (end - start == name.Length && string.CompareOrdinal(types, start, name, 0, name.Length) == 0)
            {
                return true;
            }

            start = end + 1;
        }

        return false;
    }

    /// <summary>
    /// The mask between the ends of the value's text, or the mask alone when too little would stay hidden.
    /// </summary>
    public static string Partial(object? value, string mask, int showFirst, int showLast)
    {
        var text = value is char[] letters ? new string(letters) : value?.ToString() ?? "";

        // The ends of a type's name would pass for the ends of a value.
        text = value is not (null or string) && text == value.GetType().ToString() ? "" : text;
        Split(text, showFirst, showLast, out var headLength, out var tailStart);
#if NET
        return string.Concat(text.AsSpan(0, headLength), mask, text.AsSpan(tailStart));
#else
        return text.Substring(0, headLength) + mask + text.Substring(tailStart);
#endif
    }

    /// <summary>The mask, <c>#</c> and the value's fingerprint, or the mask alone when it has none.</summary>
    public static string Hashed(object? value, string mask) =>
        FingerprintInput.Of(value) is { } content ? mask + "#" + Fingerprint.Of(content) : mask;

    /// <summary>A log call's arguments with a mask for each, for when it cannot be told which hold a secret.</summary>
    public static object?[]? Each(object?[]? arguments, string mask) =>
        arguments is null ? null : Array.ConvertAll<object?, object?>(arguments, _ => mask);

    /// <summary>Finds the ends of a text that may be shown. A surrogate pair counts as one character.</summary>
    public static void Split(string? text, int showFirst, int showLast, out int headLength, out int tailStart)
    {
        text ??= "";
        headLength = Advance(text, 0, showFirst);
        tailStart = text.Length;
        for (var i = 0; i < showLast && tailStart > 0; i++)
        {
            tailStart -= tailStart > 1 && char.IsSurrogatePair(text[tailStart - 2], text[tailStart - 1]) ? 2 : 1;
        }

        if (Advance(text, headLength, LeastHidden - 1) >= tailStart)
        {
            headLength = 0;
            tailStart = text.Length;
        }
    }

    static int Advance(string text, int index, int characters)
    {
        for (var i = 0; i < characters && index < text.Length; i++)
        {
            index += index + 1 < text.Length && char.IsSurrogatePair(text[index], text[index + 1]) ? 2 : 1;
        }

        return index;
    }
}
