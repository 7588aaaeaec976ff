using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Marks;

/// <summary>
/// Applies <c>[Unredacted]</c> and <c>&lt;Except&gt;</c>, which beat everything but an explicit mark.
/// </summary>
static class OptOuts
{
    public static void Inherit(TypeMarks marks)
    {
        if (marks.Base is null)
        {
            return;
        }

        foreach (var (name, optOut) in marks.Base.Shown)
        {
            // A redeclared member may hold something else, so it needs an opt-out of its own.
            if (optOut.NamesMember && !marks.Declared.ContainsKey(name))
            {
                marks.Shown[name] = optOut;
            }
        }
    }

    /// <returns>The rule that opts the whole type out, if there is one.</returns>
    public static string? ReadRules(TypeMarks marks, List<Rule> excepts)
    {
        string? wholeType = null;
        foreach (var rule in excepts)
        {
            // A member may be named by the library's type that declares it.
            var namesLibraryBase =
                !rule.NamesWholeType
                && marks
                    .SelfAndBases()
                    .Any(level => level.Type.Module != marks.Type.Module && rule.MatchesType(level.Type));
            if (!rule.MatchesType(marks.Type) && !namesLibraryBase)
            {
                continue;
            }

            if (rule.NamesWholeType)
            {
                wholeType = rule.ToString();
                rule.HasMatched = true;
            }

            foreach (var member in marks.InstanceMembers().Where(member => rule.MatchesName(member.Name)))
            {
                marks.Shown[member.Name] = new OptOut(rule.ToString(), NamesMember: true);
                rule.HasMatched = true;
            }

            rule.HasMatched |= marks.Type.Methods.Any(method => rule.MatchesName(CompilerNames.ShortName(method.Name)));
        }

        return wholeType;
    }

    public static void ApplyToMembers(TypeMarks marks, List<Diagnostic> faults)
    {
        foreach (var (name, optOut) in marks.Shown.ToArray())
        {
            if (marks.Hidden.GetValueOrDefault(name) is not { Reason: Reason.Mark, IsAlias: false } mark)
            {
                marks.Hidden.Remove(name);
                continue;
            }

            // A type may mark a member that its base opts out. An opt-out of its own over any mark is a mistake.
            marks.Shown.Remove(name);
            var isInherited = ReferenceEquals(marks.Base?.Shown.GetValueOrDefault(name), optOut);
            if (!isInherited)
            {
                faults.Add(Catalog.OptOutOverMark(marks.Type, name, optOut.Why, mark.Why));
            }
        }
    }

    public static void ApplyToType(TypeMarks marks, string why)
    {
        foreach (var name in marks.InstanceMembers().Select(member => member.Name))
        {
            // What the base type hides stays hidden: this type's opt-out speaks only for this type.
            var isHiddenByBase = marks.Base?.Hidden.ContainsKey(name) == true;
            var isMarked = marks.Hidden.GetValueOrDefault(name) is { Reason: Reason.Mark };
            if (!isHiddenByBase && !isMarked && !marks.Shown.ContainsKey(name))
            {
                marks.Hidden.Remove(name);
                marks.Shown[name] = new OptOut(why, NamesMember: false);
            }
        }
    }
}
