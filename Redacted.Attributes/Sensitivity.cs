namespace Redacted;

/// <summary>How much harm printing a value would do.</summary>
public enum Sensitivity
{
    /// <summary>Anyone may see it. Not valid on a mark.</summary>
    Public = 0,

    /// <summary>Masked, unless a logger is set up to reveal this level or a higher one.</summary>
    Internal = 1,

    /// <summary>Masked, unless a logger is set up to reveal this level. The default.</summary>
    Sensitive = 2,

    /// <summary>Left out, name and value. Nothing reveals it.</summary>
    Restricted = 3,
}
