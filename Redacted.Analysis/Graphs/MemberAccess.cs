using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Graphs;

/// <summary>A read or write of a field or property. The receiver is null for a static one.</summary>
sealed record MemberAccess(Value? Receiver, TypeReference Declaring, string Name)
{
    /// <summary>Whether every such access in the method means the same place.</summary>
    public bool IsStaticOrOnSelf => Receiver is null or { IsSelf: true };

    public static MemberAccess? ReadBy(Value value)
    {
        if (value.Method is { } method)
        {
            return Of(value, method, CompilerNames.GetterName(method));
        }

        return value.IsFieldStore ? null : OfField(value);
    }

    public static MemberAccess? WrittenBy(Value value)
    {
        if (value.Method is { } method)
        {
            return Of(value, method, CompilerNames.SetterName(method));
        }

        return value.IsFieldStore ? OfField(value) : null;
    }

    // The fields of a closure are variables, and no members.
    static MemberAccess? OfField(Value value) =>
        value.Field is { } field && !CompilerNames.HoldsVariables(field.DeclaringType)
            ? Of(value, field, CompilerNames.MemberName(field))
            : null;

    static MemberAccess? Of(Value value, MemberReference member, string? name) =>
        name is null ? null : new(value.Receiver, member.DeclaringType, name);
}
