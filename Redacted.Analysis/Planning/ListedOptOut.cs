using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>An opt-out, as the report and the audit list it.</summary>
/// <param name="Subject">The member, parameter or method, as C# spells it.</param>
/// <param name="Effect">Such as <c>shown ([Unredacted])</c> or <c>reviewed (still prints Key.Value)</c>.</param>
/// <param name="Locate">Finds the line, which needs the symbols to be read.</param>
sealed record ListedOptOut(string Subject, string Effect, Func<SequencePoint?> Locate)
{
    public static IEnumerable<ListedOptOut> AllOf(Plan plan) =>
        plan
            .Types.SelectMany(OfMembers)
            .Concat(plan.Reviewed.Select(reviewed => OfMethod(reviewed.Key, reviewed.Value)))
            .Concat(OfParameters(plan.Universe.Module));

    static IEnumerable<ListedOptOut> OfMembers(TypePlan type) =>
        type.Shown.Select(shown => new ListedOptOut(
            CompilerNames.Spell(type.Type, shown.Key),
            $"shown ({shown.Value.Why})",
            () => SourceLocator.Of(type.Type, shown.Key)
        ));

    // The types tell overloads apart, so that one's opt-out does not pass for another's.
    static ListedOptOut OfMethod(MethodDefinition method, IEnumerable<string> printed)
    {
        var types = string.Join(", ", method.Parameters.Select(parameter => parameter.ParameterType.Name));
        var members = string.Join(", ", printed.OrderBy(member => member, StringComparer.Ordinal));
        return new ListedOptOut(
            $"{CompilerNames.Spell(method)}({types})",
            members.Length == 0 ? "reviewed" : $"reviewed (still prints {members})",
            () => SourceLocator.Of(method)
        );
    }

    // The opt-out on a constructor's parameter is that of its member.
    static IEnumerable<ListedOptOut> OfParameters(ModuleDefinition module) =>
        from type in module.HasTypeReference("Redacted.UnredactedAttribute") ? module.GetTypes() : []
        from method in type.Methods
        where !method.IsConstructor && !CompilerNames.IsSynthesized(method)
        from parameter in method.Parameters
        where parameter.Has("Redacted", "UnredactedAttribute")
        select new ListedOptOut($"{CompilerNames.Spell(method)}({parameter.Name})", "shown ([Unredacted])", () =>
            SourceLocator.Of(method)
        );
}
