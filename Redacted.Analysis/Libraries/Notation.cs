using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>
/// Reads a row of <see cref="KnownMethods"/> for one overload.
/// <code>
/// "this > result alias; * > this mix"   // The result is the receiver, and each argument is added to its text.
/// </code>
/// A clause is "from > to how". A place is one of the words in <see cref="Arguments"/>, <c>result</c> or <c>throw</c>, and
/// then its steps: <c>.Member</c>, <c>.[0]</c> for the entry under the key at that position, <c>.(inside)</c>,
/// <c>.(written)</c>, <c>.(returned)</c>, or <c>.(call)</c> for a delegate's parameter. An overload that lacks a named
/// parameter lacks the clause. A digit counts the parameters from 0, without the receiver.
/// <code>
/// copy      The very value.                      convert   The value in another form, and nothing else.
/// alias     The same object.                     mix       Its text, perhaps beside other things.
/// view      It points at the value.              quote     The same, in the message of a parser's exception.
/// slice     It points at a part of it.           cut       A piece of its text.
/// item      One item among others.               choice    Only a verdict on it.
/// </code>
/// </summary>
sealed class Notation(Signature signature)
{
    readonly HashSet<(int, string)> taken = [];

    public List<Transfer> Read(string row) =>
        [.. row.Split([';'], StringSplitOptions.RemoveEmptyEntries).SelectMany(ReadClause)];

    static Transfer Make(Place from, Place to, string how) =>
        how switch
        {
            "copy" => new(from, to, Strength.Exact),
            "alias" => new(from, to, Strength.Exact) { IsView = true },
            "view" => new(from, to, Strength.Converted) { IsView = true },
            "slice" => new(from, to, Strength.Piece) { IsView = true },
            "item" => new(from, to, Strength.Content),
            "convert" => new(from, to, Strength.Converted, Carry.Printed),
            "mix" or "quote" => new(from, to, Strength.Content, Carry.Printed),
            "cut" => new(from, to, Strength.Piece, Carry.Printed),
            "choice" => new(from, to, Strength.Choice, Carry.Nothing),
            _ => throw new FormatException($"A row has the unknown word '{how}'."),
        };

    List<Transfer> ReadClause(string clause)
    {
        var words = clause.Trim().Split(' ');
        var from = words[0].Split('.');
        var transfers = new List<Transfer>();
        foreach (var argument in Arguments(from[0]).Where(argument => !argument.IsOut))
        {
            // Of two clauses that take the same argument to the same place, the first holds.
            if (from.Length > 1 || taken.Add((argument.Index, words[2].Split('.')[0])))
            {
                var source = Follow(argument.Place, from.Skip(1));
                transfers.AddRange(Targets(words[2], argument).Select(target => Make(source, target, words[3])));
            }
        }

        return transfers;
    }

    IEnumerable<Argument> Arguments(string word)
    {
        var values = signature.Parameters.Where(argument => !argument.IsPosition);
        return word switch
        {
            "this" => signature.Arguments.Where(argument => argument.IsReceiver),
            "first" => signature.Arguments.Take(1),
            "*" => values,
            "all" => signature.Inputs.Where(argument => !argument.IsPosition),
            "items" => values.Where(argument => argument.Kind == TypeKind.Collection),
            "texts" => values.Where(argument => argument.Kind == TypeKind.Text),
            "buffers" => signature.Buffers,
            _ when char.IsDigit(word[0]) => signature
                .Parameters.Skip(word[0] - '0')
                .Take(1)
                .Where(argument => !argument.IsPosition),
            _ => signature.Parameters.Where(argument => argument.Name == word),
        };
    }

    IEnumerable<Place> Targets(string word, Argument source)
    {
        var parts = word.Split('.');
        var starts = parts[0] switch
        {
            "result" => signature.Outcome is { } outcome && !signature.ReturnsCount ? [outcome] : [],
            "throw" => [Conventions.ParseError(signature, isQuote: true)],
            _ => Arguments(parts[0])
                .Where(target => target != source)
                .Select(target => target.IsWriter && parts[0] == "buffers" ? target.Written : target.Place),
        };
        return starts.Select(start => Follow(start, parts.Skip(1)));
    }

    Place Follow(Place start, IEnumerable<string> steps) => steps.Aggregate(start, (place, step) => step switch
            {
                "(call)" => new Place(new Slot.Callback(((Slot.Argument)place.Slot).Index, 0)),
                "(inside)" => place.Then(new Step.Inside(IsPrinted: false)),
                "(written)" => place.Then(new Step.Written()),
                "(returned)" => place.Then(new Step.Returned()),
                _ when step[0] == '[' => place.Then(new Step.EntryUnder(signature.Parameters[step[1] - '0'].Index)),
                _ => place.Then(
                    new Step.Member(step, IsPrinted: place.Path is not null || place.Slot is not Slot.Result)
                ),
            });
}
