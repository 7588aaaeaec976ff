using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Marks;

/// <summary>Settles what marks, rules and opt-outs say about each type, before any value is followed.</summary>
sealed class MarkReader(Universe universe, WeaverOptions options, List<Diagnostic> diagnostics)
{
    readonly Dictionary<TypeDefinition, TypeMarks> known = [];
    readonly MarkAttributes attributes = new(universe, options, diagnostics);
    readonly RecordedPlans recordedPlans = new();

    readonly DebugRedact debugRedact = new();

    public GuessedNames Names { get; } = new(universe);

    /// <summary>Whether any type that was read has a member that more than its name hides.</summary>
    public bool HasDeclaredAny { get; private set; }

    public ValueMarks Values => field ??= new(universe, options, attributes, Names);

    /// <summary>The parameters of <c>[LoggerMessage]</c> methods that are hidden.</summary>
    public Dictionary<ParameterDefinition, Treatment> LogParameters { get; } = [];

    public TypeMarks Of(TypeDefinition type)
    {
        if (known.TryGetValue(type, out var marks))
        {
            return marks;
        }

        marks = new TypeMarks(type, universe.BaseOf(type) is { } parent ? Of(parent) : null);
        known[type] = marks;
        OptOuts.Inherit(marks);
        if (type.Module == universe.Module)
        {
            ReadDeclared(marks, diagnostics);
        }
        else if (recordedPlans.IsWoven(type.Module))
        {
            RecordedPlans.ReadInto(marks);
            recordedPlans.ReadGuessesInto(marks);
        }
        else if (options.Attributes.Count > 0 || universe.MayHavePlan(type))
        {
            // Faults in another assembly's marks are for its own build to report.
            ReadDeclared(marks, []);
        }

        HasDeclaredAny |= marks.Hidden.Values.Any(hiding => !hiding.IsGuess);
        return marks;
    }

    /// <summary>Whether a user has vouched for what a method does with hidden members.</summary>
    public bool IsReviewed(MethodDefinition method)
    {
        foreach (var rule in options.Excepts)
        {
            if (rule.MatchesName(CompilerNames.ShortName(method.Name)) && rule.MatchesType(method.DeclaringType))
            {
                return true;
            }
        }

        return MarkAttributes.IsUnredacted(method);
    }

    void ReadDeclared(TypeMarks marks, List<Diagnostic> faults)
    {
        var type = marks.Type;
        var isOurs = type.Module == universe.Module;
        ReadInterfaces(marks);
        new ExplicitMarks(marks, attributes, faults).Read();
        if (isOurs)
        {
            ReadDebugRedact(marks);
            ReadLogParameters(type);
        }

        var ownMark = attributes.MarkOn(type, type, null);
        if (ownMark is { } mark)
        {
            var why = $"[{mark.Alias ?? "Redacted"}] on the type {CompilerNames.Spell(type)}";
            marks.WholeType = new Hiding(mark.Treatment, Reason.Type, why);
        }

        var typeOptOut = MarkAttributes.IsUnredacted(type) ? "[Unredacted] on the type" : null;
        if (isOurs)
        {
            typeOptOut = OptOuts.ReadRules(marks, options.Excepts) ?? typeOptOut;
        }

        if (typeOptOut is not null && ownMark is not null)
        {
            faults.Add(Catalog.OptOutOverMark(type, null, typeOptOut, marks.WholeType!.Why));
        }

        // This project's rules say nothing about another assembly's types.
        ImpliedMarks.Apply(marks, isOurs ? options : null, Names);
        OptOuts.ApplyToMembers(marks, faults);
        if (typeOptOut is not null)
        {
            OptOuts.ApplyToType(marks, typeOptOut);
        }
    }

    void ReadDebugRedact(TypeMarks marks)
    {
        foreach (var name in Protobuf.IsMessage(marks.Type) ? debugRedact.MembersOf(marks.Type) : [])
        {
            if (!marks.Hidden.ContainsKey(name))
            {
                marks.Hidden[name] = new Hiding(options.Default, Reason.Mark, "[debug_redact = true]");
            }
        }
    }

    void ReadLogParameters(TypeDefinition type)
    {
        foreach (var method in type.Methods)
        {
            if (!method.HasParameters || !LogSinks.IsGeneratedLogMethod(method))
            {
                continue;
            }

            foreach (var parameter in method.Parameters.Where(parameter => !MarkAttributes.IsUnredacted(parameter)))
            {
                // A mark that masks nothing has a warning of its own.
                var treatment = attributes.MarkOn(parameter, type, parameter.Name)?.Treatment;
                var isHidden = treatment is null ? IsHiddenByName(parameter) : attributes.MasksParametersOf(method);
                if (isHidden)
                {
                    LogParameters[parameter] = treatment ?? options.Default;
                }
            }
        }
    }

    bool IsHiddenByName(ParameterDefinition parameter) =>
        options.CommonNames == CommonNamesMode.Hide
        && Names.IsSecret(parameter.Name, parameter.ParameterType, owner: null)
        && universe.Kinds.Of(parameter.ParameterType) is not (TypeKind.Service or TypeKind.Collection)
        && !universe.MayHavePlan(parameter.ParameterType);

    void ReadInterfaces(TypeMarks marks)
    {
        foreach (var implementation in marks.Type.Interfaces)
        {
            var mayHaveMarks = options.Attributes.Count > 0 || universe.MayHavePlan(implementation.InterfaceType);
            if (mayHaveMarks && universe.Resolve(implementation.InterfaceType) is { } contract)
            {
                Adopt(marks, Of(contract));
            }
        }
    }

    void Adopt(TypeMarks marks, TypeMarks contract)
    {
        if (contract.WholeType is { } mark && mark.Treatment.IsStricterThan(marks.WholeType?.Treatment))
        {
            marks.WholeType = mark;
        }

        foreach (var (member, hiding) in contract.Hidden)
        {
            if (
                hiding.Reason is not (Reason.Mark or Reason.Rule)
                || ImplementationOf(marks, contract.Type, member) is not { } name
            )
            {
                continue;
            }

            marks.Hidden[name] = Join(hiding, marks.Hidden.GetValueOrDefault(name));
        }
    }

    /// <summary>
    /// The interface's mark holds, unless the base's is as specific and shows no more. That then gets at least the
    /// interface's level.
    /// </summary>
    static Hiding Join(Hiding ofInterface, Hiding? ofBase)
    {
        if (ofBase is null)
        {
            return ofInterface;
        }

        var isBaseAsSpecific = ofBase.Reason <= ofInterface.Reason;
        if (!isBaseAsSpecific || !ofBase.Treatment.Covers(ofInterface.Treatment))
        {
            return ofInterface;
        }

        return ofBase.Treatment.CoversAtLevel(ofInterface.Treatment)
            ? ofBase
            : ofBase with
            {
                Treatment = ofBase.Treatment with { Level = ofInterface.Treatment.Level },
            };
    }

    string? ImplementationOf(TypeMarks marks, TypeDefinition contract, string name)
    {
        var explicitly = marks
            .InstanceMembers()
            .FirstOrDefault(member => member.Property?.GetMethod?.Overrides.Any(IsContractsGetter) == true);
        return (explicitly ?? marks.Find(name))?.Name;

        bool IsContractsGetter(MethodReference getter) =>
            getter.Name == "get_" + name && universe.Resolve(getter.DeclaringType) == contract;
    }
}
