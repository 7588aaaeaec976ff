using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Follows taints through calls whose bodies cannot be read, by what <see cref="LibraryCalls"/> knows of them.
/// </summary>
sealed class LibraryFlow(Propagation flow)
{
    readonly Dictionary<MethodReference, Effect> effects = [];
    readonly InsertionFlow insertions = new(flow);

    Universe Universe => flow.Universe;

    public Effect EffectOf(Value call)
    {
        var method = call.Method!;
        if (!effects.TryGetValue(method, out var effect))
        {
            effect = LibraryCalls.EffectOf(method);
            effects[method] = effect;
        }

        return effect;
    }

    /// <returns>Null unless the value is a call into a library.</returns>
    public Effect? EffectIfLibrary(Value value) =>
        value.Method is not null && flow.Dispatch.TargetsOf(value).Count == 0 ? EffectOf(value) : null;

    public void Pass(Use use, Taint taint)
    {
        var call = use.User;
        var effect = EffectOf(call);
        var keepsObject = effect is Effect.View or Effect.Insert || call.Method!.Name == ".ctor";
        if (!keepsObject && !call.MayFollow(taint.Since))
        {
            return;
        }

        if (
            call.Method!.Name == "SetResult"
            && CodeIndex.StarterOf(call.Graph.Method) is { } starter
            && call.Method.DeclaringType.Name.Contains("MethodBuilder")
        )
        {
            flow.Calls.Return(starter, taint);
        }
        else if (effect is Effect.Unwrap or Effect.View)
        {
            PassWrapper(use, effect, taint);
        }
        else if (effect == Effect.None && IsRequest(use))
        {
            var inRequest = taint.Path is null ? AccessPath.RequestUri : taint.Path;
            flow.Add(
                call,
                taint.At(AccessPath.Request with { Rest = inRequest }).AtMost(Strength.Content).Through(call)
            );
        }
        else if (effect == Effect.Insert)
        {
            insertions.Pass(use, taint);
        }
        else if (TypeKinds.IsTuple(call.Method.DeclaringType) && effect == Effect.Compose)
        {
            if (use.Position >= 0)
            {
                Build(call, taint.Within(new AccessPath(MemberFilledBy(use), IsPrinted: true)));
            }
        }
        else if (taint.Path is null)
        {
            PassContent(use, effect, taint);
        }
        else
        {
            flow.AccessPaths.Pass(use, effect, taint, taint.Path);
        }
    }

    /// <summary>Gives a result as much of a taint as its type can hold.</summary>
    public void TaintResult(Value result, Taint taint)
    {
        var type = TypeKinds.Unwrapped(result.Type);
        switch (Universe.Kinds.Of(type))
        {
            case TypeKind.Verdict:
                flow.Add(
                    result,
                    taint.At(null).AtMost(ChoiceFlow.TestsPresence(result) ? Strength.Presence : Strength.Choice)
                );
                break;
            case TypeKind.Service when taint.Path is null:
                flow.Add(result, taint.At(InsideOf(type)).AtMost(Strength.Content));
                break;
            case TypeKind.Scalar when result.Method is { } method && LibraryCalls.ReturnsCount(method):
                flow.Add(result, taint.At(null).AtMost(Strength.Length));
                break;
            case TypeKind.Scalar when IsOutcome(result, type):
                flow.Add(result, taint.At(null).AtMost(Strength.Choice));
                break;
            case TypeKind.Data
                when taint is { Path: null, Strength: Strength.Piece or Strength.Content }
                    && KeepsSecretInside(result, type, taint):
                flow.Add(result, taint.At(AccessPath.Inside));
                break;
            case TypeKind.Plumbing when !LibraryCalls.IsWriter(type):
                break;
            default:
                flow.Add(result, taint);
                break;
        }
    }

    /// <summary>
    /// An enum that a library gives for a secret, as <c>VerifyHashedPassword</c> does, is a verdict on it.
    /// </summary>
    bool IsOutcome(Value result, TypeReference? type)
    {
        var isUnknownCall =
            result.Method is not null && MemberAccess.ReadBy(result) is null && EffectOf(result) == Effect.Unknown;
        if (!isUnknownCall || !IsEnum(type))
        {
            return false;
        }

        // An enum that is made from another, or is the T of Enum.Parse<T>, may be the secret itself.
        var isGivenEnum = result.Operands.Exists(operand => IsEnum(operand.Type));
        var declaresEnum = TypeKinds.Unwrapped(result.Method!.ReturnType) is { IsGenericParameter: false };
        return declaresEnum && !isGivenEnum;
    }

