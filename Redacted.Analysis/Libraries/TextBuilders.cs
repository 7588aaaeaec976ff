using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>Knows the shapes in which compilers build text.</summary>
static class TextBuilders
{
    /// <summary>Whether the operand is put into a text as it is, so that a mask can stand in for it.</summary>
    public static bool TakesAsText(Use use)
    {
        var user = use.User;
        if (user.IsIndirectStore)
        {
            // These are the arguments of a call with "params".
            var isLocal =
                user.Operands[0].Original
                is { Code: Code.Newarr }
                    or { Method.DeclaringType.Name: "<PrivateImplementationDetails>" };
            return isLocal && use.Index == user.Operands.Count - 1;
        }

        if (user.Method is not { } method || use.Position < 0)
        {
            return false;
        }

        if (TypeKinds.IsInterpolation(method.DeclaringType))
        {
            return method.Name == "AppendFormatted" && use.Position == 0;
        }

        return (method.DeclaringType.Name, method.Name) switch
        {
            ("String", "Concat" or "Join") or ("StringBuilder", "AppendJoin") or ("Operators", "ConcatenateObject") =>
                true,
            ("StringBuilder", "Append" or "AppendLine") => method.Parameters.Count == 1,
            (_, ".ctor") => method.DeclaringType.Name.Contains("AnonymousType"),
            ("StringBuilder", "Insert") => use.Position == 1,

            // The format itself is not text: a brace in the mask would break it.
            ("String", "Format") or ("StringBuilder", "AppendFormat") => use.Position > 0
                && use.ParameterType.MetadataType == MetadataType.Object,
            _ => false,
        };
    }

    /// <summary>
    /// The builders and spans that the handler of an interpolation writes into, as in <c>builder.Append($"{x}")</c>.
    /// </summary>
    public static IEnumerable<Value> DestinationsOf(Value handler)
    {
        if (handler.ObjectType is not { } type || !TypeKinds.IsInterpolation(type))
        {
            return [];
        }

        var variable = handler.Original;
        var constructors = variable
            .Uses.SelectMany(load => load.User.Uses)
            .Select(use => use.User)
            .Append(variable)
            .Where(value => value.Method?.Name == ".ctor");
        return constructors
            .SelectMany(constructor => constructor.Operands)
            .Where(operand => operand.Type?.Name is "StringBuilder" or "Span`1");
    }
}
