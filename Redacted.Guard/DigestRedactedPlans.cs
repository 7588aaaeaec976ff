using System.Security.Cryptography;
using System.Text;
using Microsoft.Build.Framework;
using Redacted.Analysis.Metadata;
using Redacted.Formats;

namespace Redacted.Guard;

/// <summary>
/// Sums up the plans of referenced projects. A change to a rule or a getter there leaves their reference assemblies
/// as they were, so without this the compiler, and with it the weaver, would not run again here.
/// </summary>
public sealed class DigestRedactedPlans : GuardTask
{
    public string[] Assemblies { get; set; } = [];

    [Output]
    public string Digest { get; private set; } = "";

    protected override void Run()
    {
        using var resolver = new ReferenceResolver([]);
        var entries = Assemblies
            .Where(path =>
                path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
                || path.EndsWith(".exe", StringComparison.OrdinalIgnoreCase)
            )
            .Where(File.Exists)
            .Select(path => Open(resolver, path))
            .OfType<ModuleDefinition>()
            .Where(Universe.NamesOurAttributes)
            .SelectMany(module => module.GetTypes())
            .SelectMany(type =>
                type.CustomAttributes.Where(attribute => attribute.AttributeType.Namespace == PlanFormat.Namespace)
                    .Select(attribute => type.FullName + Convert.ToBase64String(attribute.GetBlob()))
            );
        using var hash = SHA256.Create();
        Digest = Convert.ToBase64String(hash.ComputeHash(Encoding.UTF8.GetBytes(string.Join("\n", entries))));
    }

    static ModuleDefinition? Open(ReferenceResolver resolver, string path)
    {
        try
        {
            return resolver.Open(path).MainModule;
        }
        catch (BadImageFormatException)
        {
            // A native project's output has no types to hide.
            return null;
        }
    }
}
