using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Stands for an object. A host that wants structure finds a dictionary, whose members are read when it first asks for
/// them. It is convertible because NLog prints such a value as its text, and would list the entries of any other.
/// </summary>
class StandInObject(Shape shape, string text, Func<List<Field<object?>>> read)
    : IReadOnlyDictionary<string, object?>,
        IConvertible,
        IStandIn
{
    /// <summary>The shape of the object that it stands for.</summary>
    public Shape Shape => shape;

    public List<Field<object?>> Fields => field ??= read();

    public int Count => Fields.Count;

    public IEnumerable<string> Keys => this.Select(entry => entry.Key);

    public IEnumerable<object?> Values => this.Select(entry => entry.Value);

    public object? this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException();

    public static StandInObject Of(Shape shape, string text, Func<List<Field<object?>>> read) =>
        shape.Type.IsAssignableTo(typeof(IFormattable))
            ? new FormattableStandIn(shape, text, read)
            : new StandInObject(shape, text, read);

    public bool ContainsKey(string key) => Keys.Contains(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out object? value)
    {
        value = this.FirstOrDefault(entry => entry.Key == key).Value;
        return ContainsKey(key);
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() =>
        Fields.Select(entry => KeyValuePair.Create((string)entry.Key!, entry.Node)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => text;

    TypeCode IConvertible.GetTypeCode() => TypeCode.Object;

    string IConvertible.ToString(IFormatProvider? provider) => text;

    object IConvertible.ToType(Type conversionType, IFormatProvider? provider) => throw new InvalidCastException();

    bool IConvertible.ToBoolean(IFormatProvider? provider) => throw new InvalidCastException();

    byte IConvertible.ToByte(IFormatProvider? provider) => throw new InvalidCastException();

    char IConvertible.ToChar(IFormatProvider? provider) => throw new InvalidCastException();

    DateTime IConvertible.ToDateTime(IFormatProvider? provider) => throw new InvalidCastException();

    decimal IConvertible.ToDecimal(IFormatProvider? provider) => throw new InvalidCastException();

    double IConvertible.ToDouble(IFormatProvider? provider) => throw new InvalidCastException();

    short IConvertible.ToInt16(IFormatProvider? provider) => throw new InvalidCastException();

    int IConvertible.ToInt32(IFormatProvider? provider) => throw new InvalidCastException();

    long IConvertible.ToInt64(IFormatProvider? provider) => throw new InvalidCastException();

    sbyte IConvertible.ToSByte(IFormatProvider? provider) => throw new InvalidCastException();

    float IConvertible.ToSingle(IFormatProvider? provider) => throw new InvalidCastException();

    ushort IConvertible.ToUInt16(IFormatProvider? provider) => throw new InvalidCastException();

    uint IConvertible.ToUInt32(IFormatProvider? provider) => throw new InvalidCastException();

    ulong IConvertible.ToUInt64(IFormatProvider? provider) => throw new InvalidCastException();
}
