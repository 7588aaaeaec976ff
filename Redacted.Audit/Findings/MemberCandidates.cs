using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;
using Redacted.Audit.Loading;

namespace Redacted.Audit.Findings;

/// <summary>
/// Finds what has a secret's or a personal name, is not hidden, and reaches a log. Each assembly is planned as if all
/// such members were hidden, and what that plan would mask is what prints today.
/// </summary>
sealed class MemberCandidates
{
    readonly HashSet<string> markedMembers = [];
    readonly HashSet<string> personal = [];
    readonly Dictionary<OwnAssembly, Plan> plans = [];

    PrintedMembers Printed => field ??= new(plans.Values);

    /// <summary>One assembly logs the members of another, so each step is taken for all before the next begins.</summary>
    public void ReadNames(OwnAssembly assembly)
    {
        markedMembers.UnionWith(assembly.MarkedMembers);
        personal.UnionWith(PersonalMembers(assembly.Plan.Universe));
    }

    public void Plan(OwnAssembly assembly) =>
        plans[assembly] = assembly.PlanWith(personal.Except(MarkedFor(assembly)).Select(RuleText.Hiding));

    public IEnumerable<Candidate> LoggedIn(OwnAssembly assembly)
    {
        if (!plans.TryGetValue(assembly, out var plan))
        {
            return [];
        }

        var marked = MarkedFor(assembly);
        var values = Flows(plan)
            .Select(flow => new Sighting(
                flow.Member,
                $"reaches {NameOf(flow.Sink)}",
                SourcePlace.Of(flow.Location, CompilerNames.Spell(flow.Method))
            ));
        var objects =
            from logged in LoggedObjects.In(plan)
            from member in Printed.Of(logged.Type, logged.IsTakenApart, plan.Universe)
            select new Sighting(
                member,
                $"reaches {NameOf(logged.Sink)} inside {logged.Type.Name.Split('`')[0]}",
                logged.Place
            );
        return values
            .Concat(objects)
            .Where(sighting => !marked.Contains(sighting.Member))
            .OrderBy(sighting => sighting.Member, StringComparer.Ordinal)
            .ThenBy(sighting => sighting.Place.File, StringComparer.Ordinal)
            .ThenBy(sighting => sighting.Place.Line)
            .GroupBy(sighting => sighting.Member)
            .Select(sightings => new Candidate(
                personal.Contains(sightings.Key) ? CandidateKind.Personal : CandidateKind.Secret,
                assembly.Name,
                sightings.Key,
                sightings.First().Evidence,
                [.. sightings.Select(sighting => sighting.Place).Distinct()],
                RuleText.Hiding(sightings.Key).ToString()
            ));
    }

    /// <summary>A member is hidden for the whole program, and any other value only for the assembly that lists it.</summary>
    HashSet<string> MarkedFor(OwnAssembly assembly) =>
        [.. markedMembers, .. assembly.MarkedValues, .. Flows(assembly.Plan).Select(flow => flow.Member)];

    static IEnumerable<LoggedSecret> Flows(Plan plan) =>
        plan
            .Diagnostics.Where(Gaps.IsUnmaskedFlow)
            .Select(diagnostic => diagnostic.Secret)
            .OfType<LoggedSecret>()
            .Concat(plan.MaskedCalls);

    static string NameOf(MethodReference sink) =>
        sink.Name switch
        {
            ".ctor" => $"the message of {sink.DeclaringType.Name}",
            "Invoke" => "a LoggerMessage delegate",
            _ when sink.DeclaringType.Name == "LoggerExtensions" => sink.Name,
            _ => $"{sink.DeclaringType.Name.Split('`')[0]}.{sink.Name}",
        };

    /// <summary>Those of the module's own types, and those that it reads from other assemblies' types.</summary>
    static IEnumerable<string> PersonalMembers(Universe universe)
    {
        var read = universe
            .Module.GetMemberReferences()
            .Where(member => member is FieldReference || member.Name.StartsWith("get_", StringComparison.Ordinal))
            .Where(member => PersonalNames.IsMatch(member.Name))
            .Select(member => universe.Resolve(member.DeclaringType));
        return from type in universe.Types.Concat(read).SelectMany(universe.SelfAndBases).Distinct()
            where !CompilerNames.IsGenerated(type) && !IsGeneratedState(type)
            from member in Member.DeclaredBy(type).Values
            where !member.IsStatic && !member.Name.Contains('.') && PersonalNames.IsMatch(member.Name)
            where PersonalNames.CanHold(member.Type, universe.Resolve(member.Type))
            select CompilerNames.Spell(type, member.Name);
    }

    /// <summary>The generator of <c>[LoggerMessage]</c> keeps a call's arguments in such a struct.</summary>
    static bool IsGeneratedState(TypeDefinition type) =>
        type.IsNestedPrivate && type.Has("System.CodeDom.Compiler", "GeneratedCodeAttribute");

    sealed record Sighting(string Member, string Evidence, SourcePlace Place);
}
