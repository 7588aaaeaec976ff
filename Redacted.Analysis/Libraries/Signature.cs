using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>The receiver or a parameter of a library's method.</summary>
/// <param name="index">As in IL, with the receiver as 0.</param>
/// <param name="declared">Its type as the method declares it.</param>
/// <param name="type">Its type at the call, with the type arguments filled in.</param>
/// <param name="parameter">Null for the receiver.</param>
/// <param name="kinds">What types can hold.</param>
sealed class Argument(
    int index,
    TypeReference declared,
    TypeReference type,
    ParameterDefinition? parameter,
    TypeKinds kinds
)
{
    static readonly MethodNames Positions = new(
        "index offset start count length size capacity *Index *Offset *Start *Count *Length *Size *Capacity"
    );
    static readonly MethodNames Counts = new("*Written *Consumed *Read");
    static readonly MethodNames Destinations = new("dest* dst out* array buffer chars bytes");

    public int Index { get; } = index;

    public TypeReference Declared { get; } = declared;

    public TypeReference Type { get; } = type;

    public string Name => parameter?.Name ?? "";

    public bool IsReceiver => parameter is null;

    public bool IsOut => parameter is { IsOut: true, IsIn: false } && Type.IsByReference;

    public bool IsRef => parameter is { IsIn: false } && Type.IsByReference;

    /// <summary>A number that says where or how many only chooses a part of something else.</summary>
    public bool IsPosition => Type.IsPrimitive && Positions.Contains(Name);

    public TypeKind Kind => kinds.Of(Type);

    public bool IsWriter => kinds.IsWriter(Type);

    public bool IsDelegate => kinds.IsDelegate(Type);

    public Place Place => Place.Argument(Index);

    public Place Written => Place.Then(new Step.Written());

    /// <summary>Whether a method may write its result into this parameter.</summary>
    /// <param name="isFirst">Whether it is the first thing that the method is given, and so more likely its input.</param>
    public bool IsBuffer(bool isFirst)
    {
        if (Type.IsByReference)
        {
            return IsRef && Kind != TypeKind.Verdict && !Counts.Contains(Name);
        }

        if (Type.IsArray || Type.IsPointer || Type.Is("System", "Array"))
        {
            return !isFirst && Destinations.Contains(Name);
        }

        return KnownTypes.WritableBuffers.Contains(Type) || IsWriter;
    }
}

/// <summary>What the signature of a library's method says, for one call.</summary>
sealed class Signature
{
    public Signature(MethodReference method, Universe universe)
    {
        Method = method;
        Universe = universe;
        Definition = universe.Resolve(method);
        var declared = Definition ?? method;
        if (method.HasThis)
        {
            var self = Definition is null ? method.DeclaringType : Generics.Self(Definition.DeclaringType);
            Arguments.Add(new Argument(0, self, method.DeclaringType, null, universe.Kinds));
        }

        foreach (var parameter in declared.Parameters)
        {
            var type = Generics.Substitute(
                method.Parameters[parameter.Index].ParameterType,
                method.DeclaringType,
                method
            );
            Parameters.Add(
                new Argument(
                    Arguments.Count,
                    parameter.ParameterType,
                    Generics.Unmodified(type),
                    parameter,
                    universe.Kinds
                )
            );
            Arguments.Add(Parameters[parameter.Index]);
        }

        OutcomeType = IsConstructor ? method.DeclaringType : TypeKinds.Unwrapped(Generics.ResultOf(method))!;
    }

    public MethodReference Method { get; }

    /// <summary>Null when its assembly is not among the references.</summary>
    public MethodDefinition? Definition { get; }

    public Universe Universe { get; }

    public List<Argument> Arguments { get; } = [];

    public List<Argument> Parameters { get; } = [];

    public string Name => Method.Name;

    public bool IsConstructor => Name == ".ctor";

    /// <summary>The arguments that bring something in.</summary>
    public IEnumerable<Argument> Inputs => (IsConstructor ? Parameters : Arguments).Where(argument => !argument.IsOut);

    /// <summary>The receiver, or the first argument of an extension method.</summary>
    public Argument? Subject =>
        Method.HasThis || Definition?.Has("System.Runtime.CompilerServices", "ExtensionAttribute") == true
            ? Arguments[0]
            : null;

    /// <summary>The result, or the object that a constructor makes. Null when there is neither.</summary>
    public Place? Outcome
    {
        get
        {
            if (IsConstructor)
            {
                return Place.Argument(0);
            }

            return OutcomeType.MetadataType == MetadataType.Void ? null : Place.Result;
        }
    }

    /// <summary>Its type, without a task around it.</summary>
    public TypeReference OutcomeType { get; }

    public TypeKind OutcomeKind => Universe.Kinds.Of(OutcomeType);

    public IEnumerable<Argument> Buffers =>
        Parameters.Where(argument =>
            argument.IsBuffer(isFirst: argument == Parameters[0] && !Conventions.FillsFirst.Contains(Name))
        );

    /// <summary>A method that fills a buffer returns how much it has written.</summary>
    public bool ReturnsCount => OutcomeType.MetadataType == MetadataType.Int32 && Buffers.Any();
}
