using Redacted.Analysis.Configuration;

namespace Redacted.Analysis.Marks;

/// <summary>Hides the members that a rule, a mark on their type or a common name stands for, in that order.</summary>
static class ImpliedMarks
{
    /// <summary>Without <paramref name="options"/>, only the mark on the type applies.</summary>
    public static void Apply(TypeMarks marks, WeaverOptions? options, GuessedNames names)
    {
        var hidesCommonNames = options?.CommonNames == CommonNamesMode.Hide;
        if (options?.Members.Count is null or 0 && marks.WholeType is null && !hidesCommonNames)
        {
            return;
        }

        var rules = options?.Members.FindAll(rule => marks.SelfAndBases().Any(level => rule.MatchesType(level.Type)))
            ?? [];
        foreach (var member in marks.InstanceMembers())
        {
            var implied = ByRule(rules, member.Name) ?? marks.WholeType;
            if (implied is null && hidesCommonNames && names.IsSecret(member.Name, member.Type, marks.Type))
            {
                implied = Hiding.ByName(options!.Default);
            }

            if (implied is not null && Replaces(implied, marks.Hidden.GetValueOrDefault(member.Name)))
            {
                marks.Hidden[member.Name] = implied;
            }
        }

        if (hidesCommonNames && !MarkAttributes.IsUnredacted(marks.Type))
        {
            MarkParameters(marks, options!.Default, names);
        }
    }

    /// <summary>
    /// A constructor's <c>password</c> hides the field that it is copied to, whatever that is called.
    /// </summary>
    static void MarkParameters(TypeMarks marks, Treatment treatment, GuessedNames names)
    {
        foreach (
            var parameter in marks
                .Type.Methods.Where(method => method.IsConstructor)
                .SelectMany(constructor => constructor.Parameters)
        )
        {
            var isText =
                names.IsSecret(parameter.Name, parameter.ParameterType, marks.Type)
                && (parameter.ParameterType.IsPrimitive || names.IsText(parameter.ParameterType));
            if (!isText || marks.Parameters.ContainsKey(parameter) || MarkAttributes.IsUnredacted(parameter))
            {
                continue;
            }

            // A member of the same name has its own say, and may be opted out.
            if (marks.NamedLike(parameter.Name).Count == 0)
            {
                marks.Parameters[parameter] = new ParameterMark(treatment, HasMember: false, IsExplicit: false);
            }
        }
    }

    static Hiding? ByRule(List<Rule> rules, string name)
    {
        Hiding? mostSpecific = null;
        foreach (var rule in rules)
        {
            if (rule.MatchesName(name))
            {
                rule.HasMatched = true;
                mostSpecific ??= new Hiding(rule.Treatment, Reason.Rule, rule.ToString());
            }
        }

        return mostSpecific;
    }

    static bool Replaces(Hiding implied, Hiding? earlier) =>
        earlier switch
        {
            null => true,
            { IsGuess: true } => true,
            { Reason: Reason.Storage or Reason.Derived } => implied.Treatment.CoversAtLevel(earlier.Treatment),
            _ => implied.Reason <= earlier.Reason,
        };
}
