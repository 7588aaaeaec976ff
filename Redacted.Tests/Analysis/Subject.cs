using Mono.Cecil;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Tests.Analysis;

/// <summary>The members of one compiled class, for tests that look into the analysis. It calls <c>Source()</c> and <c>Sink(x)</c>.</summary>
sealed class Subject : IDisposable
{
    readonly Compiled.Resolver resolver;

    public Subject(string members, bool release = true)
    {
        var source = $$"""
            class C
            {
                static string Source() => null;
                static void Sink(object value) { }
                {{members}}
            }
            """;
        var compiled = new Snippet(source) { Release = release }.Compile();
        resolver = new Compiled.Resolver(compiled.References);
        Universe = new Universe(
            ModuleDefinition.ReadModule(compiled.Path, new ReaderParameters { AssemblyResolver = resolver })
        );
        Index = new CodeIndex(Universe);
        Dispatch = new Dispatch(Index, new Library(Universe));
    }

    public Universe Universe { get; }

    public CodeIndex Index { get; }

    public Dispatch Dispatch { get; }

    public List<Value> CallsOf(string name) => Index.CallsNamed(called => called == name, _ => true);

    public void Dispose()
    {
        Universe.Module.Dispose();
        resolver.Dispose();
    }
}
