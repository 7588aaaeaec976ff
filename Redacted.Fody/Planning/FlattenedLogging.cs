using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>
/// Plans the masks in methods that Microsoft's generator writes for <c>[LogProperties]</c>. They log each member as a tag of
/// its own, so at run time no logger can tell which type it came from.
/// </summary>
static class FlattenedLogging
{
    public static IEnumerable<MethodPlan> Plan(Universe universe, TypePlans types, MarkReader marks) =>
        !universe.Module.AssemblyReferences.Any(reference =>
            reference.Name == "Microsoft.Extensions.Telemetry.Abstractions"
        )
            ? []
            : universe
                .Types.SelectMany(type => type.Methods)
                .Where(method =>
                    method.HasBody
                    && method.Parameters.Any(parameter =>
                        parameter.Has("Microsoft.Extensions.Logging", "LogPropertiesAttribute")
                    )
                    && !marks.IsReviewed(method)
                )
                .Select(method => new MethodPlan(method, []) { Tags = [.. TagsOf(method, universe, types)] })
                .Where(plan => plan.Tags.Count > 0);

    // state.TagArray[0] = new("user.Address.Zip", user?.Address?.Zip);
    static IEnumerable<MaskedTag> TagsOf(MethodDefinition method, Universe universe, TypePlans types)
    {
        var holders = new HashSet<TypeDefinition?>(
            method.Parameters.Select(parameter => universe.Resolve(parameter.ParameterType))
        );
        (string Name, Treatment Treatment)? pending = null;
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.Operand is not MethodReference call)
            {
                continue;
            }

            if (
                CompilerNames.GetterName(call) is { } name
                && universe.MayHavePlan(call.DeclaringType)
                && universe.Resolve(call.DeclaringType) is { } declaring
            )
            {
                var treatment = holders
                    .Append(declaring)
                    .Where(holder => universe.SelfAndBases(holder).Contains(declaring))
                    .Select(holder => types.Of(holder!).TreatmentOf(name))
                    .OrderByDescending(found => found?.Strictness ?? long.MinValue)
                    .First();
                holders.Add(universe.Resolve(Generics.ResultOf(call)));

                // What lies inside a hidden member gets its plain mask.
                pending = pending is { } outer
                    ? outer.Name == name
                        ? outer
                        : (outer.Name, new Treatment(outer.Treatment.Mask))
                    : treatment is null
                        ? null
                        : (name, treatment);
            }
            else if (
                call is { Name: ".ctor", DeclaringType.Name: "KeyValuePair`2" } or { Name: "AddTag" }
                && pending is { } hidden
            )
            {
                pending = null;
                yield return new MaskedTag(instruction, hidden.Treatment);
            }
            else if (
                call.Parameters.Any(parameter =>
                    parameter.ParameterType.Name is "DataClassificationSet" or "ITagCollector"
                )
            )
            {
                // The value goes to Microsoft's redactor, or to the user's tag provider.
                pending = null;
            }
        }
    }
}
