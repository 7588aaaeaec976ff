using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Flow;

/// <summary>Follows a library call whose operand is no secret itself, but holds one at some access path.</summary>
sealed class AccessPathFlow(Propagation flow)
{
    readonly KeyedFlow keys = new(flow);

    Universe Universe => flow.Universe;

    LibraryFlow Library => flow.Library;

    public void Pass(Use use, Effect effect, Taint taint, AccessPath path)
    {
        var call = use.User;
        var inner = taint.At(path.Rest);
        if (path.IsResult)
        {
            PassCallbackResult(use, effect, inner);
        }
        else if (path.IsKey || (path.IsHalfOfEntry && ReadsDictionary(use, effect)))
        {
            PassEntry(use, effect, taint, path);
        }
        else if (path == AccessPath.Written || path.IsInside)
        {
            PassService(use, effect, taint, path);
        }
        else if (use.Index == 0 && MemberAccess.ReadBy(call)?.Name == path.Name)
        {
            flow.Add(call, inner.Through(call));
        }
        else if (use.Index == 0 && call.Method!.Name == "Deconstruct")
        {
            foreach (var part in call.Inputs.Skip(1).Where(part => Library.MemberFilledBy(part) == path.Name))
            {
                flow.Stores.Mutate(part.Value, inner, call);
            }
        }
        else if (use.Position == 0 && MemberAccess.WrittenBy(call) is { } member)
        {
            flow.Stores.Store(member, taint, call);
        }
        else if (MakesText(call, effect))
        {
            flow.IfPrinted(path, () => Library.Pass(use, taint.At(null).AtMost(Strength.Content)));
        }
        else
        {
            PassItems(use, effect, taint, path);
        }
    }

    /// <summary>
    /// A service gives back its secret as text. An object that it gives back still only has the secret inside.
    /// </summary>
    public void TakeOut(Value result, Taint taint)
    {
        var type = TypeKinds.Unwrapped(result.Type);
        if (Universe.Kinds.Of(type) is TypeKind.Text or TypeKind.Scalar || type?.Name is "Uri" or "HttpContent")
        {
            Library.TaintResult(result, taint.At(null).AtMost(Strength.Content).Through(result));
        }
        else if (type is not null && !Universe.MayHavePlan(type))
        {
            Library.TaintResult(result, taint.At(AccessPath.Inside).Through(result));
        }
    }

    static bool ReadsDictionary(Use use, Effect effect) =>
        use.Index == 0
        && (
            use.User.Method!.Name is "get_Keys" or "get_Values"
            || (
                effect == Effect.Lookup
                && !use.ParameterType.Name.StartsWith("IEnumerable", StringComparison.Ordinal)
                && use.ParameterType is not GenericInstanceType { GenericArguments.Count: 1 }
            )
        );

    void PassEntry(Use use, Effect effect, Taint taint, AccessPath entry)
    {
        var call = use.User;
        var isInKeys = entry.Name == AccessPath.Keys.Name;
        if (!ReadsDictionary(use, effect))
        {
            // Whatever else is done with a dictionary sees it as pairs.
            Library.Pass(use, taint.At(AccessPath.Values with { Rest = entry.Rest }));
            return;
        }

        var readsKeys = call.Method!.Name == "get_Keys";
        var readsOtherHalf = isInKeys != readsKeys;
        var key = entry is { IsKey: true, KeyParameter: null } && call.Operands.Count > 1 ? call.Operands[1] : null;
        var readsOtherEntry = key?.Literal is { } literal && AccessPath.Key(literal).Name != entry.Name;
        if (readsOtherHalf || readsOtherEntry)
        {
            return;
        }

        var isFollowedAtCallers = key is not null && keys.ReadAtCallers(key, taint);
        if (!isFollowedAtCallers)
        {
            Library.Pass(use, taint.At(entry.Rest));
        }
    }

