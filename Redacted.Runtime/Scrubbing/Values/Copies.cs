using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Values;

/// <summary>
/// The values that were found in a text, so that their other copies in the same record go too. A structured logger
/// writes a value twice: under its name, and in the message, where nothing tells that it is a secret.
/// </summary>
struct Copies(Table? table)
{
    /// <summary>A shorter value turns up by chance.</summary>
    public const int Shortest = 6;

    Dictionary<string, SoughtValue>? values;
    HashSet<(string Value, int Record)>? places;
    ValueSet? set;

    public ValueSet? Values => set ??= values is null ? null : new ValueSet(values.Values, Shortest);

    /// <summary>Gives each match that has none the text that it covers as its value.</summary>
    public static void KeepValues(ReadOnlySpan<char> text, Span<Match> matches, Encoded encoding = Encoded.Plain)
    {
        foreach (ref var match in matches)
        {
            // An address is found wherever it stands.
            var isSought = match.End - match.Start >= Shortest && match.Rule != ScrubRule.Email;
            match = match with
            {
                Value = match.Value ?? (isSought ? Decoding.Decode(text[match.Start..match.End], encoding) : ""),
            };
        }
    }

    /// <summary>Takes the values of matches, which are in order.</summary>
    public void Learn(ReadOnlySpan<char> text, List<Match> matches)
    {
        var records = new Records(table);
        foreach (var match in matches)
        {
            if (match is { IsCopy: false, Value: { Length: >= Shortest } value })
            {
                var record = records.StartAround(text, match.Start);
                Add(value, match, record);
                AddParts(value, match, record);
            }
        }
    }

    public readonly void RemoveThoseOfOtherRecords(ReadOnlySpan<char> text, List<Match> matches)
    {
        var records = new Records(table);
        var kept = 0;
        for (var i = 0; i < matches.Count; i++)
        {
            var match = matches[i];
            if (!match.IsCopy || places!.Contains((match.Value!, records.StartAround(text, match.Start))))
            {
                matches[kept++] = match;
            }
        }

        matches.RemoveRange(kept, matches.Count - kept);
    }

    // A message may show a value that a URL has encoded, or one item of a JSON list or of a header with cookies.
    void AddParts(string value, Match match, int record)
    {
        if (value.Contains('%'))
        {
            Add(Decoding.Decode(value, Encoded.Percent), match, record);
        }

        var hasParts = value is ['{' or '[', ..] || value.AsSpan().TrimEnd('=').Contains('=');
        foreach (var part in hasParts ? value.Split(['"', ';', '=', ' ', ',']) : [])
        {
            if (Randomness.IsPassword(part) && Randomness.Irregularities(part) > 1)
            {
                Add(part, match, record);
            }
        }
    }

    void Add(string value, Match match, int record)
    {
        if (value.Length < Shortest || CommonValues.Includes(value))
        {
            return;
        }

        values ??= [];
        places ??= [];
        foreach (var piece in ValueSet.Pieces(new SoughtValue(value, ValueKind.Copy, match.Rule, match.Name)))
        {
            places.Add((piece.Text, record));
            if (values.TryAdd(piece.Text, piece))
            {
                set = null;
            }
        }
    }
}