    bool IsEnum(TypeReference? type) => Universe.Resolve(type) is { IsEnum: true };

    AccessPath InsideOf(TypeReference? service) =>
        AccessPath.Inside with
        {
            IsPrinted = Universe.Kinds.OverridesToString(service) && !Universe.MayHavePlan(service!),
        };

    /// <summary>Whether an object that a call gives for a secret is more than that secret in another form.</summary>
    bool KeepsSecretInside(Value result, TypeReference? type, Taint taint)
    {
        // As in repository.Find(pin): the user's types and services have members that are no secrets.
        var hasOtherMembers = type is { IsValueType: false } && (Universe.MayHavePlan(type) || IsService(type));
        if (!hasOtherMembers || result.Method is not { } method)
        {
            return false;
        }

        // As in secret.Part: a member of a secret is a secret.
        if (MemberAccess.ReadBy(result) is not null)
        {
            return false;
        }

        // Deserialize(secret) fills every member from it, unless the text came from an object's own hidden members.
        return !LibraryCalls.IsDeserializer(method) || taint.Source is { IsSerialized: true };
    }

    /// <summary>A number that says where or how many chooses a part of something else.</summary>
    public bool IsPosition(Use use) =>
        use.Position >= 0
        && use.ParameterType.IsPrimitive
        && Universe.Resolve(use.User.Method!) is { } method
        && LibraryCalls.IsPosition(method.Parameters[use.Position]);

    bool IsRequest(Use use) =>
        use.Position >= 0
        && LibraryCalls.KeepsRequest(use.User.Method!)
        && ParameterNameOf(use) is "request" or "requestUri";

    string? ParameterNameOf(Use use) => Universe.Resolve(use.User.Method!)?.Parameters[use.Position].Name;

    bool IsFallback(Use use) => use.Position >= 0 && ParameterNameOf(use) == "defaultValue";

    void PassWrapper(Use use, Effect effect, Taint taint)
    {
        var call = use.User;
        if (call.Method!.Name == ".ctor" && use.Position == 0)
        {
            Build(call, effect == Effect.View ? taint.AtMost(Strength.Converted) : taint);
        }
        else if ((use.Index == 0 && !Propagation.ReadsFixedByte(call, taint)) || IsFallback(use))
        {
            flow.Add(call, effect == Effect.View ? taint.AtMost(Strength.Converted) : taint);
        }
    }

    // A struct's constructor may be called on the address of a variable, and then has no result.
    void Build(Value call, Taint taint)
    {
        if (call.Receiver is { } target)
        {
            flow.Stores.Mutate(target, taint.Through(call), call);
        }
        else
        {
            flow.Add(call, taint.Through(call));
        }
    }

    /// <summary>The operand is itself made of the secret.</summary>
    void PassContent(Use use, Effect effect, Taint taint)
    {
        var call = use.User;
        var reachesLambda = flow.Callbacks.Pass(use, taint);
        var result = taint.Through(call);
        switch (IsPosition(use) ? Effect.Verdict : effect)
        {
            case Effect.None:
                break;
            case Effect.Presence:
                flow.Add(call, result.AtMost(Strength.Presence));
                break;
            case Effect.Length:
                flow.Add(call, result.AtMost(Strength.Length));
                break;
            case Effect.Verdict:
            case Effect.Lookup when use.Index > 0 && !IsFallback(use):
                flow.Add(call, result.AtMost(Strength.Choice));
                break;
            case Effect.Project when reachesLambda:
                break;
            case Effect.Slice:
                Compute(use, result.AtMost(Strength.Piece));
                break;
            case Effect.Append or Effect.Write:
                Write(use, effect, result.AtMost(Strength.Content));
                break;
            case Effect.Convert or Effect.Lookup:
                Compute(
                    use,
                    result.AtMost(use.Position > 0 && effect == Effect.Convert ? Strength.Content : Strength.Converted)
                );
                break;
            case Effect.Compose
                when Universe.Kinds.Of(use.ParameterType) is TypeKind.Collection
                    && call.Method!.Name is "Join" or "Concat":
                Compute(use, result.AtMost(Strength.Converted));
                break;
            default:
                if (!(reachesLambda && call.Method!.Name == "Invoke"))
                {
                    Compute(use, result.AtMost(Strength.Content));
                }

                break;
        }
    }

