namespace Redacted;

/// <summary>Who took the value out of a secret. It holds neither the secret nor the value.</summary>
public sealed class SecretRevealedEventArgs : EventArgs
{
    internal SecretRevealedEventArgs(
        Type valueType,
        string mask,
        string? reason,
        string member,
        string file,
        int line
    ) => (ValueType, Mask, Reason, Member, File, Line) = (valueType, mask, reason, member, file, line);

    /// <summary>The <c>T</c> of the <see cref="Secret{T}"/>.</summary>
    public Type ValueType { get; }

    /// <summary>The secret's mask, which can serve as its label.</summary>
    public string Mask { get; }

    /// <summary>The reason that the caller gave, if any.</summary>
    public string? Reason { get; }

    /// <summary>The calling method or property.</summary>
    public string Member { get; }

    /// <summary>The caller's source file.</summary>
    public string File { get; }

    /// <summary>The caller's source line.</summary>
    public int Line { get; }
}
