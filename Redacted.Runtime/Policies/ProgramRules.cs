using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Redacted.Formats;
using Redacted.Scrubbing;

namespace Redacted.Policies;

/// <summary>The rules of FodyWeavers.xml, as the program's woven assemblies have recorded them.</summary>
static class ProgramRules
{
    static readonly ConditionalWeakTable<Assembly, RecordedRule[]?> Known = [];

    /// <returns>Null for an assembly that was not woven.</returns>
    public static RecordedRule[]? Of(Assembly assembly) => Known.GetValue(assembly, Read);

    /// <summary>The names that count wherever they stand, for each assembly that has any.</summary>
    public static RuleNames[] Names(out string description)
    {
        var entry = Assembly.GetEntryAssembly();
        var all = (
            from assembly in WovenAssemblies()
            let rules = Array.FindAll(Of(assembly)!, IsGeneral)
            where rules.Length > 0
            select (Rules: rules, IsProgram: assembly == entry)
        ).ToList();
        description = string.Join(
            '\n',
            all.Select(one => $"{one.IsProgram} {string.Join(' ', one.Rules.AsEnumerable())}").Order()
        );
        return
        [
            .. all.Select(one => new RuleNames(
                Patterns(one.Rules, "Member", "Parameter", "Key"),
                Patterns(one.Rules, "Except"),
                one.IsProgram
            )),
        ];
    }

    /// <summary>
    /// The woven assemblies that are loaded, and those that they refer to. A logger is set up before most of a program
    /// has been loaded, and its names must not depend on that.
    /// </summary>
    public static List<Assembly> WovenAssemblies()
    {
        var context = AssemblyLoadContext.GetLoadContext(typeof(ProgramRules).Assembly) ?? AssemblyLoadContext.Default;
        var found = AppDomain
            .CurrentDomain.GetAssemblies()
            .Where(assembly => AssemblyLoadContext.GetLoadContext(assembly) == context && IsWoven(assembly))
            .Union(Assembly.GetEntryAssembly() is { } entry ? [entry] : [])
            .ToList();
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange([.. ReferencesOf(found[i]).Where(IsWoven).Except(found)]);
        }

        return found.FindAll(IsWoven);
    }

    static bool IsWoven(Assembly assembly) => !assembly.IsDynamic && Of(assembly) is not null;

    // A rule with a type or a method stays there. So does a name that is only "*", which means its own assembly's
    // members.
    static bool IsGeneral(RecordedRule rule) =>
        rule is { Element: "Member" or "Parameter" or "Key" or "Except", Type: null or "*", Method: null or "*" }
        && rule.Name?.Any(char.IsLetterOrDigit) == true;

    static NameList Patterns(RecordedRule[] rules, params string[] elements) =>
        new(rules.Where(rule => elements.Contains(rule.Element)).Select(rule => rule.Name!));

    static RecordedRule[]? Read(Assembly assembly)
    {
        var metadata = assembly
            .GetCustomAttributes<AssemblyMetadataAttribute>()
            .ToLookup(entry => entry.Key, entry => entry.Value);
        return metadata.Contains(PlanFormat.Key)
            ? [.. metadata[RecordedRule.Key].OfType<string>().Select(RecordedRule.Parse)]
            : null;
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "An assembly that was trimmed away logs nothing."
    )]
    static IEnumerable<Assembly> ReferencesOf(Assembly assembly)
    {
        try
        {
            var context = AssemblyLoadContext.GetLoadContext(assembly) ?? AssemblyLoadContext.Default;
            var references = assembly.GetReferencedAssemblies().Where(name => !IsFrameworks(name));
            return references.Select(name => Load(context, name)).OfType<Assembly>();
        }
        catch (PlatformNotSupportedException)
        {
            // Under Native AOT, every assembly counts as loaded.
            return [];
        }
    }

    static bool IsFrameworks(AssemblyName name) => name.Name?.Split('.')[0] is "System" or "Microsoft";

    static Assembly? Load(AssemblyLoadContext context, AssemblyName name)
    {
        try
        {
            return context.LoadFromAssemblyName(name);
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            // A program need not ship an assembly that it never calls.
            return null;
        }
    }
}
