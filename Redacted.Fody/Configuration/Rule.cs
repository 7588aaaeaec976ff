using System.Text.RegularExpressions;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;
using Redacted.Fody.Names;

namespace Redacted.Fody.Configuration;

/// <summary>A <c>&lt;Member&gt;</c>, <c>&lt;Except&gt;</c> or <c>&lt;Attribute&gt;</c> element.</summary>
sealed class Rule(string element, string? type, string? name, Treatment treatment)
{
    readonly NamePattern? typePattern = type is null
        ? null
        : new(WithoutTypeParameters(type.Replace("global::", "").Replace('+', '.')));
    readonly NamePattern? namePattern = name is null ? null : new(name);

    public Treatment Treatment { get; } = treatment;

    public bool HasMatched { get; set; }

    public bool NamesWholeType => namePattern is null;

    public int Specificity => (namePattern?.Specificity ?? 0) * 10_000 + (typePattern?.Specificity ?? 0);

    /// <summary><c>Acme.Page</c> matches every arity, and <c>Acme.Page&lt;T&gt;</c> only its own.</summary>
    public bool MatchesType(TypeDefinition candidate)
    {
        if (typePattern is null)
        {
            return true;
        }

        var spelled = WithoutTypeParameters(CompilerNames.Spell(candidate));
        return typePattern.IsMatch(spelled) || typePattern.IsMatch(Regex.Replace(spelled, "<,*>", ""));
    }

    public bool MatchesName(string candidate) => namePattern?.IsMatch(candidate) == true;

    public override string ToString() =>
        $"<{element}{(type is null ? "" : $" Type=\"{type}\"")}{(name is null ? "" : $" Name=\"{name}\"")}/>";

    static string WithoutTypeParameters(string name) =>
        Regex.Replace(name, "<[^<>]*>", parameters =>
            $"<{new string(',', parameters.Value.Count(letter => letter == ','))}>"
        );
}
