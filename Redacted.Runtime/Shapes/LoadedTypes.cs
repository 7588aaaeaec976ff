using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Names;

namespace Redacted.Shapes;

/// <summary>
/// Finds types by their short name, for a host that has copied an object and kept only that name. It looks only in
/// assemblies that can have something to hide.
/// </summary>
static class LoadedTypes
{
    const int MostRemembered = 4096;
    const int LongestRemembered = 256;

    static readonly ConditionalWeakTable<Assembly, ILookup<string, Type>> ByAssembly = [];
    static readonly ConditionalWeakTable<Assembly, ILookup<string, Type>> ByHiddenMember = [];
    static readonly ConditionalWeakTable<Assembly, StrongBox<bool>> Woven = [];

    static ConcurrentDictionary<string, Type[]> found = new();

    static LoadedTypes() => AppDomain.CurrentDomain.AssemblyLoad += (_, _) => found = new();

    public static Type[] Named(string name)
    {
        var remembered = found;
        if (!remembered.TryGetValue(name, out var types))
        {
            types = [.. AppDomain.CurrentDomain.GetAssemblies().SelectMany(assembly => TypesOf(assembly)[name])];
            if (name.Length <= LongestRemembered && remembered.Count < MostRemembered)
            {
                remembered[name] = types;
            }
        }

        return types;
    }

    /// <summary>The types that hide a member of this name, ignoring case and <c>_</c>.</summary>
    public static IEnumerable<Type> Hiding(string member) =>
        AppDomain
            .CurrentDomain.GetAssemblies()
            .Where(assembly => !assembly.IsDynamic)
            .SelectMany(assembly =>
                ByHiddenMember.GetValue(assembly, IndexHiddenMembers)[NamePattern.Normalize(member)]
            );

    static ILookup<string, Type> IndexHiddenMembers(Assembly assembly) =>
        TypesOf(assembly)
            .SelectMany(sameName => sameName)
            .Where(type => type is { IsClass: true, ContainsGenericParameters: false } && !Members.IsGenerated(type))
            .SelectMany(HiddenMembersOf, (type, member) => (Type: type, Name: NamePattern.Normalize(member.Name)))
            .ToLookup(entry => entry.Name, entry => entry.Type);

    static Member[] HiddenMembersOf(Type type)
    {
        try
        {
            return Array.FindAll(Shape.Of(type).Members, member => member.IsSecret);
        }
        catch (Exception exception) when (exception is TypeLoadException or FileNotFoundException)
        {
            // A type whose members cannot be loaded is no entity in use.
            return [];
        }
    }

    // A dynamic assembly, such as that of proxies, gains types after it is loaded.
    static ILookup<string, Type> TypesOf(Assembly assembly) =>
        assembly.IsDynamic ? Index(assembly) : ByAssembly.GetValue(assembly, Index);

    static ILookup<string, Type> Index(Assembly assembly) =>
        (CanHide(assembly) ? Read(assembly) : []).ToLookup(type => type.Name);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A type that was trimmed has no instances.")]
    static IEnumerable<Type> Read(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partial)
        {
            return partial.Types.OfType<Type>();
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Native AOT does not get as far as the call.")]
    static bool CanHide(Assembly assembly)
    {
        if (assembly.IsDynamic || !RuntimeFeature.IsDynamicCodeSupported || IsWoven(assembly))
        {
            return true;
        }

        // A subclass of a woven type hides what its base does.
        var sources = AppDomain.CurrentDomain.GetAssemblies().Where(IsWoven).Select(woven => woven.GetName().Name);
        return assembly
            .GetReferencedAssemblies()
            .Select(reference => reference.Name)
            .Intersect([.. sources, "Redacted.Attributes", "Redacted.Runtime"])
            .Any();
    }

    static bool IsWoven(Assembly assembly) =>
        Woven.GetValue(assembly, static assembly => new(RecordedPlan.FormatOf(assembly) is not null)).Value;
}
