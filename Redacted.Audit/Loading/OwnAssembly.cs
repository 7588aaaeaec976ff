using System.Xml.Linq;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;
using Redacted.Formats;

namespace Redacted.Audit.Loading;

/// <summary>An assembly of the program, planned again with the options that it records.</summary>
sealed class OwnAssembly
{
    readonly XElement configuration;

    public OwnAssembly(ModuleDefinition module)
    {
        Module = module;
        IsWoven = new RecordedPlans().IsWoven(module);
        Calls = Call.AllIn(module);
        Adapters = [.. Analysis.Planning.Adapters.CalledBy(module)];
        Rules = [.. Metadata(RecordedRule.Key).Select(RecordedRule.Parse)];
        configuration = new XElement("Redacted", Rules.Select(RuleText.Of));
        configuration.SetAttributeValue("CommonNames", Metadata(PlanFormat.CommonNamesKey).FirstOrDefault());
        configuration.SetAttributeValue("LogCalls", Metadata(PlanFormat.LogCallsKey).FirstOrDefault());
        Plan = Planner.Plan(module, OptionsReader.Read(configuration));

        List<TypeMarks> records = IsWoven ? [.. module.GetTypes().Select(RecordOf)] : [];
        var lost = Rules.Count == 0 ? RulesBehind(records).ToList() : [];
        if (lost.Count > 0)
        {
            configuration.Add(lost);
            Plan = Planner.Plan(module, OptionsReader.Read(configuration));
        }

        var values = IsWoven
            ? Plan.Values.Select(value => new HiddenItem(value.Name, Describe(value.Hiding.Reason)))
            : [];
        Hidden = [.. records.SelectMany(HiddenIn).Concat(values).OrderBy(item => item.Name, StringComparer.Ordinal)];
    }

    public ModuleDefinition Module { get; }

    public string Name => Module.Assembly.Name.Name;

    public string File => Module.FileName;

    public bool IsWoven { get; }

    public List<RecordedRule> Rules { get; }

    public List<Call> Calls { get; }

    public List<Adapter> Adapters { get; }

    public Plan Plan { get; }

    public List<HiddenItem> Hidden { get; }

    /// <summary>The members that marks and rules name, whether or not they were woven.</summary>
    public IEnumerable<string> MarkedMembers =>
        Plan.Types.SelectMany(type => type.Hidden.Keys.Select(member => CompilerNames.Spell(type.Type, member)));

    /// <summary>The same for parameters, results, keys and the members of libraries.</summary>
    public IEnumerable<string> MarkedValues => Plan.Values.Select(value => value.Name);

    /// <summary>The plan that the assembly would have with <c>CommonNames="Hide"</c> and some more rules.</summary>
    public Plan PlanWith(IEnumerable<XElement> rules)
    {
        var wider = new XElement(configuration);
        wider.SetAttributeValue("CommonNames", CommonNamesMode.Hide);
        wider.SetAttributeValue("LogCalls", LogCallsMode.Mask);
        wider.Add(rules);
        return Planner.Plan(Module, OptionsReader.Read(wider));
    }

    static TypeMarks RecordOf(TypeDefinition type)
    {
        var marks = new TypeMarks(type, null);
        RecordedPlans.ReadInto(marks);
        return marks;
    }

    static IEnumerable<HiddenItem> HiddenIn(TypeMarks record) =>
        record.Hidden.Select(hidden => new HiddenItem(
            CompilerNames.Spell(record.Type, hidden.Key),
            Describe(hidden.Value.Reason)
        ));

    static string Describe(Reason reason) =>
        reason switch
        {
            Reason.Mark => "a mark",
            Reason.Rule => "a rule",
            Reason.Type => "a mark on its type",
            Reason.CommonName => "a common name",
            _ => "its value comes from a hidden one",
        };

    /// <summary>Releases up to 0.2.0 recorded what their rules did, but not the rules.</summary>
    IEnumerable<XElement> RulesBehind(List<TypeMarks> records)
    {
        var plans = Plan.Types.ToDictionary(type => type.Type);
        foreach (var record in records)
        {
            var plan = plans.GetValueOrDefault(record.Type);
            var hidden = record
                .Hidden.Where(entry => entry.Value.Reason is Reason.Rule or Reason.CommonName or Reason.Mark)
                .Where(entry => plan?.Hidden.ContainsKey(entry.Key) != true)
                .Select(entry => RuleText.Of("Member", CompilerNames.Spell(record.Type), entry.Key));
            var shown = record
                .Shown.Keys.Where(member => plan?.Shown.ContainsKey(member) != true)
                .Select(member => RuleText.Of("Except", CompilerNames.Spell(record.Type), member));
            foreach (var rule in hidden.Concat(shown))
            {
                yield return rule;
            }
        }
    }

    IEnumerable<string> Metadata(string key) => Universe.MetadataOf(Module, key);
}
