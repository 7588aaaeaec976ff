using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;

namespace Redacted.Analysis.Derivation;

/// <summary>An object that a call reads whole, with no need to name its members.</summary>
sealed class SerializedObject(Use use)
{
    public Use Use { get; } = use;

    /// <summary>
    /// Whether a masked copy of the object would give masked text. The text must be the result, and a struct's address
    /// cannot be replaced.
    /// </summary>
    public bool CanCopy =>
        Operands.TakesString(Use.User.Type)
        && !Use.ParameterType.IsByReference
        && !(Use.Position < 0 && (Use.ParameterType.IsValueType || Use.Value.Type is ByReferenceType));

    /// <summary>
    /// The namespace of the serializer that does the work in the end. It heeds only its own attributes.
    /// </summary>
    public string Library { get; init; } = use.User.Method!.DeclaringType.Namespace;

    /// <summary>False when the call serializes only some member of the object.</summary>
    public bool IsWhole { get; init; } = true;

    /// <summary>
    /// Whether the method around the call is a serializer in turn, so that its callers are looked at one by one.
    /// </summary>
    public bool IsInWrapper { get; set; }

    /// <summary>Whether a hidden member lies within the static type of the object.</summary>
    public bool IsKnownToHide { get; set; }

    /// <summary>Whether there may be something to mask that is no source, as there is in an open <c>T</c>.</summary>
    public bool MayHide { get; set; }
}
