using System.ComponentModel;
using Redacted.Copying;

namespace Redacted.CompilerServices;

/// <summary>
/// What woven code hands to a serializer in place of an object with hidden members. No field of the copy holds a
/// secret, whatever the serializer's settings and converters may read. The object itself is never changed.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MaskedCopy
{
    const string WholeMask = "***";

    // Null when the whole text must be masked.
    readonly TextMasks? masks;

    MaskedCopy(object? value, TextMasks? masks)
    {
        Value = value;
        this.masks = masks;
    }

    /// <summary>
    /// What to serialize. When no copy could be made it is the original, and <see cref="Finish"/> discards its text.
    /// </summary>
    public object? Value { get; }

    /// <summary>Copies as much of an object graph as leads to hidden members.</summary>
    /// <param name="value">The object that is about to be serialized.</param>
    /// <param name="isKnownToHide">Whether the weaver saw a hidden member within its type.</param>
    /// <param name="library">The namespace of the serializer, whose attributes say what it leaves out.</param>
    public static MaskedCopy Of(object? value, bool isKnownToHide, string library)
    {
        var copier = new ObjectCopier();
        var masks = new TextMasks(copier, library);
        var isCopied = copier.TryCopy(value, out var copy) && masks.TryCollect();
        if (!isCopied)
        {
            return new MaskedCopy(value, null);
        }

        // Native AOT keeps fields from reflection, so there a hidden member may have been passed over.
        var hides = isKnownToHide || copier.HasCopiedAny || !masks.IsEmpty;
        return hides && !SeesEveryField ? new MaskedCopy(value, null) : new MaskedCopy(copy, masks);
    }

    /// <summary>Puts masks where the copy could not hold one, as in a number.</summary>
    /// <param name="result">What the serializer gave for <see cref="Value"/>: its text, or one member's value.</param>
    /// <param name="copy">The copy.</param>
    /// <returns>A string, if the result is one.</returns>
    public static object? Finish(object? result, MaskedCopy copy)
    {
        if (result is null)
        {
            return null;
        }

        if (copy.masks is not { } masks)
        {
            return WholeMask;
        }

        if (result is not string text)
        {
            return masks.IsEmpty ? result : WholeMask;
        }

        return masks.Apply(text) ?? WholeMask;
    }

    static bool SeesEveryField =>
#if NET
        System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported;
#else
        true;
#endif
}
