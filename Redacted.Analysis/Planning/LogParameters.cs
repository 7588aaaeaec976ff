using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans the masks for the parameters of a <c>[LoggerMessage]</c> method that are marked, or have a secret's name.
/// </summary>
static class LogParameters
{
    public static void Plan(SecretAnalysis analysis, Plan plan, LogCallsMode mode)
    {
        foreach (var (parameter, treatment) in analysis.Marks.LogParameters)
        {
            var method = (MethodDefinition)parameter.Method;
            if (!method.HasBody || analysis.IsReviewed(method))
            {
                continue;
            }

            var name = $"parameter '{parameter.Name}'";
            var secret = new LoggedSecret(
                name,
                method,
                $"{parameter.Name} → {method.Name}",
                method,
                SourceLocator.Of(method)
            );
            if (mode == LogCallsMode.Warn)
            {
                plan.Diagnostics.Add(Catalog.LoggedByName(secret));
                continue;
            }

            var loads = analysis.Index.GraphOf(method).Argument(parameter.Sequence).Uses.ConvertAll(use => use.User);
            if (
                !Operands.TakesString(parameter.ParameterType)
                || loads.Exists(load => load.Kind != ValueKind.Load || Variables.IsAddress(load.Instruction!))
            )
            {
                plan.Diagnostics.Add(Catalog.LoggedWhereNoMaskFits(secret));
                continue;
            }

            // The generated code reads its parameters only once it knows that the level is on.
            var mask = treatment.IsOmitted ? new Treatment(treatment.Mask) : treatment;
            plan.Add(loads.Select(load => new MaskResult(method, load.Instruction!, mask)));
            plan.MaskedParameters.Add(parameter);
            plan.MaskedCalls.Add(secret);
        }
    }
}
