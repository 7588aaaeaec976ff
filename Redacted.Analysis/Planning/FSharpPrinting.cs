using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// F# prints a record or a union by reflection, in <c>ToString()</c> and for <c>%A</c> alike, where no weaver can
/// reach.
/// </summary>
static class FSharpPrinting
{
    const string Core = "Microsoft.FSharp.Core";

    // These are values of SourceConstructFlags.
    const int KindMask = 31;
    const int Union = 1;
    const int Record = 2;
    const int Exception = 5;

    /// <summary>
    /// Whether the type's members print, whatever is marked. Its author can take over both ways of printing.
    /// </summary>
    public static bool IsByReflection(TypeDefinition type)
    {
        // Each case of a union is a class that derives from it.
        var declared =
            type.IsNested && type.BaseType?.GetElementType() == type.DeclaringType ? type.DeclaringType : type;
        var flags = declared.Find(Core, "CompilationMappingAttribute")?.ConstructorArguments[0].Value as int?;
        if ((flags & KindMask) is not (Union or Record or Exception))
        {
            return false;
        }

        var hasOwnToString = declared.Methods.Any(method =>
            PrintingMethods.IsToString(method) && !CompilerNames.IsSynthesized(method)
        );
        return !hasOwnToString || !declared.Has(Core, "StructuredFormatDisplayAttribute");
    }
}
