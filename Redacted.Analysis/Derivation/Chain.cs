using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Spells the way that a secret took, as in <c>Pw → local 'header' → LogInformation</c>.</summary>
static class Chain
{
    const string Arrow = " → ";

    /// <summary>For a message, from the member to the sink.</summary>
    public static string To(Taint taint, params string[] end)
    {
        var name = taint.Source!.Name;
        return string.Join(Arrow, StepsOf(taint, withLocals: true).Prepend(CompilerNames.ShortName(name)).Concat(end));
    }

    /// <summary>
    /// For the report, which must be the same in Debug and Release. An optimised build has fewer locals, so it names
    /// none.
    /// </summary>
    public static string From(Taint taint, params string[] end) =>
        string.Join(Arrow, StepsOf(taint, withLocals: false).Prepend(taint.Source!.Name).Concat(end));

    public static List<string> StepsOf(Taint taint, bool withLocals)
    {
        var steps = new List<string>();
        for (var trail = taint.Trail; trail is not null; trail = trail.Earlier)
        {
            var step =
                trail.Step.Kind == ValueKind.Assignment ? LocalName(trail.Step, withLocals) : CallName(trail.Step);
            if (step is not null && steps.LastOrDefault() != step)
            {
                steps.Add(step);
            }
        }

        steps.Reverse();
        steps.InsertRange(0, taint.Source!.Steps);
        return steps;
    }

    public static string NameOf(MethodReference method) =>
        method.Name == ".ctor"
            ? $"new {method.DeclaringType.Name.Split('`')[0]}"
            : CompilerNames.SourceName(method.Name);

    static string? LocalName(Value assignment, bool withLocals)
    {
        var name = assignment.Variable switch
        {
            VariableDefinition local when assignment.Graph.Method.DebugInformation.TryGetName(local, out var known) =>
                known,
            ParameterDefinition parameter => parameter.Name,
            FieldDefinition hoisted => CompilerNames.MemberName(hoisted),
            _ => null,
        };
        return withLocals && name is not null && name[0] != '<' && !name.Contains("$") ? $"local '{name}'" : null;
    }

    // What a compiler calls to build a text, or to unwrap a value, would tell a reader nothing.
    static string? CallName(Value step)
    {
        if (step.Method is not { } method)
        {
            return null;
        }

        var isUnwritten =
            LibraryCalls.EffectOf(method) is Effect.Compose or Effect.Append or Effect.Unwrap or Effect.View
            || TypeKinds.IsInterpolation(method.DeclaringType)
            || method.IsAccessorOrOperator()
            || method.Name is "ToString" or "GetEnumerator";
        return isUnwritten ? null : NameOf(method);
    }

    static bool IsAccessorOrOperator(this MethodReference method) =>
        method.Name.Split('_')[0] is "get" or "set" or "op";
}
