namespace Redacted.Walking;

/// <summary>Lays members out as the compiler does.</summary>
static class Layout
{
    public static string Of(Shape shape, IEnumerable<(object? Key, string Text)> fields)
    {
        var values = shape.IsTuple || Kinds.IsPair(shape.Type) || shape.Kind == Kind.Sequence;
        var text = string.Join(", ", fields.Select(field => values ? field.Text : $"{field.Key} = {field.Text}"));
        return shape.IsTuple ? $"({text})"
            : values ? $"[{text}]"
            : (shape.Tag is null ? "{ " : shape.Tag.Split('`')[0] + " { ") + (text.Length == 0 ? "}" : text + " }");
    }
}
