using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;
using Redacted.Formats;

namespace Redacted.Analysis.Sources;

/// <summary>Makes sources of what the referenced projects have recorded.</summary>
/// <param name="solver">The analysis.</param>
/// <param name="seedMember">Makes a source of each read of a member.</param>
sealed class EarlierProjects(Solver solver, Action<TypeDefinition, string, Taint> seedMember)
{
    readonly Dictionary<ModuleDefinition, List<ModuleDefinition>> references = [];

    Universe Universe => solver.Universe;

    public void Seed()
    {
        foreach (var project in Universe.EarlierProjects)
        {
            var entries = Universe
                .MetadataOf(project, RecordedFlow.Key)
                .Select(text => FlowEntry.Read(RecordedFlow.Parse(text), Universe));
            foreach (var entry in entries.OfType<FlowEntry>())
            {
                Seed(entry, project);
            }
        }
    }

    void Seed(FlowEntry entry, ModuleDefinition project)
    {
        var taint = new Taint(solver.Always, entry.Source, entry.Strength, entry.Place.Path)
        {
            IsDoubtful = entry.IsDoubtful,
        };
        switch (entry.Kind, entry.Place.Slot)
        {
            case (FlowKind.Holds, _):
                seedMember(entry.Type, entry.Member, taint);
                break;
            case (FlowKind.Gives, var slot) when entry.Method is { } method:
                solver.Exits.DeliverToCalls(new Exit(method, slot, taint));
                break;
            case (FlowKind.Receives, Slot.Argument argument) when entry.Method is { } method:
                SeedImplementations(method, argument.Index, entry.Passed, project, taint);
                break;
        }
    }

    void SeedImplementations(
        MethodDefinition declared,
        int argument,
        string passed,
        ModuleDefinition caller,
        Taint taint
    )
    {
        foreach (var method in solver.Dispatch.ImplementationsOf(declared))
        {
            var type = method.Parameters[method.HasThis ? argument - 1 : argument].ParameterType;
            var takesIt =
                passed == ""
                || type.ContainsGenericParameter
                || type.Name == passed
                || type.MetadataType == MetadataType.Object;
            var isOurs = method.Module == Universe.Module;
            if (takesIt && (isOurs || MeetOnlyHere(caller, method, declared)))
            {
                var source = taint.Source! with { IsNewThere = !isOurs };
                var trail = new Trail(null, CompilerNames.Spell(declared), null);
                solver.Add(
                    solver.Index.GraphOf(method).Argument(argument),
                    taint with
                    {
                        Source = source,
                        Trail = trail,
                    }
                );
            }
        }
    }

    /// <summary>
    /// Two projects that do not know each other meet in the program. An implementation also meets its caller anew in a
    /// subtype that inherits it.
    /// </summary>
    bool MeetOnlyHere(ModuleDefinition caller, MethodDefinition implementation, MethodDefinition declared)
    {
        if (Knows(implementation.Module, caller) && implementation.Module != caller)
        {
            return false;
        }

        var strangers = solver
            .Dispatch.TypesRunning(declared, [implementation])
            .Where(type => !Knows(caller, type.Module));
        return strangers.Any(type => type.Module == Universe.Module || Universe.Module.EntryPoint is not null);
    }

    bool Knows(ModuleDefinition project, ModuleDefinition other) =>
        project == other || references.GetOrAdd(project, Universe.EarlierProjectsOf).Contains(other);
}
