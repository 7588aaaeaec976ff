using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;
using Redacted.Formats;

namespace Redacted.Analysis.Marks;

/// <summary>Reads the plans that the weaver has recorded in other assemblies.</summary>
sealed class RecordedPlans
{
    readonly Dictionary<ModuleDefinition, string?> formats = [];
    readonly Dictionary<ModuleDefinition, HashSet<string>> guessedMembers = [];

    /// <returns>The format version, or null for an assembly that was not woven.</returns>
    public static string? FormatOf(ModuleDefinition module) =>
        Universe.MetadataOf(module, PlanFormat.Key).FirstOrDefault();

    /// <summary>The entry for a derived member does not say what it comes from, so the assembly lists the guesses.</summary>
    public void ReadGuessesInto(TypeMarks marks)
    {
        var guessed = guessedMembers.GetOrAdd(marks.Type.Module, module =>
            [.. Universe.MetadataOf(module, PlanFormat.GuessedKey)]
        );
        foreach (
            var name in marks.Hidden.Keys.Where(name => guessed.Contains($"{marks.Type.FullName}.{name}")).ToList()
        )
        {
            marks.Hidden[name] = marks.Hidden[name] with { IsGuess = true };
            marks.Recorded[name] = marks.Hidden[name];
        }
    }

    public bool IsWoven(ModuleDefinition module)
    {
        if (!formats.TryGetValue(module, out var format))
        {
            format = FormatOf(module);
            formats[module] = format;
        }

        if (format is not (null or PlanFormat.Current))
        {
            throw new DiagnosticException(Catalog.NewerPlan(module.Assembly.Name.Name, format));
        }

        return format is not null;
    }

    /// <summary>Whether the type's own text still prints a guessed secret.</summary>
    public static bool KeepsText(TypeDefinition type) =>
        type.HasCustomAttributes
        && type.CustomAttributes.Any(entry =>
            entry.AttributeType.Is(PlanFormat.Namespace, PlanFormat.HiddenMember)
            && entry.ConstructorArguments[0].Value is PlanFormat.OwnText
        );

    public static void ReadInto(TypeMarks marks)
    {
        var entries = marks.Type.CustomAttributes.Where(attribute =>
            attribute.AttributeType.Namespace == PlanFormat.Namespace
        );
        foreach (var entry in entries)
        {
            var values = entry.ConstructorArguments.Select(argument => argument.Value).ToList();
            var name = (string)values[0];
            if (name == PlanFormat.OwnText)
            {
                continue;
            }

            if (entry.AttributeType.Name == PlanFormat.ShownMember)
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
            if (name == PlanFormat.EveryMember)
            {
                marks.WholeType = hiding;
                continue;
            }

            marks.Shown.Remove(name);
            marks.Hidden[name] = hiding;
            marks.Recorded[name] = hiding;
        }
    }
}
