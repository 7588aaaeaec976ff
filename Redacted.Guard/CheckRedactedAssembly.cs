using Microsoft.Build.Framework;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Guard;

/// <summary>Refuses an assembly that has something to hide and carries no plan.</summary>
public sealed class CheckRedactedAssembly : GuardTask
{
    [Required]
    public string AssemblyPath { get; set; } = "";

    public string[] References { get; set; } = [];

    public ITaskItem[] ConfigurationFiles { get; set; } = [];

    public string? WeaverConfiguration { get; set; }

    /// <summary>
    /// The package whose <c>PrivateAssets</c> keeps Redacted.Attributes from this library's users, if any.
    /// </summary>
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

        if (RecordedPlans.FormatOf(module) is not null)
        {
            IsSafe = true;
            return;
        }

        var options = OptionsReader.Read(new FodyConfiguration(ConfigurationFiles, WeaverConfiguration).Redacted);
        ReferenceResolver.ReadSymbols(module);
        var plan = Planner.Plan(module, options);
        if (SomethingToHide(plan) is { } subject)
        {
            Write(Catalog.NotWoven(module.Assembly.Name.Name, subject, Fix(), AllowUnwoven));
            return;
        }

        IsSafe = true;
        WarnOfUseOfOthersSecrets(plan);
    }

    /// <summary>
    /// The assembly has no secret of its own, but it may log or misuse those of the libraries that it references.
    /// </summary>
    void WarnOfUseOfOthersSecrets(Plan plan)
    {
        var unmasked = plan
            .MaskedCalls.GroupBy(call => (call.Method, call.Location?.StartLine))
            .Select(line => Catalog.LoggedWithoutWeaver(line.First(), Fix()));
        foreach (var warning in unmasked.Concat(plan.Diagnostics.Where(Catalog.IsAboutUse)))
        {
            Write(warning);
        }
    }

    static string? SomethingToHide(Plan plan)
    {
        var members = plan.Types.SelectMany(MembersToHide);
        var wholeTypes = plan
            .Types.Where(type => type.Marks.WholeType is not null && type.Base?.Marks.WholeType is null)
            .Select(type => CompilerNames.Spell(type.Type));
        var methods = plan
            .MaskedPrinting.Keys.Concat(plan.Flattened)
            .Concat(plan.MaskedParameters.Select(parameter => (MethodDefinition)parameter!.Method))
            .Select(method => $"what {CompilerNames.Spell(method.DeclaringType, method.Name)} prints");
        var errors = plan
            .Diagnostics.Where(diagnostic => diagnostic.IsError)
            .Select(diagnostic => $"members ({diagnostic})");
        return members.Concat(wholeTypes).Concat(methods).Concat(errors).FirstOrDefault();
    }

    // What a type only inherits is hidden by its base, and a private field prints only through a hand-written method.
    static IEnumerable<string> MembersToHide(TypePlan type)
    {
        foreach (var (name, hiding) in type.Hidden)
        {
            var isMarkedOrPublic = hiding.Reason == Reason.Mark || type.Marks.Find(name) is { IsPublic: true };
            var isLeftToBase =
                !type.Marks.Declared.ContainsKey(name) && type.Base?.EnforcedOn(name)?.Treatment == hiding.Treatment;
            if (isMarkedOrPublic && !isLeftToBase)
            {
                yield return CompilerNames.Spell(type.Type, name);
            }
        }
    }

    string Fix()
    {
        if (FileBasedApp is { } file)
        {
            return GuardCatalog.ConvertToProject(file);
        }

        if (!HasWeaver)
        {
            var version = GetType().Assembly.GetName().Version.ToString(3);
            return $"Add <PackageReference Include=\"Redacted.Fody\" Version=\"{version}\" /> to this project, "
                + "with its build assets.";
        }

        return FodyIsDisabled
            ? "Build without DisableFody=true."
            : "Fody failed or did not run the weaver. Build again, and see that FodyWeavers.xml has <Redacted/>.";
    }
}
