using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Redacted.Secrets;

/// <summary>
/// Lets configuration, model binding and Newtonsoft.Json make a secret from text. Back to text, it gives the mask.
/// </summary>
sealed class SecretTypeConverter(Type secretType) : TypeConverter
{
    readonly Type valueType = secretType.GetGenericArguments()[0];

    TypeConverter OfValue
    {
        [UnconditionalSuppressMessage(
            "Trimming",
            "IL2026",
            Justification = "Only TypeDescriptor creates this converter, and its callers are warned."
        )]
        [UnconditionalSuppressMessage("Trimming", "IL2077", Justification = "As for IL2026.")]
        get => TypeDescriptor.GetConverter(valueType);
    }

    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string)
        || sourceType.IsPrimitive
        || sourceType == typeof(decimal)
        || sourceType == valueType;

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value)
    {
        if (value is Secret.DefaultMask)
        {
            throw new FormatException(SecretFaults.MaskRead);
        }

        try
        {
            return ISecretOfType
                .Blank(secretType)
                .Wrap(
                    valueType.IsInstanceOfType(value)
                        ? value
                        : Parse(context, culture, Convert.ToString(value, culture)!)
                );
        }
        catch (Exception exception)
        {
            throw new FormatException(SecretFaults.NotConverted(valueType, exception));
        }
    }

    object? Parse(ITypeDescriptorContext? context, CultureInfo? culture, string text) =>
        valueType == typeof(byte[]) ? Convert.FromBase64String(text) : OfValue.ConvertFrom(context, culture, text);
}
