using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>A read of a field or property. The receiver is null for a static one.</summary>
sealed record MemberAccess(Value? Receiver, TypeReference Declaring, string Name)
{
    public static MemberAccess? ReadBy(Value value) =>
        (value.Code, value.Instruction?.Operand) switch
        {
            (Code.Ldfld or Code.Ldflda or Code.Ldsfld or Code.Ldsflda, FieldReference field)
                when !CompilerNames.HoldsVariables(field.DeclaringType) => new(
                value.Operands.FirstOrDefault(),
                field.DeclaringType,
                CompilerNames.MemberName(field)
            ),
            (Code.Call or Code.Callvirt, MethodReference method)
                when CompilerNames.GetterName(method) is { } name && !KnownCalls.KeepsText(method) => new(
                value.Operands.FirstOrDefault(),
                method.DeclaringType,
                name
            ),
            _ => null,
        };
}

/// <summary>Names under which things that depend on the object's run-time type are followed as if they were members.</summary>
static class VirtualNames
{
    public static string ResultOf(string method) => CompilerNames.ShortName(method) + "()";

    public static string ArgumentsOf(string method) => CompilerNames.ShortName(method) + "(...)";

    public static string ExplicitImplementation(string property) => "." + CompilerNames.ShortName(property);

    public static string Plain(string name) => name.Split('(')[0].TrimStart('.');
}
