using Mono.Cecil;

namespace Redacted.Benchmarks.Weaving;

/// <summary>The weaver's own time and memory, for ten times the records, or a chain of calls ten times as long.</summary>
[WarmupCount(20)] // The small case needs this many to reach optimised code.
public class GrowthBenchmarks : IDisposable
{
    Subject? subject;
    ModuleDefinition? module;

    [Params(500, 5000)]
    public int Size { get; set; }

    [Params("records", "chain")]
    public string Code { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => subject = Code == "chain" ? Subject.OfChain(Size) : Subject.OfRecords(Size);

    [GlobalCleanup]
    public void Dispose()
    {
        subject?.Dispose();
        subject = null;
        GC.SuppressFinalize(this);
    }

    [IterationSetup]
    public void Read()
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(subject!.Folder);
        module = ModuleDefinition.ReadModule(
            subject.Assembly,
            new ReaderParameters
            {
                AssemblyResolver = resolver,
                ReadSymbols = true,
                InMemory = true,
            }
        );
    }

    [IterationCleanup]
    public void Close() => module?.AssemblyResolver.Dispose();

    [Benchmark]
    public void Weave() => new Fody.ModuleWeaver { ModuleDefinition = module! }.Execute();
}
