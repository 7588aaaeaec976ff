using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Knows how texts, arrays and tuples are put together from parts. It counts only those steps whose outcome does not
/// depend on what a part is or how long it is, since a mask changes both.
/// </summary>
sealed class Composition(Propagation flow)
{
    /// <summary>The object that a builder's fluent calls, and the views of an array, all stand for.</summary>
    public Value ObjectOf(Value value)
    {
        var current = value.Original;
        while (StandsForFirstOperand(current))
        {
            current = current.Operands[0].Original;
        }

        return current;
    }

    /// <summary>Everything that is added to an object after it was made, by any of its names.</summary>
    public IEnumerable<Use> AdditionsTo(Value creation) =>
        creation
            .OperationsOnIt(StandsForFirstOperand)
            .Where(AddsToFirstOperand)
            .SelectMany(user => user.Inputs.Skip(1));

    /// <summary>
    /// Whether the instruction adds its other operands to the object that is its first, and tells nothing of it.
    /// </summary>
    public bool AddsToFirstOperand(Value user)
    {
        if (user.IsIndirectStore)
        {
            return true;
        }

        if (user.Code == Code.Newobj || EffectOf(user) is not { } effect)
        {
            return false;
        }

        return effect switch
        {
            Effect.Append => AppendsWhole(user.Method!),
            Effect.Insert => user.Uses.Count == 0,
            _ => user.Method!.Name == ".ctor",
        };
    }

    public bool StandsForFirstOperand(Value call) =>
        call.Code != Code.Newobj
        && call.Operands.Count > 0
        && EffectOf(call) switch
        {
            Effect.View => IsWholeView(call),
            Effect.Append => call.Type?.Name == "StringBuilder" && AppendsWhole(call.Method!),
            _ => false,
        };

    /// <summary>Whether the operand can be read in the result, or in the object that is being built.</summary>
    public bool IsPart(Use use)
    {
        var user = use.User;
        if (user.IsIndirectStore)
        {
            return use.Index == user.Operands.Count - 1;
        }

        return EffectOf(user) switch
        {
            Effect.Append => use.Position >= 0 && AppendsWhole(user.Method!) && !IsFormatString(use),
            Effect.Compose => !IsFormatString(use) && !IsStateOfCallback(use),

            // Two masked keys would collide.
            Effect.Insert => use.Position == user.Method!.Parameters.Count - 1
                && !user.Method.DeclaringType.Name.Contains("Set`")
                && user.Uses.Count == 0,
            Effect.View => use.Index == 0 && IsWholeView(user),
            Effect.Convert => user.Operands.Count == 1
                && user.Method!.Name is "ToString" or "ToStringAndClear" or "ToArray"
                && IsBuilder(use.Value),
            _ => false,
        };
    }

    /// <returns>The objects that an instruction adds to, or null unless this method made them all.</returns>
    public List<Value>? OwnObjectsBehind(Value target)
    {
        var creations = flow.Index.OriginsOf(ObjectOf(target)).Select(ObjectOf).ToList();
        return creations.TrueForAll(creation => IsNew(creation) || creation.Code == Code.Ldnull) ? creations : null;
    }

    public static bool IsNew(Value value) =>
        value.Code is Code.Newobj or Code.Newarr || value is { Kind: ValueKind.Assignment, Operands.Count: 0 };

    /// <summary>
    /// Insert, Replace and the overloads that take a range all depend on where things stand in the text.
    /// </summary>
    static bool AppendsWhole(MethodReference method) =>
        method.DeclaringType.Name != "StringBuilder"
        || method.Name is "AppendFormat" or "AppendJoin" or "AppendLine"
        || (
            method.Name is "Append" or ".ctor"
            && !method.Parameters.Skip(1).Any(parameter => parameter.ParameterType.IsPrimitive)
        );

    static bool IsFormatString(Use use) =>
        use.User.Method!.Name is "Format" or "AppendFormat" or "Create"
        && !TypeKinds.IsTuple(use.User.Method.DeclaringType)
        && use.ParameterType.MetadataType == MetadataType.String;

    static bool IsStateOfCallback(Use use) =>
        use.User.Method is { Name: "Create", DeclaringType.Name: "String", IsGenericInstance: true };

    // A place in a collection is the same with masks in it, and a place in a text is not.
    bool IsWholeView(Value view) =>
        view.Operands.Count == 1 || flow.Universe.Kinds.Of(view.Operands[0].ObjectType) != TypeKind.Text;

    bool IsBuilder(Value value) =>
        value.ObjectType is { } type
        && (
            type.Name == "StringBuilder"
            || TypeKinds.IsInterpolation(type)
            || TypeKinds.IsTuple(type)
            || flow.Universe.Kinds.Of(type) == TypeKind.Collection
        );

    Effect? EffectOf(Value value) => flow.Library.EffectIfLibrary(value);
}
