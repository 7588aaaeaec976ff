using Redacted.Analysis.Diagnostics;
using Redacted.Audit.Findings;
using Redacted.Audit.Loading;

namespace Redacted.Audit;

/// <summary>Reads built programs, and runs none of their code.</summary>
public static class Auditor
{
    public static AuditResult Run(IEnumerable<ProgramFiles> programs)
    {
        var result = new AuditResult();
        var rules = new SharedRules();
        var seen = new HashSet<(Guid, bool)>();
        foreach (var program in programs)
        {
            Audit(program, rules, seen, result);
        }

        // A rule may match in the assembly that could not be read.
        result.Gaps.AddRange(result.Failures.Count == 0 ? rules.Idle() : []);
        return result;
    }

    static void Audit(ProgramFiles program, SharedRules rules, HashSet<(Guid, bool)> seen, AuditResult result)
    {
        using var loader = new AssemblyLoader(program.Own.Concat(program.References));
        var assemblies = new List<OwnAssembly>();
        foreach (var path in program.Own)
        {
            Attempt(path, result, () => assemblies.Add(new OwnAssembly(loader.OpenWithSymbols(path))));
        }

        var candidates = new MemberCandidates();
        assemblies.ForEach(assembly => Attempt(assembly.File, result, () => candidates.ReadNames(assembly)));
        assemblies.ForEach(assembly => Attempt(assembly.File, result, () => candidates.Plan(assembly)));

        // Programs of one solution share their libraries. Another build under the same name counts by itself.
        foreach (var assembly in assemblies.Where(own => seen.Add((own.Module.Mvid, own.IsWoven))))
        {
            Attempt(assembly.File, result, () =>
            {
                result.Assemblies.Add(
                    new AuditedAssembly(assembly.Name, assembly.File, assembly.IsWoven, assembly.Hidden)
                );
                rules.Add(assembly);
                result.Gaps.AddRange(Gaps.In(assembly));
                result.Candidates.AddRange(candidates.LoggedIn(assembly));
                result.Candidates.AddRange(OwnLoggers.In(assembly));
            });
        }

        result.Outputs.AddRange(new Outputs(program, assemblies).All());
        result.MissingReferences.UnionWith(assemblies.SelectMany(assembly => loader.MissingFor(assembly.Module)));
    }

    // A damaged or obfuscated assembly can fail in any way, and must not stop the others.
    static void Attempt(string file, AuditResult result, Action step)
    {
        try
        {
            step();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            var cause = exception switch
            {
                BadImageFormatException => "this is not a .NET assembly, or it is damaged",
                DiagnosticException refusal => refusal.Diagnostic.Message,
                _ => $"it cannot be analysed, and may be damaged or obfuscated: {exception.Message}",
            };
            if (!result.Failures.Exists(failure => failure.File == file))
            {
                result.Failures.Add((file, cause));
            }
        }
    }
}
