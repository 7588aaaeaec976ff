namespace Redacted.Analysis.Metadata;

/// <summary>Recognises the C# that protoc generates.</summary>
static class Protobuf
{
    public static bool IsMessage(TypeDefinition type) =>
        type.HasInterfaces && type.Interfaces.Any(contract => contract.InterfaceType.Is("Google.Protobuf", "IMessage"));

    /// <summary>Whether the method is a message's own, and not from the user's part of the partial class.</summary>
    public static bool IsGenerated(MethodDefinition method)
    {
        if (!IsMessage(method.DeclaringType))
        {
            return false;
        }

        ICustomAttributeProvider? property = method.DeclaringType.Properties.FirstOrDefault(candidate =>
            candidate.GetMethod == method || candidate.SetMethod == method
        );
        return (property ?? method).Has("System.Diagnostics", "DebuggerNonUserCodeAttribute");
    }
}
