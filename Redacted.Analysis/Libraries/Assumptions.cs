using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>
/// The summary of a method that no table knows, for all that its type parameters do not explain. In doubt, what goes in
/// may come out: by the result, by a buffer, by a callback, or from the receiver later on.
/// </summary>
sealed class Assumptions(Signature method, GenericSummary generic, MemberSteps steps)
{
    Universe Universe => method.Universe;

    Argument? Subject => method.IsConstructor ? null : method.Subject;

    /// <summary>The key of a collection that is not generic, or of any indexer.</summary>
    Argument? Key
    {
        get
        {
            var isKeyed = Subject?.Kind == TypeKind.Collection || method.Name is "get_Item" or "set_Item";
            var first = method.Arguments.ElementAtOrDefault(1);
            return
                isKeyed
                && Subject is not null
                && first?.Declared.MetadataType is MetadataType.String or MetadataType.Object
                ? first
                : null;
        }
    }

    bool IsLookup => Key is not null && Conventions.Lookups.Contains(method.Name);

    public List<Transfer> Summary()
    {
        var transfers = new List<Transfer>(generic.Transfers);
        foreach (var input in method.Inputs)
        {
            var isSelector = input.IsPosition || IsSelector(input);
            if (!isSelector)
            {
                transfers.AddRange(
                    ToOutcome(input).Concat(ToBuffers(input)).Concat(ToSubject(input)).Concat(ToCallbacks(input))
                );
            }

            var from = input.IsDelegate ? input.Place.Then(new Step.Returned()) : input.Place;
            if (
                method.Outcome is { } outcome
                && !transfers.Exists(transfer => transfer.From == from && transfer.To == outcome)
            )
            {
                transfers.Add(new Transfer(from, outcome, Strength.Choice, Carry.Nothing));
            }
        }

        return transfers;
    }

    static Transfer Assumed(Place from, Place to, Carry carry) =>
        new(from, to, Strength.Content, carry) { IsAssumed = true };

    bool IsSelector(Argument input)
    {
        var asksFor =
            Subject?.Kind == TypeKind.Service
            && Conventions.Selectors.Contains(input.Name)
            && method.Outcome is not null;
        return asksFor || (IsLookup && input == Key);
    }

    IEnumerable<Transfer> ToOutcome(Argument input)
    {
        if (method.Outcome is not { } outcome || generic.Explains(method.Definition?.ReturnType))
        {
            return [];
        }

        if (method.IsConstructor)
        {
            return generic.Explains(input.Declared) ? [] : ToNewObject(input, outcome);
        }

        if (Conventions.AnswerOf(method) is { } answer)
        {
            return [new Transfer(input.Place, outcome, answer, Carry.Nothing)];
        }

        if (input == Subject && (IsLookup || CompilerNames.GetterName(method.Method) is not null))
        {
            return FromSubject(input, outcome);
        }

        if (input.IsDelegate)
        {
            return [Assumed(input.Place.Then(new Step.Returned()), outcome, Carry.Whole)];
        }

        return ToResult(input, outcome)
            .Concat(
                Conventions.Parsers.Contains(method.Name)
                    ? [Assumed(input.Place, Conventions.ParseError(method, isQuote: false), Carry.Nothing)]
                    : []
            );
    }

    IEnumerable<Transfer> ToResult(Argument input, Place result)
    {
        if (Library.IsSerializer(method.Method))
        {
            return [new Transfer(input.Place, result, Strength.Content, Carry.Printed)];
        }

        var isFluent =
            input == Subject
            && Conventions.Mutators.Contains(method.Name)
            && method.OutcomeType.Name == input.Type.Name;
        if (isFluent || (input.Index == 0 && TypeKinds.IsSpan(method.OutcomeType)))
        {
            return [new Transfer(input.Place, result, Strength.Converted) { IsView = true }];
        }

        var isObject = method.OutcomeKind is not (TypeKind.Text or TypeKind.Scalar);
        if (input.Kind == TypeKind.Collection && input.Index == 0 && isObject)
        {
            return [new Transfer(input.Place, result, Strength.Converted)];
        }

        var isUsersObject = method.OutcomeType is { IsValueType: false } type && Universe.MayHavePlan(type);
        if (input.Index == 0 && Conventions.Converters.Contains(method.Name))
        {
            return [new Transfer(input.Place, result, Strength.Converted, Carry.Printed)];
        }

        // A service answers with an object or a status of its own, and so does native code.
        var isReply =
            (Subject?.Kind == TypeKind.Service && input != Subject) || method.Definition is { IsPInvokeImpl: true };
        if (method.OutcomeKind is TypeKind.Scalar or TypeKind.Plumbing && (isReply || IsVerdictEnum))
        {
            return [];
        }

        // The user's own types have members that are no secrets, unless a text is parsed into them.
        var hasOtherMembers = isReply || (isUsersObject && !Conventions.Deserializers.Contains(method.Name));
        var target = isObject && hasOtherMembers ? result.Then(new Step.Inside(IsPrinted: false)) : result;
        return [Assumed(input.Place, target, isObject ? CarryIntoObject(input) : Carry.Printed)];
    }

    /// <summary>An enum that is made from another, or is the <c>T</c> of a parser, may be the secret itself.</summary>
    bool IsVerdictEnum =>
        Universe.Kinds.IsEnum(TypeKinds.Unwrapped(method.Method.ReturnType))
        && !method.Arguments.Exists(argument => Universe.Kinds.IsEnum(argument.Type));

    static Carry CarryIntoObject(Argument input) =>
        input.Declared is GenericParameter or { MetadataType: MetadataType.Object } ? Carry.Scattered : Carry.Nothing;

