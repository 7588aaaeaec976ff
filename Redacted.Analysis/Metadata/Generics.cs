namespace Redacted.Analysis.Metadata;

/// <summary>Builds references to generic types and their members, which Cecil leaves to its users.</summary>
static class Generics
{
    public static GenericInstanceType Instance(TypeReference type, IEnumerable<TypeReference> arguments)
    {
        var instance = new GenericInstanceType(type);
        foreach (var argument in arguments)
        {
            instance.GenericArguments.Add(argument);
        }

        return instance;
    }

    public static GenericInstanceMethod Instance(MethodReference method, params TypeReference[] arguments)
    {
        var instance = new GenericInstanceMethod(method);
        foreach (var argument in arguments)
        {
            instance.GenericArguments.Add(argument);
        }

        return instance;
    }

    /// <summary>A new reference to a method of the same type and signature.</summary>
    public static MethodReference Renamed(MethodReference method, string name)
    {
        var reference = new MethodReference(name, method.ReturnType, method.DeclaringType) { HasThis = method.HasThis };
        foreach (var parameter in method.GenericParameters)
        {
            reference.GenericParameters.Add(new GenericParameter(parameter.Name, reference));
        }

        foreach (var parameter in method.Parameters)
        {
            reference.Parameters.Add(new ParameterDefinition(parameter.ParameterType));
        }

        return reference;
    }

    /// <summary>The type as its own methods name it: <c>Page&lt;T&gt;</c>.</summary>
    public static TypeReference Self(TypeDefinition type) =>
        type.HasGenericParameters ? Instance(type, type.GenericParameters) : type;

    /// <summary>Fills in the type parameters that a member's signature takes from its type or method.</summary>
    public static TypeReference Substitute(TypeReference type, TypeReference owner, MethodReference? method = null) =>
        type switch
        {
            { ContainsGenericParameter: false } => type,
            GenericParameter { Type: GenericParameterType.Type } parameter when owner is GenericInstanceType instance =>
                instance.GenericArguments[parameter.Position],
            GenericParameter { Type: GenericParameterType.Method } parameter
                when method is GenericInstanceMethod instance => instance.GenericArguments[parameter.Position],
            GenericInstanceType instance => Instance(
                instance.ElementType,
                instance.GenericArguments.Select(argument => Substitute(argument, owner, method))
            ),
            ArrayType array => WithElement(array, Substitute(array.ElementType, owner, method)),
            ByReferenceType reference => new ByReferenceType(Substitute(reference.ElementType, owner, method)),
            IModifierType modified => Substitute(modified.ElementType, owner, method),
            _ => type,
        };

    /// <summary>The type parameters that a type is made with.</summary>
    public static IEnumerable<GenericParameter> ParametersIn(TypeReference type) =>
        type switch
        {
            GenericParameter parameter => [parameter],
            GenericInstanceType instance => instance.GenericArguments.SelectMany(ParametersIn),
            TypeSpecification other => ParametersIn(other.ElementType),
            _ => [],
        };

    public static TypeReference TypeOf(FieldReference field) =>
        Unmodified(Substitute(field.FieldType, field.DeclaringType));

    public static TypeReference ResultOf(MethodReference method) =>
        Unmodified(Substitute(method.ReturnType, method.DeclaringType, method));

    /// <summary>The same method, on another instance of its declaring type.</summary>
    public static MethodReference On(MethodReference method, TypeReference owner)
    {
        if (!owner.IsGenericInstance)
        {
            return method;
        }

        var reference = Renamed(method, method.Name);
        reference.DeclaringType = owner;
        return reference;
    }

    public static FieldReference On(FieldReference field, TypeReference owner) =>
        owner.IsGenericInstance ? new FieldReference(field.Name, field.FieldType, owner) : field;

    public static TypeReference Unmodified(TypeReference type) =>
        type is IModifierType modified ? Unmodified(modified.ElementType) : type;

    static ArrayType WithElement(ArrayType array, TypeReference element)
    {
        var result = new ArrayType(element);
        result.Dimensions.Clear();
        foreach (var dimension in array.Dimensions)
        {
            result.Dimensions.Add(dimension);
        }

        return result;
    }
}
