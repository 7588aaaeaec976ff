using System.Text.RegularExpressions;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Audit.Findings;

/// <summary>An argument of a log call.</summary>
/// <remarks><c>IsTakenApart</c> says that its placeholder starts with an at sign.</remarks>
sealed record LoggedObject(TypeReference Type, bool IsTakenApart, MethodReference Sink, SourcePlace Place);

/// <summary>The plan leaves an object that is logged whole to its own <c>ToString()</c>, so it lists no such call.</summary>
static class LoggedObjects
{
    public static IEnumerable<LoggedObject> In(Plan plan)
    {
        var index = new CodeIndex(plan.Universe);
        var sinks = new LogSinks(new Dispatch(index, new Library(plan.Universe)), plan.Options.LogMethods);
        return from method in plan.Universe.Module.GetTypes().SelectMany(type => type.Methods)
            where method.HasBody && !CompilerNames.IsSynthesized(method)
            let owner = index.UserMethodOf(method)
            where !plan.Reviewed.ContainsKey(owner)
            from call in index.GraphOf(method).Values
            where call.Method is { Name: not ".ctor" } && sinks.KindOf(call) != SinkKind.None
            from argument in ArgumentsOf(call)
            let place = SourcePlace.Of(SourceLocator.Of(method, call.Instruction), CompilerNames.Spell(owner))
            select new LoggedObject(argument.Type, argument.IsTakenApart, call.Method!, place);
    }

    static IEnumerable<(TypeReference Type, bool IsTakenApart)> ArgumentsOf(Value call)
    {
        var holes = new Queue<bool>();
        foreach (var argument in call.Operands.Skip(call.Receiver is null ? 0 : 1).SelectMany(ItemsOf))
        {
            if (holes.Count == 0 && argument.Literal is { } template)
            {
                var matches = Regex.Matches(template.Replace("{{", ""), @"\{(@?)").Cast<Match>();
                holes = new Queue<bool>(matches.Select(hole => hole.Groups[1].Length > 0));
                continue;
            }

            var isTakenApart = holes.Count > 0 && holes.Dequeue();
            foreach (var type in TypesShownBy(argument))
            {
                yield return (type, isTakenApart);
            }
        }
    }

    static IEnumerable<Value> ItemsOf(Value value) =>
        value.Original.Code == Code.Newarr
            ? value
                .Original.Uses.Where(use => use.Index == 0 && use.User.IsIndirectStore)
                .Select(use => use.User.Operands.Last())
            : [value];

    /// <summary>The value's own type, or for a text those of the objects that it was made from.</summary>
    static IEnumerable<TypeReference> TypesShownBy(Value value) =>
        value.Original.Method switch
        {
            { Name: "ToStringAndClear" } => Interpolated(value.Original.Instruction!),
            { Name: "ToString" } or { Name: "Concat" or "Format", DeclaringType.Name: "String" } => value
                .Original.Operands.SelectMany(ItemsOf)
                .SelectMany(TypesShownBy),
            _ => value.ObjectType is { } type && !IsLogger(type) ? [type] : [],
        };

    // The T of an ILogger<T> is a category, and not something that is logged.
    static bool IsLogger(TypeReference type) => type.Name.Contains("Logger");

    static IEnumerable<TypeReference> Interpolated(Instruction end)
    {
        for (var at = end.Previous; at is not null; at = at.Previous)
        {
            if (at.Operand is MethodReference { Name: ".ctor", DeclaringType.Name: "DefaultInterpolatedStringHandler" })
            {
                yield break;
            }

            if (at.Operand is GenericInstanceMethod { Name: "AppendFormatted" } append)
            {
                yield return append.GenericArguments[0];
            }
        }
    }
}