    /// <summary>A getter or a lookup gives what was put there, and each part of a secret is a secret.</summary>
    IEnumerable<Transfer> FromSubject(Argument subject, Place outcome)
    {
        if (IsLookup)
        {
            return
            [
                new Transfer(subject.Place.Then(new Step.EntryUnder(Key!.Index)), outcome, Strength.Converted)
                {
                    IsView = true,
                },
            ];
        }

        if (subject.Kind != TypeKind.Collection)
        {
            return ToMember(subject, outcome);
        }

        var name = CompilerNames.GetterName(method.Method)!;
        var place = name switch
        {
            nameof(System.Collections.IEnumerator.Current) => subject.Place,
            nameof(System.Collections.IDictionary.Values) => subject.Place.Then(Step.Values),
            _ when name.EndsWith(nameof(System.Collections.IDictionary.Keys), StringComparison.Ordinal) =>
                subject.Place.Then(Step.Keys),
            _ => subject.Place.Then(new Step.Entry(name.ToUpperInvariant())),
        };
        return [new Transfer(place, outcome, Strength.Converted) { IsView = true }];
    }

    IEnumerable<Transfer> ToMember(Argument subject, Place outcome) =>
        subject.IsReceiver && CompilerNames.GetterName(method.Method) is { } name
            ?
            [
                new Transfer(subject.Place.Then(steps.To(subject.Type, name)), outcome, Strength.Exact)
                {
                    IsView = true,
                },
            ]
            : [];

    IEnumerable<Transfer> ToNewObject(Argument input, Place self)
    {
        var type = method.OutcomeType;
        var property = Universe
            .SelfAndBases(Universe.Resolve(type))
            .SelectMany(level => level.Properties)
            .FirstOrDefault(candidate => candidate.Name.Equals(input.Name, StringComparison.OrdinalIgnoreCase));
        if (property is not null)
        {
            yield return new Transfer(input.Place, self.Then(steps.To(type, property.Name)), Strength.Exact);
        }

        if (input.IsWriter)
        {
            yield return new Transfer(input.Place, self, Strength.Converted) { IsView = true };
        }
        else if (method.OutcomeKind == TypeKind.Collection)
        {
            yield return new Transfer(input.Place, self, Strength.Content);
        }
        else if (!TypeKinds.IsTuple(type))
        {
            var from = input.IsDelegate ? input.Place.Then(new Step.Returned()) : input.Place;
            var target = method.OutcomeKind == TypeKind.Service ? self.Then(Capacity.InsideOf(type, Universe)) : self;
            yield return Assumed(from, target, property is null ? CarryIntoObject(input) : Carry.Nothing);
        }
    }

    /// <summary>A <c>ref</c> parameter is the caller's own state, such as a position, and takes nothing from the receiver.</summary>
    IEnumerable<Transfer> ToBuffers(Argument input)
    {
        var buffers = method.Buffers.Where(buffer => buffer != input && !generic.Explains(buffer.Declared));
        foreach (var buffer in buffers.Where(buffer => !(input == Subject && buffer is { IsRef: true, IsOut: false })))
        {
            if (input == Subject && IsLookup)
            {
                yield return new Transfer(
                    input.Place.Then(new Step.EntryUnder(Key!.Index)),
                    buffer.Place,
                    Strength.Converted
                );
                continue;
            }

            var isSeen =
                Library.IsSerializer(method.Method)
                || (input == Subject && input.Kind is TypeKind.Text or TypeKind.Collection);
            var target = buffer.IsWriter ? buffer.Written : buffer.Place;
            yield return Assumed(input.Place, target, Carry.Printed) with
            {
                IsAssumed = !isSeen,
            };
        }
    }

    IEnumerable<Transfer> ToSubject(Argument input)
    {
        var isExplained = Subject?.Declared.IsGenericInstance == true && generic.Explains(input.Declared);
        if (
            Subject is not { } subject
            || input == subject
            || isExplained
            || !Conventions.Mutators.Contains(method.Name)
        )
        {
            yield break;
        }

        if (subject.Kind == TypeKind.Collection || (Key is not null && method.Name == "set_Item"))
        {
            yield return new Transfer(input.Place, PlaceInCollection(subject, input), Strength.Content);
        }
        else if (CompilerNames.SetterName(method.Method) is { } name)
        {
            yield return new Transfer(input.Place, subject.Place.Then(steps.To(subject.Type, name)), Strength.Exact);
        }
        else if (subject.IsWriter)
        {
            yield return new Transfer(input.Place, subject.Written, Strength.Content, Carry.Printed);
        }
        else if (subject.Kind is TypeKind.Data or TypeKind.Text && !subject.Declared.IsGenericParameter)
        {
            yield return Assumed(input.Place, subject.Place, Carry.Printed);
        }

        if (subject.Kind == TypeKind.Service)
        {
            yield return new Transfer(
                input.Place,
                subject.Place.Then(Capacity.InsideOf(subject.Type, Universe)),
                Strength.Content,
                Carry.Nothing
            );
        }
    }

    Place PlaceInCollection(Argument collection, Argument input)
    {
        if (CompilerNames.SetterName(method.Method) is { } name)
        {
            return collection.Place.Then(new Step.Entry(name.ToUpperInvariant()));
        }

        if (Key is not { } key || method.Arguments.Count < 3)
        {
            return collection.Place;
        }

        return collection.Place.Then(input == key ? Step.Keys : new Step.EntryUnder(key.Index));
    }

    IEnumerable<Transfer> ToCallbacks(Argument input) =>
        method
            .Parameters.Where(callback =>
                callback != input && callback.IsDelegate && !generic.Explains(callback.Declared)
            )
            .Select(callback =>
                Assumed(input.Place, new Place(new Slot.Callback(callback.Index, null)), Carry.Nothing)
            );
}
