using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Recording;

/// <summary>The plan as it stands in a woven assembly's metadata. docs/formats.md describes it.</summary>
static class PlanFormat
{
    public const string Current = "1";
    public const string Key = "Redacted.PlanFormat";
    public const string AttributesAssembly = "Redacted.Attributes";
    public const string Namespace = "Redacted.CompilerServices";
    public const string HiddenMember = "HiddenMemberAttribute";
    public const string ShownMember = "ShownMemberAttribute";
    public const string EveryMember = "*";

    /// <returns>The format version, or null for an assembly that was not woven.</returns>
    public static string? Of(ModuleDefinition module) =>
        module
            .Assembly.CustomAttributes.Where(attribute =>
                attribute.AttributeType.Is("System.Reflection", "AssemblyMetadataAttribute")
                && attribute.ConstructorArguments[0].Value is Key
            )
            .Select(attribute => attribute.ConstructorArguments[1].Value as string)
            .FirstOrDefault();

    public static void ReadInto(TypeMarks marks)
    {
        foreach (
            var attribute in marks.Type.CustomAttributes.Where(attribute =>
                attribute.AttributeType.Namespace == Namespace
            )
        )
        {
            var values = attribute.ConstructorArguments.Select(argument => argument.Value).ToList();
            var name = (string)values[0];
            if (attribute.AttributeType.Name == ShownMember)
            {
                marks.Hidden.Remove(name);
                marks.Recorded.Remove(name);
                marks.Shown[name] = new OptOut($"an opt-out in {CompilerNames.Spell(marks.Type)}", (bool)values[1]);
                continue;
            }

            var treatment = new Treatment(
                (string)values[1],
                (int)values[2],
                (int)values[3],
                (bool)values[4],
                (Level)(int)values[5]
            );
            var hiding = new Hiding(treatment, (Reason)(int)values[6], $"hidden in {CompilerNames.Spell(marks.Type)}");
            if (name == EveryMember)
            {
                marks.WholeType = hiding;
            }
            else
            {
                marks.Shown.Remove(name);
                marks.Hidden[name] = marks.Recorded[name] = hiding;
            }
        }
    }
}
