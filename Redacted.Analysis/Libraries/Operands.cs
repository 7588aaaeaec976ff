using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>How a mask, which is a string, is made to fit where another value stood.</summary>
enum Fit
{
    /// <summary>It does not.</summary>
    None,

    /// <summary>The place takes a string or any object.</summary>
    AsItIs,

    AsSpan,

    /// <summary>As the only item of an array, for a place that takes texts to join.</summary>
    AsOnlyItem,

    /// <summary>Once for each item of an array of arguments, whose length a template relies on.</summary>
    AsEachItem,

    /// <summary>The method's type argument becomes <c>string</c>.</summary>
    ByTypeArgument,

    /// <summary>The overload that takes a string there is called.</summary>
    ByStringOverload,

    ByObjectOverload,
}

/// <summary>Finds whether an instruction can take a mask in place of one of its operands.</summary>
static class Operands
{
    /// <summary>The static type that the instruction expects.</summary>
    public static TypeReference? TypeOf(Use use)
    {
        var user = use.User;
        if (user.Method is not null)
        {
            return use.ParameterType;
        }

        if (user.IsIndirectStore && use.Index == user.Operands.Count - 1)
        {
            return (user.Operands[0].Type as TypeSpecification)?.ElementType;
        }

        if (user.Kind == ValueKind.Assignment && user.Instruction is not null)
        {
            return user.Type;
        }

        return user.Code == Code.Ret ? user.Graph.Method.ReturnType : null;
    }

    public static Fit FitOf(Use use, Universe universe)
    {
        var isCall = use.User.Method is not null;
        if (TypeOf(use) is not { } type || (isCall && use.Position < 0))
        {
            return Fit.None;
        }

        if (TakesString(type))
        {
            return Fit.AsItIs;
        }

        if (!isCall)
        {
            return Fit.None;
        }

        if (
            type is GenericInstanceType { Name: "ReadOnlySpan`1" } span
            && span.GenericArguments[0].MetadataType == MetadataType.Char
        )
        {
            return Fit.AsSpan;
        }

        if (ItemTypeOf(type) is { } item && TakesString(item))
        {
            var isJoined = Composers.Joins(use.User.Method!);
            return !isJoined && type.IsArray && item.MetadataType == MetadataType.Object
                ? Fit.AsEachItem
                : Fit.AsOnlyItem;
        }

        if (universe.Resolve(use.User.Method!) is not { } method)
        {
            return Fit.None;
        }

        // A list of arguments has as many items as its template has holes, so one mask cannot stand for it.
        var isArgumentList = TypeKinds.IsSpan(type) && !Composers.Joins(method);
        return isArgumentList ? Fit.None : FitByOtherMethod(method, use.Position);
    }

    public static TypeReference? ItemTypeOf(TypeReference type) =>
        type switch
        {
            ArrayType array => array.ElementType,
            GenericInstanceType { Name: "IEnumerable`1" } sequence => sequence.GenericArguments[0],
            _ => null,
        };

    public static bool TakesString(TypeReference? type) =>
        type?.MetadataType is MetadataType.String or MetadataType.Object;

    static Fit FitByOtherMethod(MethodDefinition method, int position)
    {
        var others = method
            .Parameters.Where(parameter => parameter.Index != position)
            .Select(parameter => parameter.ParameterType)
            .ToList();
        if (
            method.Parameters[position].ParameterType is GenericParameter
            {
                Type: GenericParameterType.Method
            } parameter
        )
        {
            var isFree =
                !parameter.HasConstraints
                && !parameter.HasNotNullableValueTypeConstraint
                && !parameter.HasDefaultConstructorConstraint;
            return isFree && !others.Append(method.ReturnType).SelectMany(Generics.ParametersIn).Contains(parameter)
                ? Fit.ByTypeArgument
                : Fit.None;
        }

        // An overload of the user's may do something else. Two changed operands might need one that does not exist.
        var space = method.DeclaringType.Namespace.Split('.')[0];
        if (
            space is not ("System" or "NLog" or "OpenTelemetry")
            || method.HasGenericParameters
            || !others.TrueForAll(type => TakesString(type) || type.Name is "Int32" or "IFormatProvider" or "LogLevel")
        )
        {
            return Fit.None;
        }

        if (HasOverload(method, position, MetadataType.Object))
        {
            return Fit.ByObjectOverload;
        }

        return HasOverload(method, position, MetadataType.String) ? Fit.ByStringOverload : Fit.None;
    }

    static bool HasOverload(MethodDefinition method, int position, MetadataType type) =>
        method.DeclaringType.Methods.Any(other =>
            other.Name == method.Name
            && other.IsPublic
            && !other.HasGenericParameters
            && other.Parameters.Count == method.Parameters.Count
            && other.ReturnType.FullName == method.ReturnType.FullName
            && other.Parameters.All(parameter =>
                parameter.Index == position
                    ? parameter.ParameterType.MetadataType == type
                    : parameter.ParameterType.FullName == method.Parameters[parameter.Index].ParameterType.FullName
            )
        );
}
