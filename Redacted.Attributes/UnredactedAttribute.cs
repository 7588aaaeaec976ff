namespace Redacted;

/// <summary>
/// Opts a member or type out of implied hiding: a mark on the type, a rule, or derivation from a hidden member.
/// On a method, it says that the method's use of hidden members was reviewed.
/// It never overrides an explicit mark on a member.
/// </summary>
[AttributeUsage(
    AttributeTargets.Parameter
        | AttributeTargets.ReturnValue
        | AttributeTargets.Property
        | AttributeTargets.Field
        | AttributeTargets.Method
        | AttributeTargets.Constructor
        | AttributeTargets.Class
        | AttributeTargets.Struct
        | AttributeTargets.Interface,
    Inherited = false
)]
public sealed class UnredactedAttribute : Attribute;