    void PassCallbackResult(Use use, Effect effect, Taint result)
    {
        var call = use.User;
        var onlyChooses =
            effect == Effect.Lookup
            && use.Index > 0
            && !call.Method!.Name.StartsWith("GetOr", StringComparison.Ordinal);
        if (onlyChooses)
        {
            flow.Add(call, result.At(null).AtMost(Strength.Choice));
        }
        else if (!Universe.Kinds.IsDelegate(use.ParameterType) && use.Index == 0)
        {
            // The operand is a collection of delegates, and the result is one of them or leads to them.
            flow.Add(call, result.Within(AccessPath.Result));
        }
        else if (call.Method!.Name is "ToDictionary" or "ToImmutableDictionary" or "ToFrozenDictionary")
        {
            // The first callback makes the keys, and the second the values.
            var half = use.Position == 1 ? AccessPath.Keys : AccessPath.Values;
            flow.Add(call, result.AtMost(Strength.Content).Within(half).Through(call));
        }
        else if (effect != Effect.None)
        {
            Library.TaintResult(call, (use.Position < 0 ? result : result.AtMost(Strength.Content)).Through(call));
        }
    }

    void PassService(Use use, Effect effect, Taint taint, AccessPath path)
    {
        var call = use.User;
        if (path.IsPrinted && TextBuilders.TakesAsText(use))
        {
            Library.Pass(use, taint.At(null));
        }

        if (use.Index != 0)
        {
            return;
        }

        var printsItself = call.Method!.Name == "ToString" && (path == AccessPath.Written || path.IsPrinted);
        if (printsItself || (path.IsInside && LibraryCalls.GivesBackInput(call.Method)))
        {
            TakeOut(call, taint);
        }
        else if (LibraryCalls.ReadsSetting(call.Method) && MayReadSecretSetting(call, taint.Since))
        {
            Library.Compute(use, taint.At(null).AtMost(Strength.Piece).Through(call));
        }
        else if (effect != Effect.None && MemberAccess.ReadBy(call) is { } read)
        {
            flow.Stores.Read(call, read.Name, taint);
        }
    }

    /// <summary>In a connection string, a secret stands under a secret's name, or where it was just put.</summary>
    static bool MayReadSecretSetting(Value read, Value? store)
    {
        if (read.Operands.ElementAtOrDefault(1)?.Literal is not { } key || CommonNames.IsMatch(key))
        {
            return true;
        }

        if (store is not { Method.Name: "set_Item" or "Add", Operands.Count: 3 })
        {
            return false;
        }

        // A key that is no literal may be any.
        var storedUnder = store.Operands[1].Literal;
        return storedUnder is null || storedUnder.Equals(key, StringComparison.OrdinalIgnoreCase);
    }

    bool MakesText(Value call, Effect effect)
    {
        var givesText = Universe.Kinds.Of(TypeKinds.Unwrapped(call.Type)) == TypeKind.Text;
        var readsWhole =
            effect is Effect.Unknown or Effect.Compose or Effect.Convert
            && CompilerNames.GetterName(call.Method!) is null;
        return effect is Effect.Append or Effect.Write
            || LibraryCalls.IsSerializer(call.Method!)
            || (readsWhole && givesText);
    }

    /// <summary>A collection holds what its items hold, so its methods hand the path on as it is.</summary>
    void PassItems(Use use, Effect effect, Taint taint, AccessPath path)
    {
        var call = use.User;
        var reachesLambda = flow.Callbacks.Pass(use, taint);
        var passesItems = effect switch
        {
            Effect.Unknown or Effect.Convert or Effect.Compose => true,
            Effect.Lookup => use.Index == 0,
            Effect.Project => !reachesLambda,
            _ => false,
        };

        // The half of a pair that holds the secret is read by its name, so this is the other one.
        var readsOtherHalf = TypeKinds.IsTuple(use.ParameterType) && use.Position < 0 && path.IsHalfOfEntry;
        if (!passesItems || readsOtherHalf || !(HoldsItems(use.ParameterType) || BecomesItem(use)))
        {
            return;
        }

        Library.FillArguments(use, taint);
        if (Universe.Kinds.Of(TypeKinds.Unwrapped(call.Type)) is TypeKind.Data or TypeKind.Collection)
        {
            flow.Add(call, taint.Through(call));
        }
    }

    bool HoldsItems(TypeReference type) =>
        Universe.Kinds.Of(type) == TypeKind.Collection
        || type.Name is "KeyValuePair`2" or "Lazy`1"
        || type.Name.Contains("Enumerator");

    bool BecomesItem(Use use) =>
        use.Position >= 0
        && use.User.Method!.Parameters[use.Position].ParameterType.IsGenericParameter
        && use.User.Type is { } result
        && HoldsItems(result);
}
