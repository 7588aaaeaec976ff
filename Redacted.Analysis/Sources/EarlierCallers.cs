using Redacted.Analysis.Flow;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Sources;

/// <summary>
/// Follows a secret that this project gives back to an earlier one, whose build could not know of it. That code cannot
/// be changed from here, so a log call there gets a warning.
/// <code>
/// log.LogInformation(tokens.Make(user));                        // In Domain, which declares ITokens.
/// class Tokens : ITokens { string Make(User u) => u.Pw; }       // In this project.
/// </code>
/// </summary>
sealed class EarlierCallers(Solver solver, MarkReader marks)
{
    bool hasTheirCode;

    Universe Universe => solver.Universe;

    public void Give(Exit exit)
    {
        var isGiven = exit.Slot is Slot.Result or Slot.Argument && exit.Taint.HasContent;
        if (!isGiven || exit.Method.Module != Universe.Module || !ImplementsEarlierMethod(exit))
        {
            return;
        }

        IncludeTheirCode();
        var taint = exit.Taint with
        {
            Context = solver.Always,
            Source = exit.Taint.Source! with { IsNewThere = true },
            Condition = null,
            Path = Keys.WithoutArguments(exit.Taint.Path),
        };
        foreach (
            var call in solver.Dispatch.CallsOf(exit.Method).Where(call => call.Graph.Method.Module != Universe.Module)
        )
        {
            solver.Transfers.DeliverTo(exit.Slot, call, taint.Through(call));
        }
    }

    // Where the earlier project has the mark, its own build has seen to its log calls.
    bool ImplementsEarlierMethod(Exit exit) =>
        solver
            .Dispatch.DeclarationsOf(exit.Method)
            .Any(declared =>
                declared.Module != Universe.Module
                && Universe.MayHavePlan(declared.DeclaringType)
                && solver.Exits.CountsForBase(declared.DeclaringType, exit.Taint.Evidence)
                && !IsHidden(declared)
            );

    bool IsHidden(MethodDefinition declared) =>
        CompilerNames.PropertyOf(declared) is { } property
            ? marks.Of(declared.DeclaringType).Hidden.ContainsKey(property)
            : marks.Values.MarkOnResult(declared, []) is not null;

    void IncludeTheirCode()
    {
        foreach (var type in hasTheirCode ? [] : Universe.EarlierProjects.SelectMany(project => project.GetTypes()))
        {
            solver.Index.Include(type);
        }

        hasTheirCode = true;
    }
}
