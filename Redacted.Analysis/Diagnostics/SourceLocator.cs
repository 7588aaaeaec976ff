namespace Redacted.Analysis.Diagnostics;

/// <summary>Finds the nearest real source line. Synthesized members have only hidden ones.</summary>
static class SourceLocator
{
    public static SequencePoint? Of(TypeDefinition type, string? member) =>
        type.Properties.Where(property => property.Name == member)
            .Select(property => property.GetMethod)
            .Concat(type.Methods.Where(method => method.IsConstructor))
            .Concat(type.Methods)
            .Select(First)
            .FirstOrDefault(point => point is not null)
        ?? (type.DeclaringType is { } outer ? Of(outer, null) : null);

    public static SequencePoint? Of(MethodDefinition method, Instruction? at = null)
    {
        for (; at is not null; at = at.Previous)
        {
            if (method.DebugInformation.GetSequencePoint(at) is { IsHidden: false } point)
            {
                return point;
            }
        }

        return First(method) ?? Of(method.DeclaringType, null);
    }

    public static SequencePoint? First(MethodDefinition? method) =>
        method is { HasBody: true }
            ? method.DebugInformation.SequencePoints.FirstOrDefault(point => !point.IsHidden)
            : null;
}
