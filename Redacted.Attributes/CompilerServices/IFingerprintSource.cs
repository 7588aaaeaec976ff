namespace Redacted.CompilerServices;

/// <summary>A wrapper whose text is a mask, and whose fingerprint is that of the value inside.</summary>
interface IFingerprintSource
{
    byte[]? GetFingerprintInput();
}
