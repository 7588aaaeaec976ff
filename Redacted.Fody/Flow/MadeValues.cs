namespace Redacted.Fody.Flow;

/// <summary>Gives origins to values that a method makes itself, so that when one goes into a marked member, its other copies can be found.</summary>
static class MadeValues
{
    /// <summary>Marks a value on its way into a member, and each value that it may be a copy of.</summary>
    public static void Mark(Value stored, Network network)
    {
        foreach (
            var value in DepthFirst.PostOrder([stored], value =>
                value.IsCopy && network[value].Origin is null ? value.Operands : []
            )
        )
        {
            if (
                value.Kind is not (ValueKind.Argument or ValueKind.Load or ValueKind.Hoisted)
                && !IsConstant(value)
                && MemberAccess.ReadBy(value) is null
                && !network.IsSelf(value)
            )
            {
                network[value].Origin ??= new Origin(OriginKind.Made, value.Id);
            }
        }
    }

    /// <summary>Looking up one key twice, as in <c>configuration["key"]</c>, gives one value.</summary>
    public static void MarkLookup(Value call, MethodReference method, Network network)
    {
        if (
            call.Operands.Count is 1 or 2
            && method.Name.StartsWith("get", StringComparison.OrdinalIgnoreCase)
            && call.Operands.Last().Source.Instruction?.Operand is string key
        )
        {
            network[call].Origin ??= new Origin(OriginKind.Made, Name: $"{method.Name}({key})");
        }
    }

    static bool IsConstant(Value value) => value.Code is Code.Ldstr or (>= Code.Ldnull and <= Code.Ldc_R8);
}
