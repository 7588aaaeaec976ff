using System.Text;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>A part of a record's text: either known at build time, or a member to read.</summary>
sealed record Piece(string? Literal, Slot? Slot)
{
    /// <summary>Joins labels, separators and plain masks into as few literals as can be.</summary>
    public static List<Piece> Split(string opening, List<Slot> slots, string closing, CodeWriter code)
    {
        var pieces = new List<Piece>();
        var literal = new StringBuilder(opening);
        for (var i = 0; i < slots.Count; i++)
        {
            var slot = slots[i];
            literal.Append(i == 0 ? "" : ", ").Append(slot.Member.Name).Append(" = ");
            if (slot.Treatment is { } treatment && !code.NeedsValue(treatment, MemberReader.TypeOf(slot)))
            {
                literal.Append(treatment.Mask);
                continue;
            }

            pieces.Add(new Piece(literal.ToString(), null));
            pieces.Add(new Piece(null, slot));
            literal.Clear();
        }

        if (literal.Append(closing).Length > 0)
        {
            pieces.Add(new Piece(literal.ToString(), null));
        }

        return pieces;
    }
}
