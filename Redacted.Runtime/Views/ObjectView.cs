using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// Stands for an object. A host that wants structure finds a dictionary. It is convertible because NLog prints such a
/// value as its text, and would list the entries of any other.
/// </summary>
sealed class ObjectView(Walk walk, string? tag, Func<string> print, Func<IEnumerable<Entry>> list)
    : EntriesView(walk, print, list),
        IConvertible
{
    /// <summary>The short name of the object's type, or null for an anonymous one.</summary>
    public string? Tag => tag;

    TypeCode IConvertible.GetTypeCode() => TypeCode.Object;

    string IConvertible.ToString(IFormatProvider? provider) => ToString();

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
