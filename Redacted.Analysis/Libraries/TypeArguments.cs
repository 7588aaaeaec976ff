using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>
/// Reads a generic method's summary from its signature. Such a method cannot make a <c>T</c> by itself, so each
/// <c>T</c> that it gives out is one that it was given.
/// <code>
/// IEnumerable&lt;R&gt; Select&lt;S, R&gt;(IEnumerable&lt;S&gt; items, Func&lt;S, R&gt; map)
/// // The items go to map's parameter, and what map returns goes into the result. The items themselves do not.
/// </code>
/// </summary>
sealed class TypeArguments(Universe universe)
{
    readonly Dictionary<(TypeDefinition, int), AccessPath?> paths = [];

    public GenericSummary Of(Signature signature)
    {
        if (
            signature.Definition is not { } method
            || !(method.HasGenericParameters || method.DeclaringType.HasGenericParameters)
        )
        {
            return new GenericSummary([], []);
        }

        var inputs = signature
            .Inputs.SelectMany(argument => SlotsIn(argument.Declared, argument.Place, argument))
            .ToList();
        var outputs = OutputsOf(signature, method).ToList();
        var transfers =
            from input in inputs
            from output in outputs
            where input.Parameter == output.Parameter && !output.Place.IsArgument(input.Argument!.Index)
            select Connect(Keyed(input, inputs), Keyed(output, inputs), signature);
        return new GenericSummary([.. transfers], [.. inputs.Select(input => input.Parameter)]);
    }

    static Transfer Connect(Occurrence input, Occurrence output, Signature signature)
    {
        var strength = (input.IsItem, output.IsItem) switch
        {
            (false, false) => Strength.Exact,
            (false, true) => Strength.Content,
            _ => Strength.Converted,
        };

        // ToList gives a collection of its own. An item, a span and a property's value are parts of the argument.
        var isNewCollection =
            output.IsItem && signature.OutcomeKind == TypeKind.Collection && !TypeKinds.IsSpan(signature.OutcomeType);
        var isView = output.Place.Slot is Slot.Result && (!isNewCollection || signature.Definition!.IsGetter);
        return new Transfer(input.Place, output.Place, strength) { IsView = isView };
    }

    /// <summary>A method that is given a dictionary and one key means the entry under that key.</summary>
    static Occurrence Keyed(Occurrence occurrence, List<Occurrence> inputs)
    {
        if (occurrence is not { Argument.Index: 0, Place.Path.First: Step.Entry })
        {
            return occurrence;
        }

        var keys = inputs.Find(input =>
            input is { Argument.Index: 0, Place.Path: { Rest: null } path } && path.First == Step.Keys
        );
        var key = inputs.Find(input => input.Argument!.Declared == keys?.Parameter);
        var path = key is null
            ? occurrence.Place.Path
            : new AccessPath(new Step.EntryUnder(key.Argument!.Index), occurrence.Place.Path!.Rest);
        return occurrence with { Place = occurrence.Place with { Path = path } };
    }

    IEnumerable<Occurrence> OutputsOf(Signature signature, MethodDefinition method)
    {
        var changed = signature.Arguments.Where(argument => IsChanged(argument, signature));
        return SlotsIn(method.ReturnType, Place.Result, null)
            .Concat(changed.SelectMany(argument => SlotsIn(argument.Declared, argument.Place, argument)))
            .Concat(signature.Parameters.SelectMany(CallbackParametersOf));
    }

    static bool IsChanged(Argument argument, Signature signature)
    {
        if (argument.IsRef || signature.Buffers.Contains(argument) || (argument.IsReceiver && signature.IsConstructor))
        {
            return true;
        }

        // What is given to a service, such as a repository, is not followed to whoever asks that later.
        var canChange =
            argument.Kind != TypeKind.Service && !KnownTypes.ReadOnly.Contains(argument.Type) && !argument.IsDelegate;
        return argument.Index == 0
            && canChange
            && !argument.Declared.IsGenericParameter
            && !Conventions.OnlyReads(signature.Name);
    }

    IEnumerable<Occurrence> CallbackParametersOf(Argument argument)
    {
        // An expression tree stands for its delegate.
        var type =
            argument.Declared is GenericInstanceType { GenericArguments.Count: 1 } tree
            && tree.Is("System.Linq.Expressions", "Expression`1")
                ? tree.GenericArguments[0]
                : argument.Declared;
        return InvokeOf(type) is { } invoke
            ? invoke.Parameters.SelectMany(parameter =>
                SlotsIn(
                    Generics.Substitute(parameter.ParameterType, type),
                    new Place(new Slot.Callback(argument.Index, parameter.Index)),
                    null
                )
            )
            : [];
    }

