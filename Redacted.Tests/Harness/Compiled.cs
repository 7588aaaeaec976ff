using System.Reflection;
using System.Runtime.Loader;
using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Redacted.Fody;

namespace Redacted.Tests.Harness;

sealed record Message(string Text, bool IsError, int? Line)
{
    public string Id => Text[..6];
}

/// <summary>An assembly on disk, before or after weaving.</summary>
sealed record Compiled(string Path, string[] References, Compiled[] Libraries)
{
    public List<Message> Messages { get; private init; } = [];

    public string Folder => System.IO.Path.GetDirectoryName(Path);

    public Compiled Weave(
        string config = "<Redacted/>",
        Action<ModuleDefinition> tamper = null,
        string projectFolder = null,
        Action<ModuleDefinition> afterwards = null
    )
    {
        var woven = this with
        {
            Path = System.IO.Path.Combine(Scratch.NewFolder(), System.IO.Path.GetFileName(Path)),
            Messages = [],
        };
        using var resolver = new Resolver(References);
        using var module = ModuleDefinition.ReadModule(
            Path,
            new ReaderParameters
            {
                AssemblyResolver = resolver,
                SymbolReaderProvider = new DefaultSymbolReaderProvider(throwIfNoSymbol: false),
            }
        );
        tamper?.Invoke(module);
#pragma warning disable CS0618 // Obsolete for weavers. They are how Fody, the host, listens.
        new ModuleWeaver
        {
            ModuleDefinition = module,
            Config = XElement.Parse(config),
            ProjectDirectoryPath = projectFolder ?? woven.Folder,
            LogErrorPoint = (text, point) => woven.Messages.Add(new Message(text, true, point?.StartLine)),
            LogWarningPoint = (text, point) => woven.Messages.Add(new Message(text, false, point?.StartLine)),
        }.Execute();
#pragma warning restore CS0618
        afterwards?.Invoke(module);
        module.Write(woven.Path, new WriterParameters { WriteSymbols = module.HasSymbols });
        return woven;
    }

    /// <summary>Fails on any message, and on IL that the JIT or the decompiler rejects.</summary>
    public Compiled Clean()
    {
        Assert.That(Messages, Is.Empty);
        Assert.That(Verifier.Faults(this), Is.Empty);
        return this;
    }

    public Assembly Load() => LoadInto(new AssemblyLoadContext(null));

    public object Run() => Load().GetType("Test").GetMethod("Run").CreateDelegate<Func<object>>()();

    public ModuleDefinition Read() => ModuleDefinition.ReadModule(Path);

    Assembly LoadInto(AssemblyLoadContext context)
    {
        Array.ForEach(Libraries, library => library.LoadInto(context));
        return context.LoadFromAssemblyPath(Path);
    }

    /// <summary>Like Fody's: it knows the compiler's references, and answers null for the rest.</summary>
    internal sealed class Resolver(string[] references) : IAssemblyResolver
    {
        readonly Dictionary<string, AssemblyDefinition> open = [];

        public AssemblyDefinition Resolve(AssemblyNameReference name) =>
            open.GetValueOrDefault(name.Name)
            ?? (
                references.FirstOrDefault(path => System.IO.Path.GetFileNameWithoutExtension(path) == name.Name)
                    is { } found
                    ? open[name.Name] = AssemblyDefinition.ReadAssembly(
                        found,
                        new ReaderParameters { AssemblyResolver = this }
                    )
                    : null
            );

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

        public void Dispose() => open.Values.ToList().ForEach(assembly => assembly.Dispose());
    }
}
