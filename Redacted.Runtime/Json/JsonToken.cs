using System.Text.Json;

namespace Redacted.Json;

/// <summary>
/// A value in a JSON text, with where it and its name stand, so that the text can be copied around it.
/// </summary>
sealed class JsonToken
{
    public JsonTokenType Type { get; private init; }

    /// <summary>Where the white space before it begins, after any comma.</summary>
    public int LeadStart { get; private init; }

    /// <summary>Null for an item of an array.</summary>
    public string? Name { get; private init; }

    public Range NameRange { get; private init; }

    public int Start { get; private init; }

    public int End { get; private set; }

    /// <summary>A string's value.</summary>
    public string? Text { get; private init; }

    public List<JsonToken> Children { get; } = [];

    /// <summary>For an object or an array, where the white space before its closing bracket begins.</summary>
    public int TailStart { get; private set; }

    /// <summary>False for an object or an array in which the serializer stopped.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether there are items past those that were read.</summary>
    public bool IsCut { get; private set; }

    public bool IsContainer => Type is JsonTokenType.StartObject or JsonTokenType.StartArray;

    /// <param name="json">The text. It may end anywhere between two values.</param>
    /// <param name="isWhole">Whether the serializer came to its end.</param>
    /// <param name="mostItems">How many items of an array are kept.</param>
    /// <returns>Null when there is no value at all.</returns>
    public static JsonToken? Parse(ReadOnlySpan<byte> json, bool isWhole, int mostItems)
    {
        var options = new JsonReaderOptions { MaxDepth = int.MaxValue, CommentHandling = JsonCommentHandling.Skip };
        var reader = new Utf8JsonReader(json, isWhole, new JsonReaderState(options));
        var root = new JsonToken { Type = JsonTokenType.None };
        var open = new Stack<JsonToken>([root]);
        var (name, nameRange, previousEnd) = ((string?)null, default(Range), 0);
        while (reader.Read())
        {
            var start = (int)reader.TokenStartIndex;
            var end = (int)reader.BytesConsumed;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                name = reader.GetString();
                nameRange = start..(start + reader.ValueSpan.Length + 2);
                continue;
            }

            if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                open.Pop().Close(previousEnd, end);
            }
            else
            {
                var lead = json[previousEnd..(name is null ? start : nameRange.Start.Value)];
                var token = new JsonToken
                {
                    Type = reader.TokenType,
                    LeadStart = previousEnd + lead.LastIndexOf((byte)',') + 1,
                    Name = name,
                    NameRange = nameRange,
                    Start = start,
                    End = end,
                    Text = reader.TokenType == JsonTokenType.String ? reader.GetString() : null,
                };
                open.Peek().Add(token, mostItems);
                if (token.IsContainer)
                {
                    open.Push(token);
                }
            }

            name = null;
            previousEnd = end;
        }

        return root.Children.FirstOrDefault();
    }

    void Add(JsonToken child, int mostItems)
    {
        IsCut = Type == JsonTokenType.StartArray && Children.Count >= mostItems;
        if (!IsCut)
        {
            Children.Add(child);
        }
    }

    void Close(int tailStart, int end)
    {
        TailStart = tailStart;
        End = end;
        IsComplete = true;
    }
}
