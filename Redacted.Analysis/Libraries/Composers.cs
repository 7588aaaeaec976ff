using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>How a method helps to put a text, a tuple or a collection together.</summary>
enum Role
{
    None,

    /// <summary>The result is made of the arguments.</summary>
    Compose,

    /// <summary>The arguments are added to the receiver. A result is the receiver again.</summary>
    Append,

    /// <summary>The last argument becomes an item of the receiver. Two masked keys would collide, so a key is none.</summary>
    Insert,

    /// <summary>The result points into the first operand.</summary>
    View,

    /// <summary>The result is the text or the array of what the receiver has been given.</summary>
    Finish,
}

/// <summary>
/// The methods whose outcome does not depend on what a part is or how long it is, so that a mask can take a part's place.
/// </summary>
sealed class Composers(Universe universe)
{
    static readonly Table<Role> Roles = new()
    {
        { "System: String", "Concat Format Join Create", Role.Compose },
        { "System: FormattableString", "Invariant CurrentCulture", Role.Compose },
        { "System: Tuple ValueTuple", "Create", Role.Compose },
        { "System.Collections.Generic: KeyValuePair", "Create", Role.Compose },
        { "System.Diagnostics: ActivityEvent ActivityLink ActivityTagsCollection TagList", ".ctor", Role.Compose },
        { "System.Runtime.CompilerServices: FormattableStringFactory", "Create", Role.Compose },
        { "Microsoft.VisualBasic.CompilerServices: Operators", "ConcatenateObject", Role.Compose },
        { "Microsoft.FSharp.Core: PrintfFormat`4 PrintfFormat`5", ".ctor", Role.Compose },
        { "System.Text: StringBuilder", "Append AppendFormat AppendJoin AppendLine .ctor", Role.Append },
        {
            "System.Collections.Generic: List`1 IList`1 Dictionary`2 IDictionary`2",
            "Add AddRange set_Item",
            Role.Insert
        },
        { "System.Collections.Generic: Queue`1 Stack`1", "Enqueue Push", Role.Insert },
        { "System.Diagnostics: ActivityTagsCollection TagList", "Add set_Item", Role.Insert },
        { "System.Runtime.InteropServices: CollectionsMarshal", "SetCount", Role.Insert },
        { "OpenTelemetry.Trace: SpanAttributes", "Add", Role.Insert },
        { ": <PrivateImplementationDetails>", "InlineArray*", Role.View },
        { "System: Span`1 ReadOnlySpan`1", ".ctor op_Implicit get_Item", Role.View },
        { "System: String", "op_Implicit", Role.View },
        { "System: MemoryExtensions", "AsSpan", Role.View },
        { "System.Runtime.InteropServices: CollectionsMarshal", "AsSpan", Role.View },
    };

    static readonly MethodNames Finishers = new("ToString ToStringAndClear ToArray");

    /// <summary>Those of the composers that make text of each argument.</summary>
    static readonly Table<bool> TextMakers = new()
    {
        { "System: String", "Concat Format Join", true },
        { "System.Text: StringBuilder", "Append AppendFormat AppendJoin AppendLine", true },
        { "Microsoft.VisualBasic.CompilerServices: Operators", "ConcatenateObject", true },
    };

    static readonly MethodNames Joiners = new("Join AppendJoin Concat");

    /// <summary>The names of all methods that make text of an object.</summary>
    public static readonly string[] TextMakerNames =
    [
        "ToString",
        "AppendFormatted",
        "Concat",
        "Format",
        "Append",
        "AppendFormat",
        "AppendJoin",
        "Join",
    ];

    /// <summary>Whether the method takes any number of texts, so that one may stand for several.</summary>
    public static bool Joins(MethodReference method) => Joiners.Contains(method.Name);