    void Write(Use use, Effect effect, Taint taint)
    {
        var call = use.User;
        if (use.Position >= 0 && call.Receiver is { } target)
        {
            flow.Stores.Mutate(target, effect == Effect.Write ? taint.At(AccessPath.Written) : taint, call);

            // The handler of an interpolation may write into a builder or a span that it was made with.
            foreach (var destination in TextBuilders.DestinationsOf(target))
            {
                flow.Stores.Mutate(destination, taint, call);
            }
        }

        if (effect == Effect.Append && Universe.Kinds.Of(call.Type) == TypeKind.Text)
        {
            flow.Add(call, use.Position < 0 ? taint : taint with { Since = null });
        }
    }

    /// <summary>Lets the content of an operand into the result, and into whatever else the call may fill.</summary>
    public void Compute(Use use, Taint taint)
    {
        var call = use.User;
        var method = call.Method!;
        var receiver = use.Position >= 0 ? call.Receiver : null;
        if (taint.HasContent)
        {
            FillArguments(use, taint.AtMost(Strength.Content));
            ParserExceptions.Throw(flow, use, taint);
        }

        if (receiver is not null && LibraryCalls.ChangesReceiver(method))
        {
            ChangeReceiver(call, receiver, taint);
        }

        // A service that is asked about a secret answers with an object of its own, as a repository does.
        var asksService = receiver is not null && IsService(method.DeclaringType);
        var isObject = Universe.Kinds.Of(TypeKinds.Unwrapped(call.Type)) is TypeKind.Data or TypeKind.Collection;
        TaintResult(call, asksService && isObject ? taint.At(AccessPath.Inside) : taint);
    }

    bool IsService(TypeReference type)
    {
        var kind = Universe.Kinds.Of(type);
        return kind == TypeKind.Service || (kind == TypeKind.Data && Universe.Resolve(type) is { IsInterface: true });
    }

    void ChangeReceiver(Value call, Value receiver, Taint taint)
    {
        var type = call.Method!.DeclaringType;
        var isBuilder = type.Name.EndsWith("Builder", StringComparison.Ordinal) && !IsService(type);
        if (MemberAccess.WrittenBy(call) is { } member && !isBuilder)
        {
            flow.Stores.Store(member, taint, call);

            // What is set as Password is read as ConnectionString, and the other way round.
            if (LibraryCalls.HoldsSettings(type))
            {
                flow.Stores.Mutate(receiver, taint.At(InsideOf(type)), call);
            }
        }
        else if (
            !TypeKinds.IsCopiedByValue(receiver.Type)
            && Universe.Kinds.Of(call.Method.DeclaringType) != TypeKind.Plumbing
        )
        {
            flow.Stores.Mutate(receiver, IsService(type) ? taint.At(InsideOf(type)) : taint, call);
        }
    }

    public void FillArguments(Use source, Taint taint)
    {
        var call = source.User;
        foreach (var target in call.Inputs.Where(input => input.Position >= 0 && input.Index != source.Index))
        {
            var type = target.ParameterType;
            var mayBeFilled = !TypeKinds.IsCopiedByValue(type) && Universe.Kinds.Of(type) != TypeKind.Verdict;
            var parameter = mayBeFilled ? Universe.Resolve(call.Method!)?.Parameters[target.Position] : null;
            if (parameter is null || !LibraryCalls.Fills(call.Method!, parameter))
            {
                continue;
            }

            var isCount =
                parameter.Name.EndsWith("Written", StringComparison.Ordinal)
                || parameter.Name.EndsWith("Consumed", StringComparison.Ordinal);
            if (!isCount)
            {
                flow.Stores.Mutate(
                    target.Value,
                    LibraryCalls.IsWriter(type) ? taint.At(AccessPath.Written) : taint,
                    call
                );
            }
        }
    }

    /// <summary>The member of a tuple, pair or anonymous type that goes with a parameter.</summary>
    public string MemberFilledBy(Use use)
    {
        var name = ParameterNameOf(use) ?? $"item{use.Position + 1}";
        return use.User.Method!.DeclaringType.Name.Contains("AnonymousType")
            ? name
            : char.ToUpperInvariant(name[0]) + name.Substring(1);
    }
}
