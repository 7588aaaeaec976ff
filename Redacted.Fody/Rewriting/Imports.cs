using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;
using Redacted.Formats;

namespace Redacted.Fody.Rewriting;

/// <summary>
/// References to what woven code calls. They are built by name against the module's own references,
/// so that nothing of the runtime that the weaver happens to run on can leak in.
/// </summary>
sealed class Imports(Universe universe)
{
    readonly Dictionary<TypeReference, MethodReference> handlerAppends = [];

    public Universe Universe => universe;

    public ModuleDefinition Module => universe.Module;

    public TypeSystem Types => Module.TypeSystem;

    public MethodReference AppendString => field ??= Instance(StringBuilder, "Append", StringBuilder, Types.String);

    public MethodReference AppendObject => field ??= Instance(StringBuilder, "Append", StringBuilder, Types.Object);

    public MethodReference ObjectToString => field ??= Instance(Types.Object, "ToString", Types.String);

    public MethodReference ObjectGetType => field ??= Instance(Types.Object, "GetType", SystemType);

    public MethodReference TypeFromHandle =>
        field ??= Static(
            SystemType,
            "GetTypeFromHandle",
            SystemType,
            Core("System", "RuntimeTypeHandle", isValueType: true)
        );

    public MethodReference TypeEquality =>
        field ??= Static(SystemType, "op_Equality", Types.Boolean, SystemType, SystemType);

    public MethodReference EnsureStack =>
        field ??= Static(
            Core("System.Runtime.CompilerServices", "RuntimeHelpers"),
            "EnsureSufficientExecutionStack",
            Types.Void
        );

    public MethodReference ConcatThree =>
        field ??= Static(Types.String, "Concat", Types.String, Types.String, Types.String, Types.String);

    public MethodReference ConcatArray =>
        field ??= Static(Types.String, "Concat", Types.String, new ArrayType(Types.String));

    public MethodReference Partial =>
        field ??= Static(Masking, "Partial", Types.String, Types.Object, Types.String, Types.Int32, Types.Int32);

    public MethodReference Hashed => field ??= Static(Masking, "Hashed", Types.String, Types.Object, Types.String);

    public MethodReference Each =>
        field ??= Static(Masking, "Each", new ArrayType(Types.Object), new ArrayType(Types.Object), Types.String);

    public MethodReference IsOneOf => field ??= Static(Masking, "IsOneOf", Types.Boolean, Types.Object, Types.String);

    public MethodReference CopyForLog => field ??= Static(MaskedCopy, "ForLog", Types.Object, Types.Object);

    public TypeReference MaskedCopy => field ??= Ours("MaskedCopy");

    public MethodReference CopyOf =>
        field ??= Static(MaskedCopy, "Of", MaskedCopy, Types.Object, Types.Boolean, Types.String);

    public MethodReference CopyValue => field ??= Instance(MaskedCopy, "get_Value", Types.Object);

    public MethodReference CopyFinish => field ??= Static(MaskedCopy, "Finish", Types.Object, Types.Object, MaskedCopy);

    public MethodReference Split =>
        field ??= Static(
            Masking,
            "Split",
            Types.Void,
            Types.String,
            Types.Int32,
            Types.Int32,
            new ByReferenceType(Types.Int32),
            new ByReferenceType(Types.Int32)
        );

    /// <summary><c>DefaultInterpolatedStringHandler</c>, which came with .NET 6.</summary>
    public TypeReference Handler =>
        field ??= Core("System.Runtime.CompilerServices", "DefaultInterpolatedStringHandler", isValueType: true);

    public bool HasHandler => universe.Resolve(Handler) is { IsPublic: true };

    public MethodReference HandlerConstructor =>
        field ??= Instance(
            Handler,
            ".ctor",
            Types.Void,
            Types.Int32,
            Types.Int32,
            Core("System", "IFormatProvider"),
            CharSpan
        );

    public MethodReference HandlerLiteral => field ??= Instance(Handler, "AppendLiteral", Types.Void, Types.String);

    public MethodReference HandlerString => field ??= Instance(Handler, "AppendFormatted", Types.Void, Types.String);

    public MethodReference HandlerSpan => field ??= Instance(Handler, "AppendFormatted", Types.Void, ReadOnlyCharSpan);

    public MethodReference HandlerFinish => field ??= Instance(Handler, "ToStringAndClear", Types.String);

