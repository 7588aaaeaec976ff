using System.ComponentModel;
using Redacted.Copying;
using Redacted.Shapes;

namespace Redacted.CompilerServices;

/// <summary>
/// What woven code hands to a serializer in place of an object with hidden members. Plain data is copied with masks in
/// it. Any other object is serialized as it is, and masked in the text. The object itself is never changed.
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

    /// <summary>Copies the plain data of an object graph.</summary>
    /// <param name="value">The object that is about to be serialized.</param>
    /// <param name="isKnownToHide">Whether the weaver saw a hidden member within its type.</param>
    /// <param name="library">The namespace of the serializer, whose attributes say what it leaves out.</param>
    public static MaskedCopy Of(object? value, bool isKnownToHide, string library)
    {
        var masks = new TextMasks(library);
        var copier = new ObjectCopier(masks, library);
        if (!copier.TryCopy(value, out var copy) || !masks.TryAddDeclaredTypes())
        {
            return new MaskedCopy(value, null);
        }

        // Native AOT keeps fields from reflection, so there a hidden member may have been passed over.
        var hides = isKnownToHide || copier.HasMasked || masks.SharesSecrets;
        return hides && !Storage.IsVisible ? new MaskedCopy(value, null) : new MaskedCopy(copy, masks);
    }

    /// <summary>What to give a log method that serializes its argument, or reads it by reflection.</summary>
    /// <param name="value">The argument.</param>
    /// <returns>
    /// The value itself if nothing in it is hidden, a masked copy of the same type if what is hidden lies in plain
    /// data, and otherwise the string <c>***</c>. In a copy, a hidden member that can hold no string is empty.
    /// </returns>
    public static object? ForLog(object? value)
    {
        if (value is null || Layout.IsLeaf(value.GetType()))
        {
            return value;
        }

        var masks = new TextMasks(library: "");
        var copier = new ObjectCopier(masks, library: "");
        var isCopied = copier.TryCopy(value, out var copy) && masks.TryAddDeclaredTypes();
        if (!isCopied || !Storage.IsVisible || masks.SharesSecrets)
        {
            return WholeMask;
        }

        return copier.HasMasked ? copy : value;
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
}
