using System.Buffers;
using Redacted.Policies;

namespace Redacted.Json;

/// <summary>
/// Takes the serializer's output, and stops it when that is far past the limits, as an endless sequence's is.
/// </summary>
sealed class BoundedBuffer(Limits limits) : IBufferWriter<byte>
{
    const long BytesForAValue = 1024;
    const long FewestBytes = 4 << 20;
    const long MostBytes = 1 << 30;

    readonly ArrayBufferWriter<byte> buffer = new();
    readonly long capacity = Math.Clamp(limits.MaxValues * BytesForAValue, FewestBytes, MostBytes);

    public ReadOnlyMemory<byte> Written => buffer.WrittenMemory;

    public bool IsFull { get; private set; }

    public void Advance(int count) => buffer.Advance(count);

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        IsFull = buffer.WrittenCount > capacity;
        return IsFull ? throw new InvalidOperationException("The value is too long.") : buffer.GetMemory(sizeHint);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
}
