using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Spells the way that a secret took, as in <c>Pw → local 'header' → LogInformation</c>.</summary>
static class Chain
{
    const string Arrow = " → ";

    /// <summary>Of a longer way, only the start and the end are spelt.</summary>
    const int MostSteps = 12;

    /// <summary>For a message, from the member to the sink.</summary>
    public static string To(Taint taint, params string[] end)
    {
        var source = taint.Source!;
        var isQualified = source.Name[0] is not ('[' or '{');
        var start = isQualified ? CompilerNames.ShortName(source.Name) : source.Name;
        return string.Join(Arrow, StepsOf(taint, withLocals: true).Prepend(start).Concat(end));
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
            var step = trail.Step switch
            {
                null => trail.Member,
                { Kind: ValueKind.Assignment } assignment => withLocals ? LocalName(assignment) : null,
                var call => CallName(call),
            };
            if (step is not null && steps.LastOrDefault() != step)
            {
                steps.Add(step);
            }
        }

        steps.Reverse();
        return steps.Count <= MostSteps
            ? steps
            : [.. steps.Take(MostSteps / 2), "…", .. steps.Skip(steps.Count - (MostSteps / 2))];
    }

    public static string NameOf(MethodReference method) =>
        method.Name == ".ctor"
            ? $"new {method.DeclaringType.Name.Split('`')[0]}"
            : CompilerNames.SourceName(method.Name);

    static string? LocalName(Value assignment)
    {
        var name = assignment.Variable switch
        {
            VariableDefinition local when assignment.Graph.Method.DebugInformation.TryGetName(local, out var known) =>
                known,
            ParameterDefinition parameter => parameter.Name,
            FieldDefinition hoisted => CompilerNames.MemberName(hoisted),
            _ => null,
        };
        return name is not null && name[0] != '<' && !name.Contains("$") ? $"local '{name}'" : null;
    }

    // What a compiler calls to build a text, or to await or enumerate a value, would tell a reader nothing.
    static string? CallName(Value step)
    {
        if ((step.DelegateTarget ?? step.Method) is not { } method)
        {
            return null;
        }

        var type = method.DeclaringType;
        var isUnwritten =
            new Composers(step.Graph.Universe).RoleOf(step) is not (Role.None or Role.Insert)
            || type.GetElementType().FullName.StartsWith("System.Runtime.CompilerServices.", StringComparison.Ordinal)
            || KnownTypes.Tasks.Contains(type)
            || CompilerNames.IsCompilersOwn(type)
            || CompilerNames.IsClone(method)
            || method.Name.Split('_')[0] is "get" or "set" or "op"
            || method.Name is "ToString" or "GetEnumerator" or "Invoke";
        return isUnwritten ? null : NameOf(method);
    }
}
