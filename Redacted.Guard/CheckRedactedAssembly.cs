using Microsoft.Build.Framework;
using Redacted.Fody.Configuration;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Metadata;
using Redacted.Fody.Planning;
using Redacted.Fody.Recording;

namespace Redacted.Guard;

/// <summary>Refuses an assembly that has something to hide and carries no plan.</summary>
public sealed class CheckRedactedAssembly : GuardTask
{
    [Required]
    public string AssemblyPath { get; set; } = "";

    public string[] References { get; set; } = [];

    public string[] ConfigurationFiles { get; set; } = [];

    public string? WeaverConfiguration { get; set; }

    /// <summary>The package whose <c>PrivateAssets</c> keeps Redacted.Attributes from this library's users, if any.</summary>
    public string? PrivatePackage { get; set; }

    public bool HasWeaver { get; set; }

    public bool FodyIsDisabled { get; set; }

    public bool AllowUnwoven { get; set; }

    /// <summary>Whether the assembly is woven or has nothing to hide.</summary>
    [Output]
    public bool IsSafe { get; private set; }

    protected override void Run()
    {
        using var resolver = new ReferenceResolver(References);
        var module = resolver.Open(AssemblyPath).MainModule;
        if (!string.IsNullOrEmpty(PrivatePackage) && Universe.NamesOurAttributes(module))
        {
            Write(Catalog.PrivatePackage(PrivatePackage!));
            return;
        }

        var subject = PlanFormat.Of(module) is null ? SomethingToHide(module) : null;
        IsSafe = subject is null;
        if (subject is not null)
        {
            Write(Catalog.NotWoven(module.Assembly.Name.Name, subject, Fix(), AllowUnwoven));
        }
    }

    string? SomethingToHide(ModuleDefinition module)
    {
        var plan = Planner.Plan(
            module,
            OptionsReader.Read(new FodyConfiguration(ConfigurationFiles, WeaverConfiguration).Redacted)
        );

        // What a type only inherits is hidden by its base, and a private field prints only through a hand-written method.
        var member = plan
            .Types.SelectMany(type =>
                type.Hidden.Where(hidden =>
                        hidden.Value.Reason == Fody.Marks.Reason.Mark
                        || type.Marks.Find(hidden.Key) is { IsPublic: true }
                    )
                    .Where(hidden =>
                        type.Marks.Declared.ContainsKey(hidden.Key)
                        || type.Base is null
                        || !type.Base.Enforced.TryGetValue(hidden.Key, out var above)
                        || above.Treatment != hidden.Value.Treatment
                    )
                    .Select(hidden => CompilerNames.Spell(type.Type, hidden.Key))
            )
            .FirstOrDefault();
        return member
            ?? plan.Types.Where(type => type.Marks.WholeType is not null && type.Base?.Marks.WholeType is null)
                .Select(type => CompilerNames.Spell(type.Type))
                .FirstOrDefault()
            ?? plan.Methods.Select(method =>
                    $"what {CompilerNames.Spell(method.Method.DeclaringType, method.Method.Name)} prints"
                )
                .FirstOrDefault()
            ?? plan.Diagnostics.Where(diagnostic => diagnostic.IsError)
                .Select(diagnostic => $"members ({diagnostic})")
                .FirstOrDefault();
    }

    string Fix() =>
        !HasWeaver
            ? $"Add <PackageReference Include=\"Redacted.Fody\" Version=\"{GetType().Assembly.GetName().Version.ToString(3)}\" /> to this project, with its build assets."
        : FodyIsDisabled ? "Build without DisableFody=true."
        : "Fody failed or did not run the weaver. Build again, and see that FodyWeavers.xml has <Redacted/>.";
}
