using Redacted.Fody.Derivation;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Flow;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>Plans the masks in hand-written printing methods, and refuses any use of a hidden member that it cannot mask.</summary>
sealed class MethodPlanner(Derivations derivations, TypePlans types, RecordLayouts layouts)
{
    public IEnumerable<MethodPlan> Plan(TypeFlow flow) =>
        flow
            .Marks.Type.Methods.Where(method =>
                method.HasBody
                && PrintingMethods.Includes(method)
                && !layouts.IsCompilers(method)
                && !derivations.Marks.IsReviewed(method)
            )
            .Select(method => Plan(method, flow))
            .Where(plan => plan.Reads.Count > 0);

    MethodPlan Plan(MethodDefinition method, TypeFlow flow)
    {
        var graph = new ValueGraph(method, derivations.Universe);
        var network = new Network(graph, derivations.Universe);
        var uses = new TextUses(graph);
        var plan = new MethodPlan(method, []);
        var hiddenReads = new HashSet<Value>();
        var refused = new HashSet<string>();
        foreach (var value in graph.Values)
        {
            if (MemberAccess.ReadBy(value) is not { } read)
            {
                continue;
            }

            var holders = network
                .Holders(read.Receiver, read.Declaring)
                .Prepend(read.Receiver is not null && network.IsSelf(read.Receiver) ? method.DeclaringType : null);
            if (
                holders
                    .OfType<TypeDefinition>()
                    .Select(types.Of)
                    .FirstOrDefault(holder => holder.Hidden.ContainsKey(read.Name))
                is not { } type
            )
            {
                continue;
            }

            hiddenReads.Add(value);
            if (uses.EditsFor(value) is { } edits)
            {
                plan.Reads.Add(new MaskedRead(value.Instruction!, type.TreatmentOf(read.Name)!, edits));
            }
            else
            {
                Refuse(type.Describe(read.Name), value.Instruction);
            }
        }

        // What is left reaches the text by another road: a helper, a lambda, or "this" in other code's hands.
        var rest = derivations
            .Summaries.With(graph, hiddenReads)
            .Outputs.Where(output => output.Key.Kind != OutputKind.Member)
            .SelectMany(output => output.Value.Ways)
            .Select(origin => flow.Of(method, origin.Key, origin.Value))
            .ToList();
        derivations.Settle();
        if (rest.Select(taint => taint?.Outgoing).FirstOrDefault(source => source is not null) is { } leaked)
        {
            Refuse(leaked.Name, null);
        }

        return plan;

        void Refuse(string member, Instruction? at)
        {
            if (refused.Add(member))
            {
                derivations.Diagnostics.Add(Catalog.UsedInPrinting(method, member, at));
            }
        }
    }
}
