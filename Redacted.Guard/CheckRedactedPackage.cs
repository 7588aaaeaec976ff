using Microsoft.Build.Framework;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;

namespace Redacted.Guard;

/// <summary>
/// Refuses to pack a library that needs Redacted.Attributes and has it only from a <c>GlobalPackageReference</c>, which
/// NuGet leaves out of a package's dependencies.
/// </summary>
public sealed class CheckRedactedPackage : GuardTask
{
    [Required]
    public string AssemblyPath { get; set; } = "";

    protected override void Run()
    {
        using var resolver = new ReferenceResolver([]);
        if (Universe.NamesOurAttributes(resolver.Open(AssemblyPath).MainModule))
        {
            Write(Catalog.GlobalPackageIsPacked(GetType().Assembly.GetName().Version.ToString(3)));
        }
    }
}