    public Role RoleOf(Value call)
    {
        if (call.Method is not { } method)
        {
            return Role.None;
        }

        var type = method.DeclaringType;
        if (call.Operands.Count == 1 && method.HasThis && Finishers.Contains(method.Name))
        {
            return IsBuilt(call.Operands[0].ObjectType) ? Role.Finish : Role.None;
        }

        if (universe.Kinds.IsInterpolation(type))
        {
            return Role.Append;
        }

        if (method.Name == ".ctor" && (TypeKinds.IsTuple(type) || CompilerNames.IsCompilersOwn(type)))
        {
            return Role.Compose;
        }

        var role = Roles.Find(method);
        return role is Role.Append or Role.View && TakesRangeOfText(call) ? Role.None : role;
    }

    /// <summary>A format is no part, since a brace in the mask would break it. Nor is the state for a callback.</summary>
    public bool IsPart(Use use)
    {
        var method = use.User.Method!;
        var isFormat =
            use.Position >= 0
            && universe.Resolve(method)?.Parameters[use.Position].Name == "format"
            && !TypeKinds.IsTuple(method.DeclaringType);
        return RoleOf(use.User) switch
        {
            Role.Append => use.Position >= 0 && !isFormat,
            Role.Compose => !isFormat
                && !method.Parameters.Any(parameter => universe.Kinds.IsDelegate(parameter.ParameterType)),
            Role.Insert => use.Position == method.Parameters.Count - 1 && use.User.Uses.Count == 0,
            Role.View or Role.Finish => use.Index == 0,
            _ => false,
        };
    }

    /// <summary>Whether the operand is put into a text as it is, so that a mask can stand in for it.</summary>
    public bool TakesAsText(Use use)
    {
        var user = use.User;
        if (user.IsIndirectStore)
        {
            // These are the arguments of a call with "params".
            var array = user.Operands[0].Original;
            var isLocal =
                array.Code == Code.Newarr
                || (array.Method is { } view && CompilerNames.IsCompilersOwn(view.DeclaringType));
            return isLocal && use.Index == user.Operands.Count - 1;
        }

        if (user.Method is not { } method || use.Position < 0)
        {
            return false;
        }

        if (universe.Kinds.IsInterpolation(method.DeclaringType))
        {
            return method.Name == "AppendFormatted" && use.Position == 0;
        }

        var makesText =
            TextMakers.Find(method) || (method.Name == ".ctor" && CompilerNames.IsAnonymous(method.DeclaringType));
        var isArgumentList =
            !Joins(method) && universe.Kinds.Of(use.ParameterType) == TypeKind.Collection && method.Name != ".ctor";
        return makesText
            && !isArgumentList
            && !universe.Kinds.IsInterpolation(TypeKinds.Unwrapped(use.ParameterType))
            && IsPart(use);
    }

    /// <summary>
    /// The builders and spans that the handler of an interpolation writes into, as in <c>builder.Append($"{x}")</c>.
    /// </summary>
    public IEnumerable<Value> DestinationsOf(Value handler)
    {
        if (!universe.Kinds.IsInterpolation(handler.ObjectType))
        {
            return [];
        }

        var variable = handler.Original;
        return variable
            .OperationsOnIt()
            .Append(variable)
            .Where(value => value.Method?.Name == ".ctor")
            .SelectMany(constructor => constructor.Operands)
            .Where(operand => KnownTypes.WritableBuffers.Contains(operand.Type));
    }

    // A place in a collection is the same with masks in it, and a place in a text is not.
    bool TakesRangeOfText(Value call) =>
        universe.Kinds.Of(call.Operands.FirstOrDefault()?.ObjectType) == TypeKind.Text
        && call.Inputs.Any(input =>
            input.Position >= 0 && input.Index >= RangeStart(call) && input.ParameterType.IsPrimitive
        );

    // A builder's first argument is the value that it appends.
    static int RangeStart(Value call) => Roles.Find(call.Method!) == Role.Append && call.Code != Code.Newobj ? 2 : 1;

    bool IsBuilt(TypeReference? type) =>
        type is not null
        && (
            type.Is("System.Text", "StringBuilder")
            || universe.Kinds.IsInterpolation(type)
            || TypeKinds.IsTuple(type)
            || universe.Kinds.Of(type) == TypeKind.Collection
        );
}
