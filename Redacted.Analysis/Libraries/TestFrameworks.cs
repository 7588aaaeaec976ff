namespace Redacted.Analysis.Libraries;

/// <summary>Tells a test assembly, where a method's parameters are sample values and expected results.</summary>
static class TestFrameworks
{
    static readonly string[] Prefixes = ["nunit", "xunit", "MSTest", "Microsoft.VisualStudio.TestPlatform", "TUnit"];

    public static bool AreUsedBy(ModuleDefinition module) =>
        module.AssemblyReferences.Any(reference =>
            Array.Exists(Prefixes, prefix => reference.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        );
}
