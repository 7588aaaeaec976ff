namespace Redacted;

/// <summary>Which kind of secret was turned into text. It holds neither the secret nor the value.</summary>
public sealed class SecretPrintedEventArgs : EventArgs
{
    internal SecretPrintedEventArgs(Type valueType, string mask) => (ValueType, Mask) = (valueType, mask);

    /// <summary>The <c>T</c> of the <see cref="Secret{T}"/>.</summary>
    public Type ValueType { get; }

    /// <summary>The text that was printed.</summary>
    public string Mask { get; }
}
