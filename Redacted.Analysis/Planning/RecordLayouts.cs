using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <param name="Name">The member's name, which is also its label.</param>
/// <param name="Read">The instruction that reads it.</param>
/// <param name="CallsToString">
/// Whether the compiler calls <c>ToString()</c> on it as a value, and does not append it as an object.
/// </param>
sealed record PrintedMember(string Name, Instruction Read, bool CallsToString);

/// <summary>What a synthesized <c>PrintMembers</c> prints.</summary>
sealed record RecordLayout(MethodDefinition Method, MethodReference? BaseCall, List<PrintedMember> Members);

/// <summary>Tells the compiler's printing methods from hand-written ones, and remembers what they print.</summary>
sealed class RecordLayouts
{
    readonly Dictionary<MethodDefinition, RecordLayout?> layouts = [];
    readonly Dictionary<MethodDefinition, string?> typeNames = [];

    public static MethodDefinition? PrintMembersOf(TypeDefinition type) =>
        type.Methods.FirstOrDefault(PrintingMethods.IsPrintMembers);

    public bool IsCompilers(MethodDefinition method)
    {
        if (CompilerNames.IsSynthesized(method))
        {
            return true;
        }

        // Roslyn 4.0 does not mark what it adds to a record, so there the shape and the lack of source lines tell.
        var type = method.DeclaringType;
        var isInRecord = method.HasBody && PrintMembersOf(type) is not null;
        if (!isInRecord || SourceLocator.First(method) is not null || CompilerMarksItsMethods(type))
        {
            return false;
        }

        if (PrintingMethods.IsPrintMembers(method))
        {
            return Of(method) is not null;
        }

        return PrintingMethods.IsToString(method) && TypeNameIn(method) is not null;
    }

    /// <returns>Null when the body is not as the compiler writes it.</returns>
    public RecordLayout? Of(MethodDefinition printMembers)
    {
        if (!layouts.TryGetValue(printMembers, out var layout))
        {
            layout = printMembers.HasBody ? RecordCodeParser.Parse(printMembers) : null;
            layouts[printMembers] = layout;
        }

        return layout;
    }

    /// <returns>Null when the body is not as the compiler writes it.</returns>
    public string? TypeNameIn(MethodDefinition toString)
    {
        if (!typeNames.TryGetValue(toString, out var name))
        {
            name = RecordCodeParser.TypeNameIn(toString);
            typeNames[toString] = name;
        }

        return name;
    }

    static bool CompilerMarksItsMethods(TypeDefinition record) =>
        record.Methods.Any(method => method.Name == "op_Equality" && CompilerNames.IsSynthesized(method));
}
