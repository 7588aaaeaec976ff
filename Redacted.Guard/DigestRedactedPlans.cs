using System.Security.Cryptography;
using System.Text;
using Microsoft.Build.Framework;
using Redacted.Analysis.Metadata;
using Redacted.Formats;

namespace Redacted.Guard;

/// <summary>
/// Sums up the referenced projects that use Redacted. This project's masks rest on their plans, their records and their
/// code, and a change to any of those may leave their reference assemblies as they were. Without this the compiler, and
/// with it the weaver, would not run again here.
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
            .Where(Universe.UsesRedacted)
            .Select(module => $"{module.Mvid} {string.Join(" ", RecordOf(module))}");
        using var hash = SHA256.Create();
        Digest = Convert.ToBase64String(hash.ComputeHash(Encoding.UTF8.GetBytes(string.Join("\n", entries))));
    }

    // The compiler derives a module's id from its code, and weaving leaves that id alone.
    static IEnumerable<string> RecordOf(ModuleDefinition module) =>
        module
            .GetTypes()
            .SelectMany(
                type =>
                    type.CustomAttributes.Where(attribute => attribute.AttributeType.Namespace == PlanFormat.Namespace),
                (type, attribute) => (type.FullName, attribute)
            )
            .Concat(module.Assembly.CustomAttributes.Select(attribute => ("", attribute)))
            .Select(entry => entry.Item1 + Convert.ToBase64String(entry.attribute.GetBlob()));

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
