using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans the masks in methods that Microsoft's generator writes for <c>[LogProperties]</c>. They log each member as a
/// tag of its own, so at run time no logger can tell which type it came from.
/// </summary>
static class FlattenedLogging
{
    public static IEnumerable<Edit> Plan(Universe universe, TypePlans types, MarkReader marks)
    {
        var usesGenerator = universe.Module.AssemblyReferences.Any(reference =>
            reference.Name == "Microsoft.Extensions.Telemetry.Abstractions"
        );
        if (!usesGenerator)
        {
            return [];
        }

        return universe
            .Types.SelectMany(type => type.Methods)
            .Where(method => method.HasBody && method.Parameters.Any(IsFlattened) && !marks.IsReviewed(method))
            .SelectMany(method => new FlattenedTags(method, universe, types).Plan());
    }

    static bool IsFlattened(ParameterDefinition parameter) =>
        parameter.Has(LogSinks.Extensions, "LogPropertiesAttribute");
}
