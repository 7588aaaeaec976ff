using Redacted.Shapes;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Finds the plan of a structure that Serilog captured without our policy. The tag is only a short name, so every
/// loaded type of that name that has the structure's properties counts.
/// </summary>
static class TaggedTypes
{
    public static Shape[] Of(StructureValue structure)
    {
        var types = structure.TypeTag is null ? [] : LoadedTypes.Named(structure.TypeTag);
        if (types.Length == 0)
        {
            return [];
        }

        var shapes = Array.ConvertAll(types, Shape.Of);
        var fitting = Array.FindAll(shapes, shape => structure.Properties.All(property => Has(shape, property.Name)));

        // A policy of the user's may have added or renamed properties.
        return fitting.Length > 0 ? fitting : shapes;
    }

    public static Hiding? HidingOf(Shape[] shapes, string member)
    {
        if (shapes.Length == 0)
        {
            return null;
        }

        var hidings = shapes.Select(shape => shape.Plan.HidingOf(member)).OfType<Hiding>().Distinct().ToList();
        return hidings.Count <= 1
            ? hidings.FirstOrDefault()
            : hidings.Find(hiding => hiding.IsOmitted) ?? Hiding.Unknown;
    }

    public static bool IsOptedOut(Shape[] shapes, string member) =>
        shapes.Length > 0 && Array.TrueForAll(shapes, shape => shape.Plan.IsOptedOut(member));

    // A fingerprint or a partial mask is made of the member's value, which only an uncut scalar still is.
    public static string MaskFor(Hiding hiding, LogEventPropertyValue captured) =>
        captured is ScalarValue { Value: not (string and [.., '…']) } scalar
            ? hiding.TextFor(scalar.Value)
            : hiding.Mask;

    static bool Has(Shape shape, string name) => Array.Exists(shape.Members, member => member.Name == name);
}
