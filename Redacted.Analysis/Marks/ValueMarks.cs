using Redacted.Analysis.Configuration;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Marks;

/// <summary>
/// Settles what marks, rules and names say about the secrets that are no member of the user's: parameters, results,
/// keys, and the members of libraries. A mark comes first, then an opt-out, then a rule, and last a guess.
/// </summary>
sealed class ValueMarks(Universe universe, WeaverOptions options, MarkAttributes attributes, GuessedNames names)
{
    bool Guesses => options.CommonNames != CommonNamesMode.Off;

    /// <param name="parameter">The parameter.</param>
    /// <param name="declarations">The methods that its own overrides or implements.</param>
    public Hiding? OfParameter(ParameterDefinition parameter, List<MethodDefinition> declarations)
    {
        var method = (MethodDefinition)parameter.Method;
        var mark = MarkOn(parameter, method, parameter.Name)
            ?? Strictest(declarations, declared =>
                MarkOn(declared.Parameters[parameter.Index], declared, parameter.Name)
            );
        if (mark is not null || (options.Parameters.Count == 0 && !Guesses))
        {
            return mark;
        }

        var owner = CompilerNames.OwnerOf(method);
        var rule = Matching(options.Parameters, parameter.Name, owner)
            .Find(candidate =>
                candidate.MatchesMethod(CompilerNames.WrittenName(method))
                || candidate.MatchesMethod(CompilerNames.EnclosingName(method))
            );
        var implied = ByRule(rule) ?? GuessIf(Guesses && !method.IsConstructor && names.IsSecretParameter(parameter));
        var isOptedOut =
            implied is not null
            && (MarkAttributes.IsUnredacted(parameter) || IsExcepted(parameter.Name, owner) || IsOptedOut(method));
        return isOptedOut ? null : implied;
    }

    /// <summary>What a mark says of a method's result.</summary>
    public Hiding? MarkOnResult(MethodDefinition method, List<MethodDefinition> declarations) =>
        MarkOn(method.MethodReturnType, method, method.Name)
        ?? Strictest(declarations, declared => MarkOn(declared.MethodReturnType, declared, method.Name));

    public bool MayHideResult(string method) =>
        options.Results.Exists(rule => rule.MatchesName(CompilerNames.SourceName(method)))
        || (Guesses && names.GivesSecret(method));

    /// <summary>What a rule or its name says of a method's result.</summary>
    public Hiding? ImpliedForResult(MethodReference call)
    {
        if (universe.Resolve(call) is not { } method || method.ReturnType.MetadataType == MetadataType.Void)
        {
            return null;
        }

        var rule = Matching(options.Results, CompilerNames.WrittenName(method), CompilerNames.OwnerOf(method))
            .FirstOrDefault();
        var implied = ByRule(rule) ?? GuessIf(Guesses && names.GivesSecret(call));
        return implied is null || IsOptedOut(method) || MarkAttributes.IsUnredacted(method.MethodReturnType)
            ? null
            : implied;
    }

    public Hiding? OfKey(string key)
    {
        var implied = ByRule(Matching(options.Keys, key, null).FirstOrDefault())
            ?? GuessIf(Guesses && names.IsSecretKey(key));
        return implied is null || IsExcepted(key, null) ? null : implied;
    }

    /// <summary>A section holds secrets when its own key does, or when a rule hides every key within it.</summary>
    public Hiding? OfSection(string key) =>
        OfKey(key) ?? ByRule(Matching(options.Keys, key + ":", null).FirstOrDefault());

    /// <summary>For the argument of a placeholder in a log's template.</summary>
    public Hiding? OfPlaceholder(string name, TypeReference? type, TypeDefinition where) =>
        GuessIf(Guesses && names.IsSecret(name, type, owner: null) && !IsExcepted(name, where));

    public bool MayHideMember(string name) =>
        options.Members.Exists(rule => rule.NamesType && rule.MatchesName(name))
        || (Guesses && Names.CommonNames.IsMatch(name));

    /// <summary>A rule without a type is about the user's own members.</summary>
    public Hiding? OfLibraryMember(TypeDefinition owner, string name, TypeReference? type, bool isStatic)
    {
        var rule = Matching(options.Members.FindAll(candidate => candidate.NamesType), name, owner).FirstOrDefault();

        // A library's static members are constants, such as the name of a header.
        var implied = ByRule(rule)
            ?? GuessIf(Guesses && !isStatic && names.IsText(type) && names.IsSecret(name, type, owner));
        return implied is null || IsExcepted(name, owner) ? null : implied;
    }

    static Hiding? Strictest(List<MethodDefinition> methods, Func<MethodDefinition, Hiding?> markOf) =>
        methods.Count == 0
            ? null
            : methods.Select(markOf).OrderByDescending(mark => mark?.Treatment, Treatment.ByStrictness).First();

    static Hiding? ByRule(Rule? rule)
    {
        rule?.HasMatched = true;
        return rule is null ? null : new Hiding(rule.Treatment, Reason.Rule, rule.ToString());
    }

    Hiding? GuessIf(bool isGuessed) => isGuessed ? Hiding.ByName(options.Default) : null;

    Hiding? MarkOn(ICustomAttributeProvider target, MethodDefinition method, string name) =>
        attributes.MarkOn(target, method.DeclaringType, name) is { } mark
            ? new Hiding(
                mark.Treatment,
                Reason.Mark,
                $"[{mark.Alias ?? "Redacted"}] in {CompilerNames.Spell(CompilerNames.OwnerOf(method))}"
            )
            : null;

    /// <summary>A rule for a base type or an interface holds for those that derive from it.</summary>
    List<Rule> Matching(List<Rule> rules, string name, TypeDefinition? owner) =>
        rules.FindAll(rule =>
            rule.MatchesName(name)
            && (owner is null || universe.Hierarchy.AncestorsOf(owner).Append(owner).Any(rule.MatchesType))
        );

    bool IsOptedOut(MethodDefinition method) =>
        MarkAttributes.IsUnredacted(method)
        || MarkAttributes.IsUnredacted(method.DeclaringType)
        || IsExcepted(CompilerNames.WrittenName(method), CompilerNames.OwnerOf(method));

    bool IsExcepted(string name, TypeDefinition? owner)
    {
        var matching = options.Excepts.FindAll(rule =>
            owner is null
                ? !rule.NamesType && rule.MatchesName(name)
                : rule.MatchesType(owner) && (rule.NamesWholeType || rule.MatchesName(name))
        );
        matching.ForEach(rule => rule.HasMatched = true);
        return matching.Count > 0;
    }
}
