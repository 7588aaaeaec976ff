namespace Redacted.Shapes;

/// <summary>Lays members out as the compiler does.</summary>
static class Layout
{
    public static string Of(Shape shape, IEnumerable<(Member Member, string Text)> members)
    {
        var printed = members.OrderBy(entry => entry.Member.PrintOrder);
        if (shape.IsTuple || shape.IsPair)
        {
            var values = string.Join(", ", printed.Select(entry => entry.Text));
            return shape.IsTuple ? $"({values})" : $"[{values}]";
        }

        var opening = shape.Tag is null ? "{" : shape.Tag.Split('`')[0] + " {";
        var body = string.Join(",", printed.Select(entry => $" {entry.Member.Name} = {entry.Text}"));
        return $"{opening}{body} }}";
    }
}
