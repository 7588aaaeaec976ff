using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Redacted.Secrets;

/// <summary>
/// Reaches code that is generic in a secret's type without <c>MakeGenericType</c>, which Native AOT lacks.
/// </summary>
interface ISecretOfType
{
    string Mask { get; }

    static bool IsSecret(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Secret<>);

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "Secret<T> keeps its own constructors.")]
    static ISecretOfType Blank(Type secretType) => (ISecretOfType)RuntimeHelpers.GetUninitializedObject(secretType);

    ISecret Wrap(object? value);

    JsonConverter CreateConverter(SecretJsonMode mode);
}
