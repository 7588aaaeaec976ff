using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Gives what <c>ToString()</c> does, with names and patterns hidden too. A record's text is judged member by member,
/// because scrubbing it whole would hide what the plan opts out, and would miss where a value ends.
/// </summary>
sealed class TextWalk(Policy policy) : Walk<string>(policy)
{
    public static string Of(Policy policy, object? value) => new TextWalk(policy).Visit(value);

    protected override bool Reveals(Hiding hiding) => false;

    protected override string Scalar(object? value) => value?.ToString() ?? "";

    protected override string Visit(object value, Shape shape)
    {
        if (value is IStandIn || shape.Kind is Kind.Scalar)
        {
            return Scalar(value);
        }

        if (shape.Kind == Kind.Secret)
        {
            return base.Visit(value, shape);
        }

        if (shape.PrintsMembers)
        {
            return Enter(value, shape);
        }

        if (!shape.HasOwnText)
        {
            return Scalar(value);
        }

        // Code that the weaver never saw could print a hidden member in any form.
        if (!(shape.Plan.OwnText is null))
        {
            return Hide(Policy.Mask);
        }

        var text = Scalar(value);
        var redacted = OwnText.Redact(Policy, text, value, shape);
        return ReferenceEquals(text, redacted) ? text : Hide(redacted);
    }

    protected override string Build(object value, Shape shape, List<Field<string>> fields, Outcome outcome) =>
        outcome.IsChanged ? Layout.Of(shape, fields.Select(field => (field.Member!, field.Node))) : Scalar(value);
}
