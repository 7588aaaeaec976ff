using System.Text.RegularExpressions;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Libraries;

/// <summary>A placeholder of a log's template, and the operand that fills it.</summary>
/// <param name="Name">Without its sign and its format.</param>
/// <param name="IsCaptured">Whether it starts with an at sign, so that the logger takes the object apart.</param>
/// <param name="Argument">An operand of the log call, or of the store into its array of arguments.</param>
sealed record Placeholder(string Name, bool IsCaptured, Use Argument);

/// <summary>Pairs the placeholders of a constant template with a log call's arguments.</summary>
static class Templates
{
    static readonly Regex Hole = new(@"\{\{|\{(?<sign>[@$]?)(?<name>[\w.]+)[^{}]*\}");

    public static IEnumerable<string> NamesIn(string template) =>
        HolesIn(template).Select(hole => hole.Groups["name"].Value);

    public static IEnumerable<Placeholder> Of(Value call)
    {
        var index = call.Operands.FindIndex(operand => operand.Literal is { } text && HolesIn(text).Any());
        if (index < 0)
        {
            return [];
        }

        var template = call.Operands[index].Literal!;
        var arguments = call.Inputs.Skip(index + 1).ToList();
        if (arguments.Count != 1 || !IsParams(arguments[0]))
        {
            return Pair(template, arguments);
        }

        // The compiler stores no null into the array, so the items go by their places.
        return from item in ItemsOf(arguments[0])
            let hole = HolesIn(template).ElementAtOrDefault(item.User.Operands[1].Integer ?? -1)
            where hole is not null
            select Filled(hole, item);
    }

    public static IEnumerable<Placeholder> Pair(string template, IEnumerable<Use> arguments) =>
        HolesIn(template).Zip(arguments, Filled);

    /// <summary>The operand itself, or the items of the array that the compiler has made for "params".</summary>
    public static IEnumerable<Use> ItemsOf(Use operand) =>
        IsParams(operand)
            ? operand
                .Value.Original.OperationsOnIt()
                .Where(user => user.IsIndirectStore)
                .Select(store => store.Inputs.Last())
            : [operand];

    static bool IsParams(Use operand) =>
        operand.Value.Original.Code == Code.Newarr
        && operand.ParameterType is ArrayType { ElementType.MetadataType: MetadataType.Object };

    static Placeholder Filled(Match hole, Use argument) =>
        new(hole.Groups["name"].Value, hole.Groups["sign"].Value == "@", argument);

    static IEnumerable<Match> HolesIn(string template) =>
        Hole.Matches(template).Cast<Match>().Where(hole => hole.Groups["name"].Success);
}
