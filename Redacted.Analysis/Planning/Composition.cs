using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Sees how a method puts texts, arrays and tuples together from parts, for each of which a mask could stand.</summary>
sealed class Composition(CodeIndex code, Composers composers)
{
    /// <summary>The object that a builder's fluent calls, and the views of an array, all stand for.</summary>
    public Value ObjectOf(Value value)
    {
        var current = value.Original;
        while (StandsForFirstOperand(current))
        {
            current = current.Operands[0].Original;
        }

        return current;
    }

    /// <summary>Everything that is added to an object after it was made, by any of its names.</summary>
    public IEnumerable<Use> AdditionsTo(Value creation) =>
        creation
            .OperationsOnIt(StandsForFirstOperand)
            .Where(AddsToFirstOperand)
            .SelectMany(user => user.Inputs.Skip(1));

    /// <summary>
    /// Whether the instruction adds its other operands to the object that is its first, and tells nothing of it.
    /// </summary>
    public bool AddsToFirstOperand(Value user)
    {
        if (user.IsIndirectStore)
        {
            return true;
        }

        // A struct's constructor may be called on the address of a variable.
        return user.Code != Code.Newobj
            && composers.RoleOf(user) switch
            {
                Role.Append => true,
                Role.Insert => user.Uses.Count == 0,
                Role.Compose or Role.View => user.Method!.Name == ".ctor",
                _ => false,
            };
    }

    public bool StandsForFirstOperand(Value call) =>
        call.Code != Code.Newobj
        && call.Operands.Count > 0
        && call.Type is not null
        && composers.RoleOf(call) switch
        {
            Role.View => true,
            Role.Append => call.Type.Name == call.Method!.DeclaringType.Name,
            _ => false,
        };

    /// <summary>Whether the operand can be read in the result, or in the object that is being built.</summary>
    public bool IsPart(Use use) =>
        use.User.IsIndirectStore
            ? use.Index == use.User.Operands.Count - 1
            : use.User.Method is not null && composers.IsPart(use);

    /// <summary>The objects that get what is added to the target: itself, and those that it writes into.</summary>
    /// <returns>Null unless this method made them all.</returns>
    public List<Value>? OwnObjectsBehind(Value target)
    {
        var targets = composers.DestinationsOf(target).Prepend(target);
        var creations = targets.Select(ObjectOf).SelectMany(code.OriginsOf).Select(ObjectOf).ToList();
        return creations.TrueForAll(creation => IsNew(creation) || creation.Code == Code.Ldnull) ? creations : null;
    }

    /// <summary>The lambda that a delegate stands for. The compiler may keep the delegate in a field of its own.</summary>
    public MethodDefinition? LambdaBehind(Value callback)
    {
        var made = callback
            .Originals()
            .Where(origin => origin is not { Code: Code.Ldsfld, CapturedVariable: not null })
            .ToList();
        return made.Count == 1 && made[0].DelegateTarget is { } target && CompilerNames.IsLambda(target)
            ? code.Universe.Resolve(target)
            : null;
    }

    public static bool IsNew(Value value) =>
        value.Code is Code.Newobj or Code.Newarr || value is { Kind: ValueKind.Assignment, Operands.Count: 0 };
}
