namespace Redacted.Guard;

/// <summary>Finds assemblies among the compiler's references, and nowhere else.</summary>
sealed class ReferenceResolver(IEnumerable<string> references) : IAssemblyResolver
{
    readonly ILookup<string, string> paths = references.ToLookup(
        Path.GetFileNameWithoutExtension,
        StringComparer.OrdinalIgnoreCase
    );
    readonly Dictionary<string, AssemblyDefinition> open = [];

    public AssemblyDefinition Open(string path)
    {
        if (!open.TryGetValue(path, out var assembly))
        {
            assembly = AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this });
            open[path] = assembly;
        }

        return assembly;
    }

    /// <summary>Gives diagnostics their source lines, when the module has portable or embedded symbols.</summary>
    public static void ReadSymbols(ModuleDefinition module)
    {
        var symbols = new DefaultSymbolReaderProvider(throwIfNoSymbol: false).GetSymbolReader(module, module.FileName);
        if (symbols is not null)
        {
            module.ReadSymbols(symbols, throwIfSymbolsAreNotMaching: false);
        }
    }

    public AssemblyDefinition? Resolve(AssemblyNameReference name) =>
        paths[name.Name].FirstOrDefault() is { } path ? Open(path) : null;

    public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (var assembly in open.Values)
        {
            assembly.Dispose();
        }
    }
}
