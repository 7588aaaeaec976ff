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
        return index < 0 ? [] : Pair(call.Operands[index].Literal!, call.Inputs.Skip(index + 1).SelectMany(ItemsOf));
    }

    public static IEnumerable<Placeholder> Pair(string template, IEnumerable<Use> arguments) =>
        HolesIn(template)
            .Zip(arguments, (hole, argument) =>
                new Placeholder(hole.Groups["name"].Value, hole.Groups["sign"].Value == "@", argument)
            );

    /// <summary>The operand itself, or the items of the array that the compiler has made for "params".</summary>
    public static IEnumerable<Use> ItemsOf(Use operand) =>
        operand.Value.Original is { Code: Code.Newarr } array
        && operand.ParameterType is ArrayType { ElementType.MetadataType: MetadataType.Object }
            ? array
                .OperationsOnIt()
                .Where(user => user.IsIndirectStore)
                .OrderBy(store => store.Id)
                .Select(store => store.Inputs.Last())
            : [operand];

    static IEnumerable<Match> HolesIn(string template) =>
        Hole.Matches(template).Cast<Match>().Where(hole => hole.Groups["name"].Success);
}
