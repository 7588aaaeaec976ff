using Redacted.Logging;

namespace Redacted.Walking;

/// <summary>
/// Makes an object's text. A record's text is judged member by member, because scrubbing it whole would hide
/// what the plan opts out, and would miss where a value ends.
/// </summary>
sealed class TextWalk(Redactor redactor) : Walk<string>(redactor)
{
    protected override bool Reveals(Hiding hiding) => false;

    protected override string Scalar(object? value) => value?.ToString() ?? "";

    protected override string Visit(object value, Shape shape)
    {
        if (shape.Kind == Kind.Object && (shape.PrintsMembers || !shape.Plan.TrustsToString))
        {
            return Enter(value, shape);
        }

        return shape.Kind is Kind.Object or Kind.Dictionary or Kind.Sequence
            ? Visit(shape.Plan.TrustsToString ? value.ToString() : shape.Type.ToString())
            : base.Visit(value, shape);
    }

    protected override string Build(object value, Shape shape, List<Field<string>> fields, bool isChanged) =>
        Layout.Of(shape, fields.Select(field => (field.Key, field.Node)));
}
