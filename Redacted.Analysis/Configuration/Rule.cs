using System.Text.RegularExpressions;
using Redacted.Analysis.Metadata;
using Redacted.Formats;
using Redacted.Names;

namespace Redacted.Analysis.Configuration;

/// <summary>One element within <c>&lt;Redacted&gt;</c>, such as <c>&lt;Member&gt;</c> or <c>&lt;LogMethod&gt;</c>.</summary>
sealed class Rule(string element, string? type, string? method, string? name, Treatment treatment)
{
    readonly NamePattern? typePattern = type is null
        ? null
        : new(WithoutTypeParameters(type.Replace("global::", "").Replace('+', '.')));
    readonly NamePattern? methodPattern = method is null ? null : new(method);
    readonly NamePattern? namePattern = name is null ? null : new(name);

    public Treatment Treatment { get; } = treatment;

    public RecordedRule Recorded => new(element, type, method, name);

    public bool HasMatched { get; set; }

    /// <summary>Whether it may be meant for settings, or for a logger's properties, which only the running program has.</summary>
    public bool MayServeLoggers => element == "Key" || (element == "Except" && !NamesType);

    public bool NamesType => typePattern is not null;

    public bool NamesWholeType => namePattern is null;

    public (int OfName, int OfType) Specificity => (namePattern?.Specificity ?? 0, typePattern?.Specificity ?? 0);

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

    public bool MatchesMethod(string candidate) => methodPattern?.IsMatch(candidate) ?? true;

    public bool MatchesName(string candidate) => namePattern?.IsMatch(candidate) == true;

    /// <summary>
    /// For <c>&lt;LogMethod&gt;</c>. A call by way of an interface or a subtype of the named type counts too.
    /// </summary>
    public bool Matches(MethodReference method, Universe universe)
    {
        var isNamed = NamesWholeType ? method.Name != ".ctor" : MatchesName(method.Name);
        if (!isNamed || universe.Resolve(method.DeclaringType) is not { } declaring)
        {
            return false;
        }

        var hierarchy = universe.Hierarchy;
        var implementers =
            declaring.IsInterface && universe.MayHavePlan(declaring) ? hierarchy.DescendantsOf(declaring) : [];
        return hierarchy.AncestorsOf(declaring).Append(declaring).Concat(implementers).Any(MatchesType);
    }

    public override string ToString()
    {
        var typeAttribute = type is null ? "" : $" Type=\"{type}\"";
        var methodAttribute = method is null ? "" : $" Method=\"{method}\"";
        var nameAttribute = name is null ? "" : $" Name=\"{name}\"";
        return $"<{element}{typeAttribute}{methodAttribute}{nameAttribute}/>";
    }

    // Page<TKey, TValue> becomes Page<,>.
    static string WithoutTypeParameters(string name) =>
        Regex.Replace(name, "<[^<>]*>", parameters => Regex.Replace(parameters.Value, "[^<,>]", ""));
}
