using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>An object, with a field for each of its members.</summary>
class ObjectNode(Walk walk, object original, Shape shape, Branch? parent) : Branch(walk, original, shape, parent)
{
    protected override Field[] ReadFields()
    {
        var fields = new Field[Shape.Members.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = new Field(this, Shape.Members[i]);
        }

        return fields;
    }

    protected override Verdict Judge()
    {
        if (!Shape.Plan.IsEmpty)
        {
            return Verdict.Hides;
        }

        // An object's own text can say more than its members, as a parsed query string's does.
        var mayShowMore = Shape.MayLackMembers || (Shape.HasOwnText && !Shape.PrintsMembers);
        return Worst(mayShowMore ? Verdict.Unread : Verdict.Clean, Fields);
    }

    // A record's text is judged member by member, because scrubbing it whole would hide what the plan opts out, and
    // would miss where a value ends.
    protected override string? Compose(IFormatProvider? provider)
    {
        if (Original is FormattableString text)
        {
            var arguments = Array.ConvertAll(text.GetArguments(), argument => Printable(Walk.Visit(argument, this)));
            return Policy.Text.Scrub(string.Format(provider, text.Format, arguments));
        }

        if (!Shape.PrintsMembers)
        {
            return null;
        }

        var printed = Fields.Where(field => !field.IsOmitted || Shape.IsPair);
        return Layout.Of(Shape, printed.Select(field => (field.Member!, field.Text)));
    }

    static object? Printable(Node node) => node is Leaf leaf ? leaf.Value : node.Text;
}
