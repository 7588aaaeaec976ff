using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>The library calls that take a text as data, so that a mask in it changes what the program does.</summary>
static class DataSinks
{
    /// <summary>A file may be a log, so this counts only for a text that cannot be meant for a reader.</summary>
    public const string Stored = "is written to a file or a stream";

    const string Key = "becomes a key";
    const string Parsed = "is parsed";
    const string Hashed = "is hashed";
    const string Address = "is made into an address";
    const string Header = "is made into a header";
    const string Credential = "is used as a credential";
    const string Connection = "is used as a connection string";

    /// <summary>A row holds for derived types too.</summary>
    static readonly Table<string> Sinks = new()
    {
        { "System.Collections.Generic: ISet`1", "Add Contains Remove", Key },
        { "System.Collections.Generic: HashSet`1 SortedSet`1", "TryGetValue", Key },
        { "System: Convert", "ToInt* ToUInt* ToDecimal ToDouble ToDateTime From*", Parsed },
        { "Microsoft.VisualBasic.CompilerServices: Conversions", "ToLong ToInteger ToDecimal ToDouble", Parsed },
        { "System: Uri UriBuilder", ".ctor TryCreate set_*", Address },
        { "System.Net.Mail: MailAddress", ".ctor TryCreate", Address },
        { "Microsoft.AspNetCore.WebUtilities: QueryHelpers", "Add*", Address },
        { "Microsoft.AspNetCore.Http: QueryString", "Add Create", Address },
        { "Microsoft.AspNetCore.Http.Extensions: QueryBuilder", "Add", Address },
        {
            "System.Net.Http.Headers: HttpHeaders HttpRequestHeaders AuthenticationHeaderValue",
            ".ctor Add TryAdd* set_*",
            Header
        },
        { "System.Net: WebHeaderCollection Cookie", ".ctor Add Set set_*", Header },
        {
            "Microsoft.AspNetCore.Http: IHeaderDictionary HeaderDictionaryExtensions IResponseCookies",
            "Append set_*",
            Header
        },
        { "System.Net: NetworkCredential", ".ctor set_Password", Credential },
        { "System.Security.Cryptography: HMAC", ".ctor", Credential },
        { "System.Security.Cryptography: CryptographicOperations", "FixedTimeEquals", Credential },
        { "System.Net.Http: StringContent", ".ctor", "is sent as a request's body" },
        { "System.Linq: Enumerable", "Distinct ToHashSet", Key },
        { "System: Environment", "SetEnvironmentVariable", "is handed on as a setting" },
        { "System.IO: File", "WriteAll* AppendAll*", Stored },
        { "System.IO: Stream TextWriter BinaryWriter", "Write*", Stored },
    };

    static readonly Table<bool> Encoders = new()
    {
        { "System.Text: Encoding", "GetBytes", true },
        { "System: Convert Uri", "ToBase64* ToHex* Escape*", true },
        { "System.Net: WebUtility", "UrlEncode", true },
        { "System.Web: HttpUtility", "UrlEncode", true },
        { "System.Buffers.Text: Base64 Base64Url", "Encode*", true },
    };

    static readonly Table<bool> JsonWriters = new()
    {
        { "System.Text.Json: Utf8JsonWriter", "Write*", true },
        { "Newtonsoft.Json: JsonWriter", "Write*", true },
    };

    static readonly TypeSet JsonConverters = new(
        "System.Text.Json.Serialization: JsonConverter",
        "Newtonsoft.Json: JsonConverter"
    );
    static readonly MethodNames Parsers = new("Parse* TryParse* Deserialize*");
    static readonly MethodNames Hashes = new("ComputeHash* HashData TryHashData Hash HashTo*");
    static readonly MethodNames Comparisons = new(
        "op_Equality op_Inequality Equals Compare CompareTo CompareOrdinal CompareString"
    );

    public static bool Compares(MethodReference method) => Comparisons.Contains(method.Name);

    public static bool Encodes(MethodReference method, Universe universe) =>
        Encoders.Find(method.DeclaringType, method.Name, universe);

    public static bool IsConnectionString(Use use, Universe universe) =>
        use.Position >= 0 && universe.Resolve(use.User.Method!)?.Parameters[use.Position].Name == "connectionString";

    /// <returns>What the call does with the operand, worded for a message. Null when that is nothing of note.</returns>
    public static string? UseOf(Use use, Universe universe)
    {
        var method = use.User.Method!;
        if (use.Position < 0)
        {
            return method.Name == nameof(GetHashCode) ? Hashed : null;
        }

        // Elsewhere a JSON writer may well be a logger's.
        if (JsonWriters.Find(method) && JsonConverters.Covers(use.User.Graph.Owner, universe))
        {
            return "is written by a JSON converter";
        }

        return Sinks.Find(method.DeclaringType, method.Name, universe)
            ?? ByName(method.Name)
            ?? ByParameter(use, universe);
    }

    static string? ByName(string method)
    {
        if (Parsers.Contains(method))
        {
            return Parsed;
        }

        if (Hashes.Contains(method))
        {
            return Hashed;
        }

        return method == "set_ConnectionString" ? Connection : null;
    }

    // The key of a collection, a cache or a grouping. That of a cipher is bytes, which were encoded first.
    static string? ByParameter(Use use, Universe universe) =>
        universe.Resolve(use.User.Method!)?.Parameters[use.Position].Name switch
        {
            "key" or "cacheKey" or "keySelector" when !TypeKinds.IsTuple(use.User.Method!.DeclaringType) => Key,
            "connectionString" => Connection,
            "requestUri" => Address,
            _ => null,
        };
}
