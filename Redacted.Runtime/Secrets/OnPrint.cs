namespace Redacted;

/// <summary>
/// What happens when a <see cref="Secret{T}"/> is turned into text. Each is stricter than the one before.
/// </summary>
public enum OnPrint
{
    /// <summary>It gives its mask.</summary>
    Mask = 0,

    /// <summary>It gives its mask, and raises <see cref="Secret.Printed"/>.</summary>
    Warn = 1,

    /// <summary>It throws <see cref="InvalidOperationException"/>.</summary>
    Throw = 2,
}
