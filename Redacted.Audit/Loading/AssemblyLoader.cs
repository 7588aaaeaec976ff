namespace Redacted.Audit.Loading;

/// <summary>Opens each assembly of a program once, and finds references among the given files alone.</summary>
sealed class AssemblyLoader(IEnumerable<string> files) : IAssemblyResolver
{
    readonly ILookup<string, string> paths = files.ToLookup(
        Path.GetFileNameWithoutExtension,
        StringComparer.OrdinalIgnoreCase
    );
    readonly Dictionary<string, AssemblyDefinition> open = [];
    readonly Dictionary<string, AssemblyDefinition?> byName = [];

    public ModuleDefinition OpenWithSymbols(string path)
    {
        var module = Open(path).MainModule;
        try
        {
            var symbols = new DefaultSymbolReaderProvider(throwIfNoSymbol: false).GetSymbolReader(module, path);
            if (symbols is not null)
            {
                module.ReadSymbols(symbols, throwIfSymbolsAreNotMaching: false);
            }
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            // Symbols only give the lines. Without them, a place is a method.
        }

        return module;
    }

    public IEnumerable<string> MissingFor(ModuleDefinition module) =>
        module.AssemblyReferences.Where(name => Resolve(name) is null).Select(name => name.Name);

    public AssemblyDefinition? Resolve(AssemblyNameReference name)
    {
        if (!byName.TryGetValue(name.Name, out var assembly))
        {
            assembly = paths[name.Name].Select(TryOpen).FirstOrDefault(found => found is not null);
            byName[name.Name] = assembly;
        }

        return assembly;
    }

    public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (var assembly in open.Values)
        {
            assembly.Dispose();
        }
    }

    static bool IsDamage(Exception exception) =>
        exception
            is BadImageFormatException
                or IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or ArgumentException
                or IndexOutOfRangeException;

    AssemblyDefinition? TryOpen(string path)
    {
        try
        {
            return Open(path);
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            return null;
        }
    }

    AssemblyDefinition Open(string path)
    {
        if (!open.TryGetValue(path, out var assembly))
        {
            assembly = AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this });
            open[path] = assembly;
        }

        return assembly;
    }
}
