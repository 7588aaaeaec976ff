using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Serialization;
using Redacted.CompilerServices;
using Redacted.Secrets;

namespace Redacted;

/// <summary>
/// A value that prints as a mask wherever it travels. It prevents accidents, and does not protect memory.
/// </summary>
/// <remarks>
/// Every method that hands the value out raises <see cref="Secret.Revealed"/> with its <c>reason</c> and its caller.
/// </remarks>
[DebuggerDisplay("{mask,nq}")]
[TypeConverter(typeof(SecretTypeConverter))]
[JsonConverter(typeof(SecretJsonConverterFactory))]
[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.NonPublicConstructors)]
public sealed class Secret<T>
    : ISecret,
        IEquatable<Secret<T>>,
        ISpanFormattable,
        IUtf8SpanFormattable,
        ISecretOfType,
        IFingerprintSource
{
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    readonly T value;
    readonly string mask;
    readonly OnPrint onPrint;

    internal Secret(T value, string mask, OnPrint onPrint)
    {
        this.value = value;
        this.mask = mask;
        this.onPrint = onPrint;
    }

    string ISecretOfType.Mask => mask;

    /// <summary>Wraps a value, with the mask <c>***</c>.</summary>
    public static implicit operator Secret<T>(T value) => Secret.Of(value);

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Secret<T>? left, Secret<T>? right) =>
        left is null ? right is null : left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Secret<T>? left, Secret<T>? right) => !(left == right);

    /// <summary>Takes the value out.</summary>
    public T Reveal(
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
    {
        Secret.ReportAccess(typeof(T), mask, reason, member, file, line);
        return value;
    }

    /// <summary>Runs an action on the value.</summary>
    public void Use(
        Action<T> action,
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => Given(action)(Reveal(reason, member, file, line));

    /// <inheritdoc cref="Use" />
    public Task UseAsync(
        Func<T, Task> action,
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => Given(action)(Reveal(reason, member, file, line));

    /// <summary>Derives a secret with the same mask and <see cref="OnPrint"/>.</summary>
    public Secret<TResult> Map<TResult>(
        Func<T, TResult> map,
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => new(Given(map)(Reveal(reason, member, file, line)), mask, onPrint);

    /// <inheritdoc cref="Map" />
    public async Task<Secret<TResult>> MapAsync<TResult>(
        Func<T, Task<TResult>> map,
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => new(await Given(map)(Reveal(reason, member, file, line)).ConfigureAwait(false), mask, onPrint);

    /// <summary>
    /// Derives a secret from two. It has the stricter <see cref="OnPrint"/>, and their mask if they share one.
    /// </summary>
    public Secret<TResult> Combine<TOther, TResult>(
        Secret<TOther> other,
        Func<T, TOther, TResult> combine,
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) =>
        Derive(
            Given(other),
            Given(combine)(Reveal(reason, member, file, line), other.Reveal(reason, member, file, line))
        );

    /// <inheritdoc cref="Combine" />
    public async Task<Secret<TResult>> CombineAsync<TOther, TResult>(
        Secret<TOther> other,
        Func<T, TOther, Task<TResult>> combine,
        string? reason = null,
        [CallerMemberName] string member = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) =>
        Derive(
            Given(other),
            await Given(combine)(Reveal(reason, member, file, line), other.Reveal(reason, member, file, line))
                .ConfigureAwait(false)
        );

    /// <inheritdoc />
    public string ToFingerprint() => Masking.Hashed(value, mask);

    /// <summary>
    /// Whether the values are equal. Text and bytes compare by content, in a time that depends only on their length.
    /// </summary>
    public bool Equals([NotNullWhen(true)] Secret<T>? other) =>
        other is not null && SecretEquality.AreEqual(value, other.value);

    /// <inheritdoc />
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as Secret<T>);

    /// <summary>A hash under a key that never leaves the process, so that it says nothing of the value.</summary>
    public override int GetHashCode() => SecretEquality.HashOf(value);

    /// <summary>The mask.</summary>
    /// <exception cref="InvalidOperationException">The secret was made with <see cref="OnPrint.Throw"/>.</exception>
    public override string ToString()
    {
        if (onPrint == OnPrint.Warn)
        {
            Secret.ReportPrint(typeof(T), mask);
        }

        return onPrint != OnPrint.Throw
            ? mask
            : throw new InvalidOperationException(
                $"A Secret<{typeof(T).Name}> with OnPrint.Throw was printed. If the value is needed, call Reveal()."
            );
    }

    /// <summary>The mask, whatever the format.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) => ToString();

    /// <summary>Writes the mask, whatever the format.</summary>
    public bool TryFormat(
        Span<char> destination,
        out int charsWritten,
        ReadOnlySpan<char> format,
        IFormatProvider? provider
    )
    {
        // A caller with too small a buffer tries again, and that is still one print.
        var fits = mask.Length <= destination.Length && ToString().TryCopyTo(destination);
        charsWritten = fits ? mask.Length : 0;
        return fits;
    }

    /// <summary>Writes the mask, whatever the format.</summary>
    public bool TryFormat(
        Span<byte> utf8Destination,
        out int bytesWritten,
        ReadOnlySpan<char> format,
        IFormatProvider? provider
    )
    {
        bytesWritten = 0;
        return Encoding.UTF8.GetByteCount(mask) <= utf8Destination.Length
            && Encoding.UTF8.TryGetBytes(ToString(), utf8Destination, out bytesWritten);
    }

    byte[]? IFingerprintSource.GetFingerprintInput() => FingerprintInput.Of(value);

    ISecret ISecretOfType.Wrap(object? value) => Secret.Of((T)value!);

    JsonConverter ISecretOfType.CreateConverter(SecretJsonMode mode) => new SecretJsonConverter<T>(mode);

    static TArgument Given<TArgument>(
        TArgument argument,
        [CallerArgumentExpression(nameof(argument))] string? name = null
    ) => argument ?? throw new ArgumentNullException(name);

    Secret<TResult> Derive<TOther, TResult>(Secret<TOther> other, TResult result) =>
        new(result, mask == other.mask ? mask : Secret.DefaultMask, onPrint > other.onPrint ? onPrint : other.onPrint);
}
