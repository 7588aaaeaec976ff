using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Sources;

/// <summary>
/// Makes sources of the parameters and results that are hidden.
/// <code>
/// void SignIn([Redacted] string word);      // A secret in each implementation, and in what each caller passes.
/// [return: Redacted] string NextCode();     // A secret at each call, and in what each implementation returns.
/// </code>
/// </summary>
sealed class MethodSources(Solver solver, MarkReader marks, ValueSources sources, RecordedFlows record)
{
    readonly OtherCopies copies = new(solver);

    CodeIndex Index => solver.Index;

    Universe Universe => solver.Universe;

    public void Seed()
    {
        foreach (var type in Universe.Module.GetTypes().Concat(Index.LibraryTypes))
        {
            var mayInherit =
                type.Interfaces.Any(contract => Universe.MayHavePlan(contract.InterfaceType))
                || (type.BaseType is { } parent && Universe.MayHavePlan(parent));
            foreach (var method in type.Methods.Where(method => !CompilerNames.IsSynthesized(method)))
            {
                List<MethodDefinition> declarations = mayInherit ? [.. solver.Dispatch.DeclarationsOf(method)] : [];
                SeedMarks(method, declarations);
            }
        }

        foreach (
            var site in Index.CallsNamed(marks.Values.MayHideResult, call =>
                marks.Values.ImpliedForResult(call) is not null
            )
        )
        {
            var call = (MethodReference)site.Instruction!.Operand;
            SeedResult(Universe.Resolve(call)!, marks.Values.ImpliedForResult(call)!, [.. Dispatch.SitesOf(site)]);
        }

        // A rule holds within the method, and for later projects, also where this one never calls it.
        foreach (
            var method in Universe
                .Types.SelectMany(type => type.Methods)
                .Where(method => marks.Values.MayHideResult(method.Name))
        )
        {
            if (marks.Values.ImpliedForResult(method) is { IsGuess: false } hiding)
            {
                SeedResult(method, hiding, solver.Dispatch.CallsOf(method));
            }
        }
    }

    void SeedMarks(MethodDefinition method, List<MethodDefinition> declarations)
    {
        if (marks.Values.MarkOnResult(method, declarations) is { } mark)
        {
            SeedResult(method, mark, solver.Dispatch.CallsOf(method));
        }

        if (!method.HasParameters || LogSinks.IsGeneratedLogMethod(method))
        {
            return;
        }

        foreach (var parameter in method.Parameters)
        {
            // A constructor's marks are its type's. A guess in another project is that project's to make.
            var hiding = marks.Values.OfParameter(parameter, declarations);
            var isLeftToOthers =
                hiding is null
                || (method.IsConstructor && hiding.Reason == Reason.Mark)
                || (hiding.IsGuess && method.Module != Universe.Module);
            if (!isLeftToOthers)
            {
                SeedParameter(method, parameter, hiding!);
            }
        }
    }

    void SeedParameter(MethodDefinition method, ParameterDefinition parameter, Hiding hiding)
    {
        var isOurs = method.Module == Universe.Module;
        var taint = sources.TaintOf(
            $"{CompilerNames.Spell(method)}({parameter.Name})",
            parameter.Name,
            hiding,
            isListed: isOurs
        );
        if (isOurs && method.HasBody)
        {
            solver.Add(Index.GraphOf(method).Argument(parameter.Sequence), taint);
        }

        if (isOurs && !hiding.IsGuess)
        {
            record.Receives(method, parameter.Sequence, taint, parameter.ParameterType);
        }

        var isOut = parameter.IsOut && parameter.ParameterType.IsByReference;
        var calls = hiding.IsGuess && !isOut ? [] : solver.Dispatch.CallsOf(method);
        foreach (var call in calls.Where(call => call.DelegateTarget is null))
        {
            var use = call.Inputs.Single(input => input.Position == parameter.Index);
            if (parameter.ParameterType.IsByReference && !parameter.IsIn)
            {
                solver.Mutations.Mutate(use.Value, taint, call);
            }
            else
            {
                TaintOtherCopies(use, taint);
            }
        }

        if (isOurs && isOut && method.HasBody)
        {
            var stores = Index
                .GraphOf(method)
                .Argument(parameter.Sequence)
                .OperationsOnIt()
                .Where(user => user.IsIndirectStore);
            stores.ToList().ForEach(store => TaintOtherCopies(store.Inputs.Last(), taint));
        }
    }

    void SeedResult(MethodDefinition method, Hiding hiding, List<Value> calls)
    {
        var taint = sources.TaintOf($"{CompilerNames.Spell(method)}()", CompilerNames.WrittenName(method), hiding);
        calls.ForEach(call => solver.Transfers.DeliverTo(new Slot.Result(), call, taint));
        if (method.Module != Universe.Module || hiding.IsGuess)
        {
            return;
        }

        record.Gives(new Exit(method, new Slot.Result(), taint));
        foreach (var returned in method.HasBody ? Index.ReturnedBy(method) : [])
        {
            TaintOtherCopies(returned, taint);
        }
    }

    /// <summary>What goes into a hidden parameter or result is a secret in its other uses too.</summary>
    void TaintOtherCopies(Use use, Taint taint)
    {
        foreach (var origin in use.Value.Originals().Where(origin => !origin.IsConstant && !origin.IsSelf))
        {
            copies.Taint(origin, use, use.User, taint);
        }
    }
}
