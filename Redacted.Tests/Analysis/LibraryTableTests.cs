using System.Reflection;
using Mono.Cecil;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Fody;

namespace Redacted.Tests.Analysis;

/// <summary>What the analysis knows of libraries is checked against the libraries themselves.</summary>
public class LibraryTableTests
{
    static readonly string[] Assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(
        Path.PathSeparator
    );

    // The compiler adds its own type to a program that uses an inline array.
    static readonly Lazy<ILookup<string, TypeDefinition>> Types = new(() =>
    {
        var compiled = new Snippet(
            """class C { string M() => string.Format("{0}{1}{2}{3}", 1, 2, 3, 4); }"""
        ).Compile();
        var resolver = new Compiled.Resolver(Assemblies);
        return Assemblies
            .Append(compiled.Path)
            .SelectMany(path =>
                ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver }).GetTypes()
            )
            .Where(type => type.IsPublic || type.IsNestedPublic || type.Module.FileName == compiled.Path)
            .ToLookup(TypeSet.FullNameOf);
    });

    static IEnumerable<object> Knowledge =>
        typeof(ModuleWeaver)
            .Assembly.GetTypes()
            .Where(type => !type.ContainsGenericParameters)
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Select(table => table.GetValue(null));

    static List<MethodSet> Rows =>
        [.. Knowledge.OfType<IEnumerable<MethodSet>>().SelectMany(table => table), .. Knowledge.OfType<MethodSet>()];

    [Test]
    public void Each_type_exists()
    {
        var names = Knowledge
            .OfType<TypeSet>()
            .Concat(Rows.Select(row => row.Types))
            .SelectMany(set => set.FullNames)
            .ToList();
        Assert.That(names, Has.Count.GreaterThan(300));

        // The tests run with log4net 3, which renamed this class of log4net 2.
        Assert.That(names.Where(name => !Types.Value.Contains(name)), Is.EqualTo(["log4net.Util.ILogExtensions"]));
    }

    [Test]
    public void Each_name_in_a_row_is_a_method_of_one_of_its_types()
    {
        var idle =
            from row in Rows
            from pattern in row.Methods.Patterns
            where !MethodsOf(row).Any(method => MethodNames.Matches(pattern, method.Name))
            select $"{pattern} in {row.Types.FullNames.First()}";
        Assert.That(string.Join("; ", idle), Is.Empty);
    }

    [Test]
    public void Each_summary_can_be_read_and_holds_for_some_overload()
    {
        var universe = new Universe(Types.Value["System.String"].First().Module);
        var idle =
            from row in KnownMethods.Summaries
            let methods = MethodsOf(row).Where(method => row.Methods.Contains(method.Name)).ToList()
            let summary = methods.Select(method => KnownMethods.Summaries.Find(method)).Last(found => found is not null)
            where
                summary != ""
                && !methods.Exists(method => new Notation(new Signature(method, universe)).Read(summary).Count > 0)
            select $"{row.Methods.Patterns[0]} in {row.Types.FullNames.First()}";
        Assert.That(string.Join("; ", idle), Is.Empty);
    }

    static IEnumerable<MethodDefinition> MethodsOf(MethodSet row) =>
        row
            .Types.FullNames.SelectMany(name => Types.Value[name])
            .SelectMany(WithItsInterfaces)
            .SelectMany(type => type.Methods)
            .Where(method => !method.IsPrivate);

    static IEnumerable<TypeDefinition> WithItsInterfaces(TypeDefinition type) =>
        type.IsInterface ? [type, .. type.Interfaces.Select(parent => parent.InterfaceType.Resolve())] : [type];
}
