using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Recognises JSON options on which the user has called <c>Redact()</c>. What a serializer writes with them is masked
/// already, and so is no source. They must redact on every path.
/// </summary>
sealed class RedactingOptions(CodeIndex code, Dispatch dispatch)
{
    const int MostSteps = 6;

    public bool AreGivenTo(Value call) =>
        call.Inputs.Any(input =>
            input.Position > 0 && IsJsonSetting(input.ParameterType) && Redacts(input.Value, MostSteps)
        );

    static bool IsJsonSetting(TypeReference type) =>
        type.Namespace.StartsWith("System.Text.Json", StringComparison.Ordinal);

    static bool IsRedactCall(Value value) =>
        value.Method is { Name: "Redact", DeclaringType.Name: "RedactedJsonExtensions" };

    /// <summary>
    /// Finds <c>options.Redact();</c> as a statement that no branch parts from the making of the options, and that
    /// comes before they are used or copied.
    /// </summary>
    static bool IsRedactedAtOnce(Value creation)
    {
        if (creation.Code != Code.Newobj)
        {
            return false;
        }

        var first = creation
            .Graph.Values.Where(call => call.Block == creation.Block && (IsRedactCall(call) || UsesOrCopies(call)))
            .FirstOrDefault(call => call.Operands.Any(operand => StandsFor(operand.Original, creation)));
        return first is not null && IsRedactCall(first);
    }

    // As in: options = new(); options.Redact();
    static bool StandsFor(Value value, Value creation)
    {
        if (MemberAccess.ReadBy(value) is not { IsStaticOrOnSelf: true } read || value.Id < creation.Id)
        {
            return value == creation;
        }

        return creation.Uses.Exists(use =>
            MemberAccess.WrittenBy(use.User) is { IsStaticOrOnSelf: true } written
            && written.Name == read.Name
            && written.Declaring.FullName == read.Declaring.FullName
        );
    }

    /// <summary>Whether the value has passed through a variable that other code may replace by <c>ref</c>.</summary>
    static bool MayBeReplaced(Value value)
    {
        var variables = value.CopyChain().ConvertAll(copy => copy.Variable);
        return value.Graph.Values.Exists(load =>
            load.Kind == ValueKind.Load && Variables.IsAddress(load.Instruction!) && variables.Contains(load.Variable)
        );
    }

    static bool UsesOrCopies(Value call) =>
        call.Code == Code.Newobj || call.Method?.DeclaringType.Name == "JsonSerializer";

    bool Redacts(Value settings, int stepsLeft) =>
        stepsLeft > 0
        && !MayBeReplaced(settings)
        && code.OriginsOf(settings).All(origin => OriginRedacts(origin, stepsLeft - 1));

    bool MayBeReplaced(TypeDefinition type, string member) =>
        code.Of(member)
            .Any(mention =>
                Variables.IsAddress(mention.Instruction) && code.Universe.Resolve(mention.Member.DeclaringType) == type
            );

    bool OriginRedacts(Value origin, int stepsLeft)
    {
        if (IsRedactCall(origin) || IsRedactedAtOnce(origin))
        {
            return true;
        }

        var suppliers = SuppliersOf(origin).ToList();
        return suppliers.Count > 0 && suppliers.TrueForAll(supplier => Redacts(supplier, stepsLeft));
    }

    IEnumerable<Value> SuppliersOf(Value origin)
    {
        var member = MemberAccess.ReadBy(origin);
        var takesOneOperand = origin.Operands.Count == 1;

        // A context is made from options, and a type's contract is read from a context.
        var isContract = member is not null && origin.Type?.Name == "JsonTypeInfo`1";
        if (takesOneOperand && (isContract || origin.Code == Code.Newobj))
        {
            return origin.Operands;
        }

        if (member is not null && code.Universe.Resolve(member.Declaring) is { } type && code.Covers(type))
        {
            var stores = code.StoresTo(type, member.Name).ToList();
            if (stores.Count > 0)
            {
                // To a serializer, null means the default options.
                var holdsWhatWasStored =
                    DefiniteAssignment.Holds(origin, type, stores) && !MayBeReplaced(type, member.Name);
                return holdsWhatWasStored ? stores.Select(store => store.Operands.Last()) : [];
            }
        }

        if (origin.Method is not null && origin.Code != Code.Newobj && dispatch.HasOneTarget(origin))
        {
            var helper = code.GraphOf(dispatch.TargetsOf(origin)[0]);
            return helper.Returns.SelectMany(exit => exit.Operands);
        }

        return [];
    }
}
