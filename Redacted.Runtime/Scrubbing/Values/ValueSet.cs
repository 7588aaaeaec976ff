using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Values;

/// <summary>
/// Finds any of many values in a text, in a time that hardly depends on their number. It never changes.
/// <code>
/// value    hunter2x                has the groups hunt, unte, nter, ter2 and er2x, at offsets 0 to 4
/// text     login hunter2x ok
/// probes   ^^^^ ^^^^ ^^^^          the third reads er2x, so a value may start four places before it
/// </code>
/// With values of eight characters or more, one of those five groups falls on every fifth place. Only a start that
/// passes this filter is looked up among the sorted values.
/// </summary>
sealed class ValueSet
{
    const int Group = 4;

    // A longer value is sought in pieces, which bounds the work at one place.
    const int LongestPiece = 1024;

    // The lower bits of a slot are the offsets at which a value has a group with that hash. This one says that a value
    // has such a group as the last of its shortest start, after the first group that is hashed with it.
    const byte StartsValue = 0x80;
    const int SlotsPerValue = 128;

    readonly SoughtValue[] values;

    // For each value, the index of the longest other one that it starts with, or -1.
    readonly int[] prefixes;
    readonly byte[] slots;
    readonly int shift;
    readonly int shortest;

    /// <param name="all">The values. Of two with the same text, the first counts.</param>
    /// <param name="shortest">No value is shorter. It is between 4 and 10.</param>
    public ValueSet(IEnumerable<SoughtValue> all, int shortest)
    {
        this.shortest = shortest;
        values = [.. all.SelectMany(Pieces).DistinctBy(value => value.Text)];
        Array.Sort(values, (one, other) => string.CompareOrdinal(one.Text, other.Text));
        slots = new byte[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(values.Length, 2, 1 << 15) * SlotsPerValue)];
        shift = 64 - BitOperations.Log2((uint)slots.Length);
        prefixes = new int[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var text = values[i].Text;
            prefixes[i] = LongestPrefix(text, i - 1);
            slots[SlotOfStart(text, 0)] |= StartsValue;
            for (var offset = 0; offset < Stride; offset++)
            {
                slots[SlotOf(GroupAt(text, offset))] |= (byte)(1 << offset);
            }
        }
    }

    int Stride => shortest - Group + 1;

    public bool IsIn(ReadOnlySpan<char> text) => Next(text, 0, out _) >= 0;

    public void Find(ReadOnlySpan<char> text, Table? table, ref Findings findings)
    {
        var start = Next(text, 0, out var index);
        if (start >= 0)
        {
            ReportFrom(text, start, index, new Fields(table), ref findings);
        }
    }

    public static IEnumerable<SoughtValue> Pieces(SoughtValue value)
    {
        // The pieces overlap, so that their masks join.
        var last = value.Text.Length - LongestPiece;
        for (var start = 0; start < last; start += LongestPiece - 1)
        {
            yield return value.Part(start, LongestPiece);
        }

        yield return last > 0 ? value.Part(last, LongestPiece) : value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong GroupAt(ReadOnlySpan<char> text, int at) =>
        MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text.Slice(at, Group)));

    // This is Fibonacci hashing.
    int SlotOf(ulong group) => (int)((group * 0x9E3779B97F4A7C15) >> shift);

    int SlotOfStart(ReadOnlySpan<char> text, int start) =>
        SlotOf(GroupAt(text, start) ^ (GroupAt(text, start + shortest - Group) << 8));

    void ReportFrom(ReadOnlySpan<char> text, int start, int index, Fields fields, ref Findings findings)
    {
        for (; start >= 0; start = Next(text, start + 1, out index))
        {
            // A copy may belong to another record, so a shorter value at the same place counts too.
            for (; index >= 0; index = prefixes[index])
            {
                values[index].Report(text, start, ref fields, ref findings);
            }
        }
    }

    /// <returns>The next place where a value starts, or -1. The index is that of the longest one there.</returns>
    int Next(ReadOnlySpan<char> text, int from, out int index)
    {
        var stride = Stride;
        for (var probe = from + stride - 1; probe <= text.Length - Group; probe += stride)
        {
            var offsets = slots[SlotOf(GroupAt(text, probe))] & ~StartsValue;
            while (offsets != 0)
            {
                var offset = BitOperations.Log2((uint)offsets);
                index = ValueAt(text, probe - offset);
                if (index >= 0)
                {
                    return probe - offset;
                }

                offsets ^= 1 << offset;
            }
        }

        index = -1;
        return -1;
    }

    int ValueAt(ReadOnlySpan<char> text, int start)
    {
        if (start + shortest > text.Length || (slots[SlotOfStart(text, start)] & StartsValue) == 0)
        {
            return -1;
        }

        var (low, high) = (0, values.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var isAfter = text[start..].SequenceCompareTo(values[middle].Text) < 0;
            (low, high) = isAfter ? (low, middle) : (middle + 1, high);
        }

        return LongestPrefix(text[start..], low - 1);
    }

    // A value that a text starts with is also the start of the last value that sorts before that text.
    int LongestPrefix(ReadOnlySpan<char> text, int last)
    {
        while (last >= 0 && !text.StartsWith(values[last].Text))
        {
            last = prefixes[last];
        }

        return last;
    }
}