    public MethodReference SpanOverPointer =>
        field ??= Instance(CharSpan, ".ctor", Types.Void, new PointerType(Types.Void), Types.Int32);

    public GenericInstanceType ReadOnlyCharSpan => field ??= OfChar("ReadOnlySpan`1");

    public MethodReference StringAsSpan =>
        field ??= Static(Types.String, "op_Implicit", ReadOnlyCharSpan, Types.String);

    public MethodReference SliceFrom => field ??= Instance(ReadOnlyCharSpan, "Slice", OpenSpan, Types.Int32);

    public MethodReference Slice => field ??= Instance(ReadOnlyCharSpan, "Slice", OpenSpan, Types.Int32, Types.Int32);

    public TypeReference SystemType => field ??= Core("System", "Type");

    TypeReference StringBuilder => field ??= Core("System.Text", "StringBuilder");

    GenericInstanceType CharSpan => field ??= OfChar("Span`1");

    TypeReference OpenSpan =>
        Generics.Instance(ReadOnlyCharSpan.ElementType, ReadOnlyCharSpan.ElementType.GenericParameters);

    TypeReference Masking => field ??= Ours("Masking");

    MethodReference HandlerGeneric => field ??= WithTypeParameter(Instance(Handler, "AppendFormatted", Types.Void));

    AssemblyNameReference Attributes =>
        field ??= Reference(PlanFormat.AttributesAssembly)
            ?? throw new DiagnosticException(
                Catalog.MissingReference(
                    PlanFormat.AttributesAssembly,
                    "Include the 'compile' assets of Redacted.Fody."
                )
            );

    public static MethodReference Instance(
        TypeReference owner,
        string name,
        TypeReference result,
        params TypeReference[] parameters
    )
    {
        var method = Static(owner, name, result, parameters);
        method.HasThis = true;
        return method;
    }

    public MethodReference HandlerValue(TypeReference type)
    {
        if (!handlerAppends.TryGetValue(type, out var append))
        {
            handlerAppends[type] = append = Generics.Instance(HandlerGeneric, type);
        }

        return append;
    }

    public MethodReference StateAsMessage(TypeReference formatter) => Static(Masking, "get_StateAsMessage", formatter);

    public MethodReference LoggedJsonOptions(TypeReference options) =>
        Static(
            new TypeReference(PlanFormat.Namespace, "LoggedJson", Module, Reference("Redacted.Runtime")),
            "Options",
            options,
            options
        );

    /// <summary>Before .NET Standard 2.1, spans come from a package, and a string has no conversion to one.</summary>
    public MethodReference SpanOf(TypeReference span) =>
        span.Scope == Types.CoreLibrary
            ? StringAsSpan
            : Static(new TypeReference("System", "MemoryExtensions", Module, span.Scope), "AsSpan", span, Types.String);

    public TypeDefinition? Resolve(TypeReference type) => universe.Resolve(type);

    public MethodDefinition? Resolve(MethodReference method) => universe.Resolve(method);

    public TypeReference Core(string space, string name, bool isValueType = false) =>
        new(space, name, Module, Types.CoreLibrary, isValueType);

    public TypeReference Ours(string name) => new(PlanFormat.Namespace, name, Module, Attributes);

    /// <summary>The compiler drops a reference that no code uses, so this may have to put it back.</summary>
    public AssemblyNameReference? Reference(string assembly)
    {
        var reference = Module.AssemblyReferences.FirstOrDefault(candidate => candidate.Name == assembly);
        if (reference is null && universe.Find(new AssemblyNameReference(assembly, null)) is { } found)
        {
            reference = AssemblyNameReference.Parse(found.FullName);
            Module.AssemblyReferences.Add(reference);
        }

        return reference;
    }

    static MethodReference Static(
        TypeReference owner,
        string name,
        TypeReference result,
        params TypeReference[] parameters
    )
    {
        var method = new MethodReference(name, result, owner);
        foreach (var parameter in parameters)
        {
            method.Parameters.Add(new ParameterDefinition(parameter));
        }

        return method;
    }

    static MethodReference WithTypeParameter(MethodReference method)
    {
        method.GenericParameters.Add(new GenericParameter("T", method));
        method.Parameters.Add(new ParameterDefinition(method.GenericParameters[0]));
        return method;
    }

    GenericInstanceType OfChar(string name)
    {
        var span = Core("System", name, isValueType: true);
        span.GenericParameters.Add(new GenericParameter("T", span));
        return Generics.Instance(span, [Types.Char]);
    }
}
