using Redacted.Analysis.Configuration;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Reads one generated method in order. Each tag is a chain of getters, and then a call that takes the value.
/// <code>
/// state.TagArray[0] = new("user.Address.Zip", user?.Address?.Zip);
/// </code>
/// </summary>
sealed class FlattenedTags(MethodDefinition method, Universe universe, TypePlans types)
{
    // A getter may be declared by a base of the type that hides its member.
    readonly HashSet<TypeDefinition?> typesMet =
    [
        .. method.Parameters.Select(parameter => universe.Resolve(parameter.ParameterType)),
    ];

    // The first hidden member in the chain that is being read.
    HiddenTag? hidden;

    public List<Edit> Plan()
    {
        var edits = new List<Edit>();
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.Operand is not MethodReference call)
            {
                continue;
            }

            if (CompilerNames.GetterName(call) is { } member && universe.MayHavePlan(call.DeclaringType))
            {
                ReadGetter(call, member);
            }
            else if (hidden is not null && WritesTag(call))
            {
                var last = call.Parameters.Count - 1;
                edits.Add(
                    new MaskOperand(
                        method,
                        instruction,
                        last,
                        universe.Module.TypeSystem.Object,
                        Fit.AsItIs,
                        hidden.Treatment
                    )
                );
                hidden = null;
            }
            else if (HandsValueToOthers(call))
            {
                hidden = null;
            }
        }

        return edits;
    }

    static bool WritesTag(MethodReference call) =>
        call is { Name: ".ctor", DeclaringType.Name: "KeyValuePair`2" } or { Name: "AddTag" };

    // Microsoft's redactor, or the user's tag provider, decides what becomes of such a value.
    static bool HandsValueToOthers(MethodReference call) =>
        call.Parameters.Any(parameter => parameter.ParameterType.Name is "DataClassificationSet" or "ITagCollector");

    void ReadGetter(MethodReference getter, string member)
    {
        var treatment = TreatmentOf(universe.Resolve(getter.DeclaringType), member);
        typesMet.Add(universe.Resolve(Generics.ResultOf(getter)));
        if (hidden is null && treatment is not null)
        {
            hidden = new HiddenTag(member, treatment);
        }
        else if (hidden is not null && hidden.Member != member)
        {
            // What lies inside a hidden member gets its plain mask.
            hidden = hidden with { Treatment = new Treatment(hidden.Treatment.Mask) };
        }
    }

    Treatment? TreatmentOf(TypeDefinition? declaring, string member) =>
        typesMet
            .Append(declaring)
            .Where(type => universe.SelfAndBases(type).Contains(declaring))
            .Select(type => types.Of(type!).TreatmentOf(member))
            .OrderByDescending(treatment => treatment, Treatment.ByStrictness)
            .FirstOrDefault();

    sealed record HiddenTag(string Member, Treatment Treatment);
}
