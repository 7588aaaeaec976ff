using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>The library calls that take a text as data, so that a mask in it changes what the program does.</summary>
static class DataSinks
{
    const string Key = "becomes a key";

    static readonly Row<string>[] Sinks =
    [
        new("*Set`1", "Add Contains Remove TryGetValue", Key),
        new("*", "Parse TryParse ParseExact TryParseExact Deserialize*", "is parsed"),
        new("Convert Conversions", "ToInt* ToUInt* ToLong ToInteger ToDecimal ToDouble ToDateTime From*", "is parsed"),
        new("*", "ComputeHash* HashData TryHashData Hash HashTo*", "is hashed"),
        new("Uri UriBuilder MailAddress", ".ctor TryCreate set_*", "is made into an address"),
        new(
            "*Headers *HeaderValue *HeaderCollection *HeaderDictionary*",
            ".ctor Add Append Set TryAdd* set_*",
            "is made into a header"
        ),
        new("QueryHelpers QueryString QueryBuilder", "Add* Create", "is made into an address"),
        new("IResponseCookies Cookie", "Append .ctor", "is made into a header"),
        new("HMAC* SymmetricSecurityKey NetworkCredential", ".ctor set_Password", "is used as a credential"),
        new("CryptographicOperations", "FixedTimeEquals", "is used as a credential"),
        new("StringContent", ".ctor", "is sent as a request's body"),
        new("*", "set_ConnectionString", "is used as a connection string"),
    ];

    static readonly MethodPattern Comparisons = new(
        "*",
        "op_Equality op_Inequality Equals Compare CompareTo CompareOrdinal CompareString"
    );

    static readonly MethodPattern JsonWriters = new("Utf8JsonWriter JsonWriter", "Write*");

    static readonly MethodPattern Encoders = new(
        "*Encoding Convert Uri WebUtility HttpUtility Base64*",
        "GetBytes ToBase64* ToHex* Escape* UrlEncode Encode*"
    );

    public static bool Compares(MethodReference method) => Comparisons.Matches(method);

    public static bool Encodes(MethodReference method) => Encoders.Matches(method);

    public static bool IsConnectionString(Use use, Universe universe) =>
        use.Position >= 0 && universe.Resolve(use.User.Method!)?.Parameters[use.Position].Name == "connectionString";

    /// <returns>What the call does with the operand, worded for a message. Null when that is nothing of note.</returns>
    public static string? UseOf(Use use, Universe universe)
    {
        var method = use.User.Method!;
        if (use.Position < 0)
        {
            return method.Name == "GetHashCode" ? "is hashed" : null;
        }

        if (IsWrittenByConverter(use))
        {
            return "is written by a JSON converter";
        }

        var type = method.DeclaringType.Name;
        var isKeyed =
            type.Contains("Dictionary")
            || type.Contains("Cache")
            || type is "Hashtable" or "CollectionExtensions" or "Enumerable" or "SortedList`2";
        return Row<string>.Find(Sinks, method)
            ?? universe.Resolve(method)?.Parameters[use.Position].Name switch
            {
                "key" or "cacheKey" or "keySelector" when isKeyed => Key,
                "connectionString" => "is used as a connection string",
                "requestUri" => "is made into an address",
                _ => null,
            };
    }

    // Elsewhere a JSON writer may well be a logger's.
    static bool IsWrittenByConverter(Use use) =>
        JsonWriters.Matches(use.User.Method!)
        && use.User.Graph.Owner.BaseType?.Name is "JsonConverter" or "JsonConverter`1";
}
