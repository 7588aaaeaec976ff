using System.Text.RegularExpressions;

namespace Redacted.Analysis.Diagnostics;

/// <summary>
/// Finds the line of a type that has no code, such as <c>class AppUser : IdentityUser;</c>. The symbols have lines only
/// for code, so this reads the project's files.
/// </summary>
static class SourceSearch
{
    public static Diagnostic Locate(Diagnostic diagnostic, string? projectDirectory)
    {
        if (diagnostic is not { Location: null, Subject: { } type } || !Directory.Exists(projectDirectory))
        {
            return diagnostic;
        }

        try
        {
            return diagnostic with { Location = Find(type, projectDirectory!) };
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The message names the type, and is worth more without a line than not at all.
            return diagnostic;
        }
    }

    static SequencePoint? Find(TypeDefinition type, string folder)
    {
        var declaration = new Regex($@"\b(class|record)\s+{Regex.Escape(type.Name.Split('`')[0])}\b");
        var places =
            from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            let line = Array.FindIndex(File.ReadAllLines(file), declaration.IsMatch) + 1
            where line > 0
            select new SequencePoint(Instruction.Create(OpCodes.Nop), new Document(file))
            {
                StartLine = line,
                EndLine = line,
                StartColumn = 1,
                EndColumn = 1,
            };
        return places.FirstOrDefault();
    }
}
