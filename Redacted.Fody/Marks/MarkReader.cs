using Redacted.Fody.Configuration;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Metadata;
using Redacted.Fody.Names;
using Redacted.Fody.Recording;

namespace Redacted.Fody.Marks;

/// <summary>The first stage: settles what marks, rules and opt-outs say about each type, before any value is followed.</summary>
sealed class MarkReader(Universe universe, WeaverOptions options, List<Diagnostic> diagnostics)
{
    readonly Dictionary<TypeDefinition, TypeMarks> known = [];
    readonly MarkAttributes attributes = new(universe, options, diagnostics);

    public TypeMarks Of(TypeDefinition type)
    {
        if (known.TryGetValue(type, out var marks))
        {
            return marks;
        }

        known[type] = marks = new TypeMarks(type, universe.BaseOf(type) is { } parent ? Of(parent) : null);
        InheritOptOuts(marks);
        if (type.Module == universe.Module)
        {
            ReadDeclared(marks, diagnostics);
        }
        else if (universe.IsWoven(type.Module))
        {
            PlanFormat.ReadInto(marks);
        }
        else if (options.Attributes.Count > 0 || universe.MayHavePlan(type))
        {
            // Faults in another assembly's marks are for its own build to report.
            ReadDeclared(marks, []);
        }

        return marks;
    }

    /// <summary>Whether a user has vouched for what a method does with hidden members.</summary>
    public bool IsReviewed(MethodDefinition method) =>
        MarkAttributes.IsUnredacted(method)
        || (
            options.Excepts.Count > 0
            && Match(options.Excepts, method.DeclaringType, CompilerNames.ShortName(method.Name)) is not null
        );

    // A redeclared member may hold something else, so it needs an opt-out of its own.
    static void InheritOptOuts(TypeMarks marks)
    {
        if (marks.Base is { Shown.Count: > 0 } parent)
        {
            foreach (
                var shown in parent.Shown.Where(shown =>
                    shown.Value.NamesMember && !marks.Declared.ContainsKey(shown.Key)
                )
            )
            {
                marks.Shown[shown.Key] = shown.Value;
            }
        }
    }

    void ReadDeclared(TypeMarks marks, List<Diagnostic> faults)
    {
        var type = marks.Type;
        var isOurs = type.Module == universe.Module;
        var inheritedOptOuts = marks.Shown.Count == 0 ? null : new Dictionary<string, OptOut>(marks.Shown);
        var inherited = marks.Base?.Hidden;

        ReadInterfaces(marks);
        new ExplicitMarks(marks, attributes, faults).Read();
        var ownMark = attributes.MarkOn(type, type, null);
        if (ownMark is { } mark)
        {
            marks.WholeType = new Hiding(
                mark.Treatment,
                Reason.Type,
                $"[{mark.Alias ?? "Redacted"}] on the type {CompilerNames.Spell(type)}"
            );
        }

        var typeOptOut = MarkAttributes.IsUnredacted(type) ? "[Unredacted] on the type" : null;
        if (isOurs && options.Excepts.Count > 0)
        {
            typeOptOut = ReadExcepts(marks) ?? typeOptOut;
        }

        if (typeOptOut is not null && ownMark is not null)
        {
            faults.Add(Catalog.OptOutOverMark(type, null, typeOptOut, marks.WholeType!.Why));
        }

        if (
            marks.WholeType is not null
            || (isOurs && (options.Members.Count > 0 || options.CommonNames == CommonNamesMode.Hide))
        )
        {
            ApplyImplied(marks, isOurs);
        }

        foreach (var shown in marks.Shown.ToList())
        {
            if (!marks.Hidden.TryGetValue(shown.Key, out var hiding) || hiding.Reason != Reason.Mark)
            {
                marks.Hidden.Remove(shown.Key);
                continue;
            }

            marks.Shown.Remove(shown.Key);
            if (
                inheritedOptOuts is null
                || !inheritedOptOuts.TryGetValue(shown.Key, out var optOut)
                || !ReferenceEquals(optOut, shown.Value)
            )
            {
                faults.Add(Catalog.OptOutOverMark(type, shown.Key, shown.Value.Why, hiding.Why));
            }
        }

        if (typeOptOut is not null)
        {
            OptOutWholeType(marks, inherited, typeOptOut);
        }
    }