    MethodDefinition? InvokeOf(TypeReference type) =>
        universe.Kinds.IsDelegate(type)
            ? universe.Resolve(type)!.Methods.First(method => method.Name == "Invoke")
            : null;

    /// <summary>Where each type parameter stands within a value of the type.</summary>
    IEnumerable<Occurrence> SlotsIn(TypeReference type, Place place, Argument? argument, bool isItem = false)
    {
        switch (type)
        {
            case GenericParameter parameter:
                return [new Occurrence(parameter, place, argument, isItem)];
            case GenericInstanceType instance when InvokeOf(instance) is { } invoke:
                return SlotsIn(
                    Generics.Substitute(invoke.ReturnType, instance),
                    place.Then(new Step.Returned()),
                    argument,
                    isItem
                );
            case GenericInstanceType instance when universe.Resolve(instance) is { } holder:
                var holdsItems =
                    isItem || TypeKinds.IsSpan(instance) || universe.Kinds.Of(holder) == TypeKind.Collection;
                return instance.GenericArguments.SelectMany(
                    (inner, index) =>
                        SlotsIn(
                            inner,
                            place with
                            {
                                Path = AccessPath.Join(place.Path, PathTo(holder, index)),
                            },
                            argument,
                            holdsItems
                        )
                );
            case TypeSpecification other and not GenericInstanceType:
                return SlotsIn(other.ElementType, place, argument, isItem || other is ArrayType or PointerType);
            default:
                return [];
        }
    }

    /// <summary>
    /// Where a generic type has what stands for one of its parameters. It must be the same place in every type that the
    /// object can be known by, so a collection goes by what it enumerates.
    /// </summary>
    AccessPath? PathTo(TypeDefinition holder, int index)
    {
        if (!paths.TryGetValue((holder, index), out var path))
        {
            // A type may enumerate others of its own kind.
            paths[(holder, index)] = null;
            path = FindPath(holder, holder.GenericParameters[index]);
            paths[(holder, index)] = path;
        }

        return path;
    }

    AccessPath? FindPath(TypeDefinition holder, GenericParameter parameter)
    {
        if (KnownTypes.Pairs.Contains(holder))
        {
            return new AccessPath(parameter.Position == 0 ? Step.Keys : Step.Values);
        }

        var inItems = ItemTypesOf(Generics.Self(holder)).SelectMany(item => SlotsIn(item, Place.Result, null));
        if (inItems.FirstOrDefault(found => found.Parameter == parameter) is { } item)
        {
            return item.Place.Path;
        }

        var field = holder.Fields.FirstOrDefault(candidate => candidate.IsPublic && candidate.FieldType == parameter);
        if (field is null && holder.GenericParameters.Count == 1)
        {
            return null;
        }

        // The two sides of a channel are one place.
        var name = field?.Name
            ?? holder.Properties.FirstOrDefault(property => property.PropertyType == parameter)?.Name;
        if (name is not null)
        {
            return new AccessPath(new Step.Member(name, IsPrinted: true));
        }

        // A dictionary's collection of keys names the type of the values too, and gives out none.
        return inItems.Any() ? new AccessPath(new Step.Inside(IsPrinted: false)) : null;
    }

    IEnumerable<TypeReference> ItemTypesOf(TypeReference type)
    {
        if (type is GenericInstanceType sequence && KnownTypes.Sequences.Contains(sequence))
        {
            return [sequence.GenericArguments[0]];
        }

        var definition = universe.Resolve(type);
        var parents = definition?.Interfaces.Select(contract => contract.InterfaceType).Append(definition.BaseType)
            ?? [];
        return parents
            .OfType<GenericInstanceType>()
            .SelectMany(parent => ItemTypesOf(Generics.Substitute(parent, type)));
    }

    /// <summary>One place where a type parameter stands in a signature.</summary>
    sealed record Occurrence(GenericParameter Parameter, Place Place, Argument? Argument, bool IsItem);
}

/// <param name="Transfers">What the method does with values of its type parameters.</param>
/// <param name="Supplied">The type parameters of which it is given a value.</param>
sealed record GenericSummary(List<Transfer> Transfers, HashSet<GenericParameter> Supplied)
{
    /// <summary>Whether the transfers tell all that can be in a result or parameter of this declared type.</summary>
    public bool Explains(TypeReference? declared)
    {
        var parameters = declared is null ? [] : Generics.ParametersIn(declared).ToList();
        return parameters.Count > 0 && parameters.TrueForAll(Supplied.Contains);
    }
}
