using Redacted.Fody.Derivation;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Flow;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>Warns where a hidden member's value can be shown to reach a logger as it is, or as part of a text.</summary>
static class DirectLogging
{
    public static void Check(TypeFlow flow, Derivations derivations, TypePlans types)
    {
        var warned = new HashSet<Instruction>();
        foreach (var method in flow.OwnMethods.Where(method => !derivations.Marks.IsReviewed(method)))
        {
            foreach (var output in derivations.Summaries.Of(method).Outputs)
            {
                if (
                    output.Key.Target is LogCall log
                    && output
                        .Value.Ways.Keys.Select(origin => HiddenName(origin, method))
                        .FirstOrDefault(name => name is not null)
                        is { } member
                    && warned.Add(log.Call)
                )
                {
                    derivations.Diagnostics.Add(Catalog.LoggedDirectly(member, log.Method, log.Call));
                }
            }
        }

        string? HiddenName(Origin origin, MethodDefinition method) =>
            origin switch
            {
                { Kind: OriginKind.Member } => IfHidden((TypeDefinition)origin.Target!, origin.Name!),
                { Kind: OriginKind.Part, Index: 0 } when method.HasThis => IfHidden(method.DeclaringType, origin.Name!),
                { Kind: OriginKind.Argument }
                    when Variables.Parameter(method.Body, origin.Index) is var parameter
                        && flow.Marks.Parameters.ContainsKey(parameter) => CompilerNames.Spell(
                    method.DeclaringType,
                    parameter.Name
                ),
                _ => null,
            };

        string? IfHidden(TypeDefinition type, string name) =>
            types.Of(type) is var plan
            && plan.Hidden.ContainsKey(name)
            && plan.Marks.Find(name)?.Type.Is("Redacted", "Secret`1") != true
                ? plan.Describe(name)
                : null;
    }
}
