namespace Redacted.Scrubbing.Values;

/// <summary>
/// Values that ordinary log text is full of. Masking one everywhere would destroy a log, and the gaps would give it away.
/// </summary>
static class CommonValues
{
    static readonly WordList All = new(
        """
        password passwords passphrase username secret secrets apikey api_key api-key accesskey token bearer credential
        credentials authorization authentication certificate connection connectionstring database default localhost
        127.0.0.1 0.0.0.0 undefined unknown required optional disabled enabled development production staging testing
        information warning critical verbose exception message request response application administrator anonymous
        microsoft system example example.com changeme change_me change-me placeholder redacted filtered
        UseDevelopmentStorage=true 00000000-0000-0000-0000-000000000000
        """
    );

    public static bool Includes(ReadOnlySpan<char> value) =>
        value.IsEmpty || All.Contains(value) || !value.ContainsAnyExcept(value[0]);
}