    // What the base type hides stays hidden: this type's opt-out speaks only for this type.
    static void OptOutWholeType(TypeMarks marks, Dictionary<string, Hiding>? inherited, string why)
    {
        foreach (var name in marks.InstanceMembers().Select(member => member.Name))
        {
            if (
                !marks.Shown.ContainsKey(name)
                && inherited?.ContainsKey(name) != true
                && !(marks.Hidden.TryGetValue(name, out var hiding) && hiding.Reason == Reason.Mark)
            )
            {
                marks.Hidden.Remove(name);
                marks.Shown[name] = new OptOut(why, NamesMember: false);
            }
        }
    }

    void ReadInterfaces(TypeMarks marks)
    {
        foreach (var implementation in marks.Type.Interfaces)
        {
            var reference = implementation.InterfaceType;
            if (
                (options.Attributes.Count == 0 && !universe.MayHavePlan(reference))
                || universe.Resolve(reference) is not { } contract
            )
            {
                continue;
            }

            var source = Of(contract);
            if (
                source.WholeType is { } mark
                && (marks.WholeType is null || mark.Treatment.Strictness > marks.WholeType.Treatment.Strictness)
            )
            {
                marks.WholeType = mark;
            }

            foreach (var hidden in source.Hidden.Where(hidden => hidden.Value.Reason is Reason.Mark or Reason.Rule))
            {
                if (
                    ImplementationOf(marks, contract, hidden.Key) is { } name
                    && (
                        !marks.Hidden.TryGetValue(name, out var earlier)
                        || hidden.Value.Reason < earlier.Reason
                        || !earlier.Treatment.Covers(hidden.Value.Treatment)
                    )
                )
                {
                    marks.Hidden[name] = hidden.Value;
                }
            }
        }
    }

    string? ImplementationOf(TypeMarks marks, TypeDefinition contract, string name) =>
        marks
            .InstanceMembers()
            .FirstOrDefault(member =>
                member.Property?.GetMethod?.Overrides.Any(overridden =>
                    overridden.Name == "get_" + name && universe.Resolve(overridden.DeclaringType) == contract
                ) == true
            )
            ?.Name
        ?? marks.Find(name)?.Name;

    /// <returns>The rule that opts the whole type out, if there is one.</returns>
    string? ReadExcepts(TypeMarks marks)
    {
        string? wholeType = null;
        foreach (var rule in options.Excepts.Where(rule => rule.MatchesType(marks.Type)))
        {
            var names = marks.InstanceMembers().Select(member => member.Name).Where(rule.MatchesName).ToList();
            names.ForEach(name => marks.Shown[name] = new OptOut(rule.ToString(), NamesMember: true));
            wholeType = rule.NamesWholeType ? rule.ToString() : wholeType;
            rule.HasMatched |=
                rule.NamesWholeType
                || names.Count > 0
                || marks.Type.Methods.Any(method => rule.MatchesName(CompilerNames.ShortName(method.Name)));
        }

        return wholeType;
    }

    void ApplyImplied(TypeMarks marks, bool withRules)
    {
        var rules = withRules
            ? options.Members.FindAll(rule => marks.SelfAndBases().Any(level => rule.MatchesType(level.Type)))
            : [];
        var byCommonName = withRules && options.CommonNames == CommonNamesMode.Hide;
        if (rules.Count == 0 && marks.WholeType is null && !byCommonName)
        {
            return;
        }

        foreach (var name in marks.InstanceMembers().Select(member => member.Name))
        {
            var matching = rules.FindAll(rule => rule.MatchesName(name));
            matching.ForEach(rule => rule.HasMatched = true);
            var implied =
                matching.Count > 0
                    ? new Hiding(matching[0].Treatment, Reason.Rule, matching[0].ToString())
                    : marks.WholeType
                        ?? (
                            byCommonName && CommonNames.IsMatch(name)
                                ? new Hiding(options.Default, Reason.CommonName, "a common name")
                                : null
                        );
            if (implied is not null && (!marks.Hidden.TryGetValue(name, out var earlier) || Replaces(implied, earlier)))
            {
                marks.Hidden[name] = implied;
            }
        }
    }

    static bool Replaces(Hiding implied, Hiding earlier) =>
        earlier.Reason >= Reason.Storage
            ? implied.Treatment.Covers(earlier.Treatment)
            : implied.Reason <= earlier.Reason;

    static Rule? Match(List<Rule> rules, TypeDefinition type, string name) =>
        rules.Find(rule => rule.MatchesName(name) && rule.MatchesType(type));
}
