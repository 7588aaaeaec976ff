using System.Text.RegularExpressions;

namespace Redacted.Logging.EntityFramework;

/// <summary>A parameter, and the column that it is written to or compared with.</summary>
/// <param name="Parameter">Its name, without the <c>@</c>.</param>
/// <param name="Column">The column's name, without quotes.</param>
/// <param name="Tables">The tables that the statement names.</param>
/// <param name="AllColumns">All the columns that have a parameter in the statement.</param>
sealed record ColumnUse(string Parameter, string Column, string[] Tables, string[] AllColumns);

/// <summary>
/// Pairs parameters with columns in the statements that EF Core generates. It is no SQL parser:
/// <code>
/// INSERT INTO "Users" ("Name", "Answer") VALUES (@p0, @p1)     p0 → Name, p1 → Answer
/// UPDATE "Users" SET "Answer" = @p0 WHERE "Id" = @p1           p0 → Answer, p1 → Id
/// </code>
/// </summary>
static partial class SqlColumns
{
    const string Name = @"[""\[`]?(?<column>\w+)[""\]`]?";
    const string Parameter = @"[@:$](?<parameter>\w+)";
    const string Operator = @"\s*(?:[=<>!]{1,2}|(?:NOT )?LIKE|(?:NOT )?IN \()\s*";

    public static IEnumerable<ColumnUse> Of(string command)
    {
        foreach (var statement in command.Split(';'))
        {
            var pairs = Inserted(statement).Concat(Compared(statement)).ToList();
            var tables = Table().Matches(statement).Select(table => table.Groups["column"].Value).ToArray();
            var columns = pairs.Select(pair => pair.Column).Distinct().ToArray();
            foreach (var (parameter, column) in pairs)
            {
                yield return new ColumnUse(parameter, column, tables, columns);
            }
        }
    }

    // The list of columns comes before the rows in an INSERT, and after them in SQL Server's MERGE.
    static IEnumerable<(string Parameter, string Column)> Inserted(string statement)
    {
        var columns = ColumnList().Match(statement).Groups["column"].Captures;
        var values = statement.IndexOf("VALUES", StringComparison.Ordinal);
        foreach (
            var row in Row()
                .Matches(values < 0 ? "" : statement[values..])
                .Select(row => row.Groups[1].Value.Split(','))
        )
        {
            for (var i = 0; i < row.Length && i < columns.Count; i++)
            {
                if (row[i].Trim() is ['@' or ':' or '$', .. var parameter])
                {
                    yield return (parameter, columns[i].Value);
                }
            }
        }
    }

    static IEnumerable<(string Parameter, string Column)> Compared(string statement) =>
        from comparison in Comparison().Matches(statement)
        from parameter in comparison.Groups["parameter"].Captures
        select (parameter.Value, comparison.Groups["column"].Value);

    [GeneratedRegex($@"\b(?:INTO|UPDATE|FROM|JOIN|MERGE) (?:\S+\.)?{Name}")]
    private static partial Regex Table();

    [GeneratedRegex($@"(?:INSERT INTO \S+|\) AS \w+) \({Name}(?:, {Name})*\)")]
    private static partial Regex ColumnList();

    [GeneratedRegex(@"\(([^()]*)\)")]
    private static partial Regex Row();

    [GeneratedRegex(
        $@"(?<![\w@:$]){Name}\)?{Operator}{Parameter}(?:, {Parameter}(?=[,)]))*"
            + $@"|{Parameter}{Operator}(?:[""\[`]?\w+[""\]`]?\.){Name}"
    )]
    private static partial Regex Comparison();
}
