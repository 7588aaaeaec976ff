using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Plans the masks for objects that a log gets whole, where only the running program knows what they hold.</summary>
sealed class LoggedObjects(SecretAnalysis analysis, Exclusivity exclusivity, Plan plan)
{
    Universe Universe => analysis.Universe;

    /// <summary>
    /// What an open <c>T</c> holds is known only at run time, so the serializer masks whatever it finds. So is whether
    /// options that were made to redact still do.
    /// </summary>
    public void PlanSerializers()
    {
        var open = analysis
            .Serializers.All.Where(serialized => serialized.MayHide && IsOnlyLogged(serialized))
            .Select(serialized => MaskPlacement.MaskSerialized(serialized, Universe, isForLog: true));
        var redacting = analysis
            .Serializers.Redacting.Where(IsOnlyLogged)
            .Select(serialized => MaskPlacement.RedactOptionsOf(serialized.Use.User, Universe))
            .OfType<Edit>();
        plan.Add(open.Concat(redacting));
    }

    /// <summary>A <c>&lt;LogMethod&gt;</c> that serializes an object, or reads it by reflection, gets a masked copy.</summary>
    public void PlanLogMethods()
    {
        var rules = plan.Options.LogMethods;
        var contents = new HiddenContents(analysis, library: "", withChosen: true);
        var takesApart = new Reachability<MethodDefinition>(Callees, CallsSerializer);
        var calls =
            rules.Count == 0
                ? []
                : analysis.Index.CallsNamed(
                    name => rules.Exists(rule => rule.NamesWholeType || rule.MatchesName(name)),
                    analysis.Sinks.HasRule
                );
        foreach (var call in calls.Where(call => call.Method is not null && !analysis.IsReviewed(call.Graph.Method)))
        {
            // What cannot be read may do anything, but the framework's methods only call ToString.
            var targets = analysis.Solver.Dispatch.TargetsOf(call);
            var mayTakeApart =
                targets.Count == 0 ? !Universe.IsFramework(call.Method!.DeclaringType) : targets.Any(takesApart.Holds);
            var arguments = mayTakeApart
                ? call.Inputs.Where(input => input.Position >= 0).SelectMany(Templates.ItemsOf)
                : [];
            foreach (var argument in arguments.Where(argument => !argument.Value.Original.IsConstant))
            {
                PlanCopy(call, argument, contents);
            }
        }
    }

    static bool CallsSerializer(MethodDefinition method) =>
        method.Body.Instructions.Any(instruction =>
            instruction.Operand is MethodReference called && Library.IsSerializer(called)
        );

    void PlanCopy(Value call, Use argument, HiddenContents contents)
    {
        var type = Operands.TypeOf(argument)!;
        var hidden = contents.FirstIn(argument.Value.ObjectType);
        if (
            (hidden is null && !contents.IsOpen(argument.Value.ObjectType))
            || !Universe.CanBox(type)
            || Universe.Kinds.IsDelegate(type)
        )
        {
            return;
        }

        // An object that is no plain data becomes a text, for which the parameter must have room.
        var user = argument.User;
        var fit =
            Operands.FitOf(argument, Universe) is var found && found is Fit.AsItIs or Fit.ByTypeArgument
                ? found
                : Fit.None;
        plan.Add([
            new CopyForLog(user.Graph.Method, user.Instruction!, user == call ? argument.Position : -1, type, fit),
        ]);
        if (hidden is null)
        {
            return;
        }

        var method = call.Graph.Method;
        var name = Chain.NameOf(call.Method!);
        var secret = new LoggedSecret(
            hidden.Name,
            call.Method!,
            $"{hidden.Member} → {name}",
            analysis.Index.UserMethodOf(method),
            SourceLocator.Of(method, call.Instruction)
        )
        {
            Route = $"{hidden.Name} → {name}",
        };
        if (fit != Fit.None || HasOnlyStoredMembers(Universe.Kinds.InnermostOf(type)))
        {
            plan.MaskedCalls.Add(secret);
        }
        else
        {
            plan.Diagnostics.Add(Catalog.LoggedWhereNoCopyFits(secret));
        }
    }

    bool HasOnlyStoredMembers(TypeReference? type) =>
        Universe.Resolve(type) is { IsAbstract: false } known
        && !KnownTypes.Disposables.Covers(known, Universe)
        && analysis.Marks.Of(known).InstanceMembers().All(member => member is { IsPublic: true, Field: not null });

    IEnumerable<MethodDefinition> Callees(MethodDefinition method)
    {
        var dispatch = analysis.Solver.Dispatch;
        var called = analysis
            .Index.GraphOf(method)
            .Values.Where(value => value.Method is not null)
            .SelectMany(call => dispatch.TargetsOf(call));
        var steps = method
            .DeclaringType.NestedTypes.SelectMany(type => type.Methods)
            .Where(step => step.HasBody && analysis.Index.StarterOf(step) == method);
        return [.. called, .. steps];
    }

    bool IsOnlyLogged(SerializedObject serialized) =>
        serialized.CanCopy
        && serialized.Use.User.Graph.Method.Module == Universe.Module
        && exclusivity.IsOnlyPrinted(serialized.Use.User, staysNonNull: true);
}
