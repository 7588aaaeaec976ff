namespace Redacted.Scrubbing.Named;

/// <summary>How surely a name announces a secret. The less sure, the more its value must look like one.</summary>
enum Certainty
{
    None,

    /// <summary>Only in a URL or a form, with a random value: <c>code</c>, <c>sig</c>.</summary>
    InUrl,

    /// <summary>Only with a long value in Base64: <c>primaryKey</c>.</summary>
    IfEncoded,

    /// <summary>Only with a random value: <c>x-functions-key</c>, <c>auth</c>.</summary>
    IfRandom,

    /// <summary>Unless the value is a date, a count or the like: <c>PASSWORD_PROD</c>, <c>resetToken</c>.</summary>
    Likely,

    /// <summary>Unless the value is a mask, a placeholder or the like: <c>password</c>, <c>apiKey</c>.</summary>
    Certain,

    /// <summary>A user's own name, whose secret may well be a date or a small number.</summary>
    Added,
}
