using System.Text.RegularExpressions;
using Redacted.Names;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging.EntityFramework;

/// <summary>
/// With sensitive data logging, EF Core copies an entity's values into its events. Such a value is hidden where another
/// property of the event names its member: <c>{entityType}.{property}</c>, or a column in <c>{commandText}</c>.
/// </summary>
static partial class CopiedValues
{
    // ASP.NET Core Identity keeps the authenticator key and the recovery codes in a token's Value. A row is known by the
    // start of its entity's name, by its table, or by the other columns of a table that has been renamed.
    static readonly (string Entity, string Table, string Member, string[] OtherColumns)[] LibrarySecrets =
    [
        ("IdentityUserToken", "AspNetUserTokens", "Value", ["LoginProvider", "Name"]),
        ("IdentityUser", "AspNetUsers", "SecurityStamp", []),
    ];

    public static bool MayBeOne(string? name) =>
        name is "parameters" or "oldValue" or "newValue" or "keyValue" or "keyValues";

    /// <returns>What takes the value's place, or null when nothing is known to be hidden in it.</returns>
    public static string? Redact(Policy policy, string name, object? value, IEnumerable<Pair> properties)
    {
        string? Text(string key) => properties.FirstOrDefault(property => property.Key == key).Value as string;

        if (name == "parameters")
        {
            return value is string parameters && Text("commandText") is { } command
                ? RedactParameters(policy, parameters, command)
                : null;
        }

        var entities = LoadedTypes.Named(Text("entityType") ?? "");
        var members =
            name == "keyValues"
                ? KeyNames().Matches($"{value}").Select(key => key.Groups[1].Value)
                : [Text("property") ?? ""];
        var isHidden = members.Any(member =>
            entities.Any(entity => Hides(entity, member)) || IsLibrarySecret(Text("entityType") ?? "", member)
        );
        return isHidden ? policy.Mask : null;
    }

    static string? RedactParameters(Policy policy, string parameters, string command)
    {
        var labels = ParameterLabel().Matches(parameters).Where(label => command.Contains(NameIn(label))).ToList();
        if (labels.TrueForAll(label => parameters.AsSpan(label.Index + label.Length).StartsWith("'?'")))
        {
            return null;
        }

        var hidden = SqlColumns
            .Of(command)
            .Where(use => IsHidden(policy, use))
            .Select(use => use.Parameter)
            .ToHashSet();

        // A value is not escaped, and can look like the next label. If a name comes twice, none can be trusted.
        var isAmbiguous = labels.DistinctBy(NameIn).Count() < labels.Count;
        var edit = new TextEdit(parameters);
        for (var i = 0; i < labels.Count; i++)
        {
            if (hidden.Contains(NameIn(labels[i])))
            {
                var end = isAmbiguous || i + 1 == labels.Count ? parameters.Length : labels[i + 1].Index;
                edit.Replace(labels[i].Index + labels[i].Length, end, $"'{policy.Mask}'");
            }
        }

        var masked = edit.ToString();
        return ReferenceEquals(masked, parameters) ? null : policy.Text.Scrub(masked);
    }

    static bool IsLibrarySecret(string entity, string member) =>
        Array.Exists(LibrarySecrets, row =>
            row.Member == member && (row.OtherColumns is [] || IsOrDerivesFrom(entity, row.Entity))
        );

    // The event has only the entity's short name, and a subclass is taken to keep the last word of its base's.
    static bool IsOrDerivesFrom(string entity, string library) =>
        entity.StartsWith(library, StringComparison.Ordinal)
        || entity.Contains(Scrubbing.Words.Last(library).ToString(), StringComparison.Ordinal);

    static bool IsLibrarySecret(ColumnUse use) =>
        Array.Exists(LibrarySecrets, row =>
            AreAlike(row.Member, use.Column)
            && (
                use.Tables.Any(table => AreAlike(table, row.Table))
                || row.OtherColumns.All(other => use.AllColumns.Any(column => AreAlike(column, other)))
            )
        );

    static bool AreAlike(string name, string other) => NamePattern.Normalize(name) == NamePattern.Normalize(other);

    static string NameIn(Match label) => label.Groups[1].Value;

    // A table's name often gives its entity. Where it does not, any type that has most of the columns could be that.
    static bool IsHidden(Policy policy, ColumnUse use)
    {
        if (policy.Names.IsMatch(use.Column) || IsLibrarySecret(use))
        {
            return true;
        }

        // The column of an owned type's member is called Owner_Member.
        var owned = use.Column[(use.Column.LastIndexOf('_') + 1)..];
        var entities = use
            .Tables.SelectMany(Singulars)
            .SelectMany(LoadedTypes.Named)
            .Where(type => Has(type, use.Column))
            .ToList();
        if (entities.Count > 0)
        {
            return entities.Exists(entity => Hides(entity, use.Column));
        }

        var hiding = LoadedTypes.Hiding(use.Column);
        return hiding.Any(type => use.AllColumns.Count(column => Has(type, column)) * 2 >= use.AllColumns.Length)
            || (owned != use.Column && LoadedTypes.Hiding(owned).Any());
    }

    static string[] Singulars(string table) =>
        table switch
        {
            [.. var stem, 'i', 'e', 's'] => [table, table[..^1], stem + "y"],
            [.. var stem, 'e', 's'] => [table, table[..^1], stem],
            [.. var stem, 's'] => [table, stem],
            _ => [table],
        };

    static bool Has(Type type, string column) => Find(type, column) is not null;

    static bool Hides(Type type, string member) =>
        Find(type, member)?.IsSecret ?? Shape.Of(type).Plan.HidingOf(member) is not null;

    static Member? Find(Type type, string column) =>
        Array.Find(Shape.Of(type).Members, member => AreAlike(member.Name, column));

    [GeneratedRegex(@"(?:^|, )[@:$]?(\w+)=(?='|NULL|\{)")]
    private static partial Regex ParameterLabel();

    [GeneratedRegex(@"[{ ](\w+): ")]
    private static partial Regex KeyNames();
}
