using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>What is known of library methods, whose bodies are not followed.</summary>
static class LibraryCalls
{
    const string Collections =
        "*List* *Dictionary* *Collection* *Set`1 *Queue* *Stack* *Bag* *Headers* "
        + "RepeatedField* MapField* Hashtable JObject JArray JsonObject JsonArray";
    const string Awaitables = "Task* ValueTask* *Awaiter* *Awaitable*";

    /// <summary>The first row that matches holds. A type goes by its name without the namespace.</summary>
    static readonly Row<Effect>[] Effects =
    [
        new("*", "GetType Dispose DisposeAsync get_Capacity", Effect.None),
        new("*", "IsNullOrEmpty IsNullOrWhiteSpace get_HasValue get_IsEmpty MoveNext Any", Effect.Presence),
        new("*", "get_Length get_LongLength get_Count Count Get*ByteCount Get*CharCount", Effect.Length),
        new("*", "*IndexOf* Compare CompareTo CompareOrdinal CompareString GetHashCode", Effect.Verdict),
        new("HashCode", "*", Effect.Verdict),
        new("Uri UriBuilder", "get_*Host get_Port get_Scheme get_Authority", Effect.None),
        new("*", "get_UserName get_Domain", Effect.None),
        new("ArrayPool`1 MemoryPool`1", "*", Effect.None),
        new("X509Certificate*", ".ctor Load* CreateFrom* Import", Effect.None),
        new("HttpClient", "get_BaseAddress set_BaseAddress", Effect.Unknown),
        new("HttpClient* HttpMessageInvoker Socket Dns File Directory", "*", Effect.None),
        new("*Command *Connection SqlMapper", "Execute* Query* Open*", Effect.None),
        new(
            Awaitables,
            "GetAwaiter ConfigureAwait GetResult get_Result FromResult AsTask WaitAsync .ctor",
            Effect.Unwrap
        ),
        new("Nullable`1", ".ctor get_Value GetValueOrDefault op_*", Effect.Unwrap),
        new("RuntimeHelpers", "GetObjectValue", Effect.Unwrap),
        new("HttpResponseMessage", "EnsureSuccessStatusCode", Effect.Unwrap),
        new("ProtoPreconditions", "CheckNotNull", Effect.Unwrap),
        new("<PrivateImplementationDetails>", "InlineArray*", Effect.View),
        new(
            "Span`1 ReadOnlySpan`1 Memory`1 ReadOnlyMemory`1",
            ".ctor op_Implicit get_Span get_Item GetPinnableReference",
            Effect.View
        ),
        new(
            "MemoryExtensions CollectionsMarshal MemoryMarshal Unsafe",
            "As* Create*Span GetReference Cast Add",
            Effect.View
        ),
        new("String", "op_Implicit GetPinnableReference", Effect.View),
        new("CollectionsMarshal", "SetCount", Effect.Insert),
        new("StringBuilder", "Append* Insert Replace .ctor", Effect.Append),
        new("*InterpolatedStringHandler", "Append* .ctor", Effect.Append),
        new("String", "Concat Format Join Create", Effect.Compose),
        new("Operators", "ConcatenateObject", Effect.Compose),
        new("FormattableString FormattableStringFactory", "Create Invariant CurrentCulture", Effect.Compose),
        new(
            "*Tuple* KeyValuePair* DictionaryEntry *AnonymousType* <>z__* ActivityEvent PrintfFormat*",
            ".ctor Create",
            Effect.Compose
        ),
        new("*", "ToString ToStringAndClear Parse", Effect.Convert),
        new("String MemoryExtensions", "Trim* ToUpper* ToLower* Pad* Normalize ToCharArray .ctor", Effect.Convert),
        new("Convert Conversions BitConverter Base64Url WebUtility HttpUtility", "*", Effect.Convert),
        new("*Encoding", "GetBytes GetString GetChars", Effect.Convert),
        new("Uri", "Escape* Unescape*", Effect.Convert),
        new("*", "ToArray ToList GetEnumerator get_Current", Effect.Convert),
        new("String MemoryExtensions ReadOnlySpan`1 Span`1", "Substring Split* Slice Remove", Effect.Slice),
        new("Regex", "Match* Split Replace", Effect.Slice),
        new(Collections, "Add* TryAdd* Insert* Push Enqueue set_Item Set Union* GetOrAdd Append", Effect.Insert),
        new(Collections + " *Cache* IConfiguration*", "get_Item Get* TryGet* Find* Remove TryRemove", Effect.Lookup),
        new(
            "Enumerable Queryable",
            "Where Order* ThenBy* Distinct* Skip* Take* First* Last* Single* ElementAt* MinBy MaxBy",
            Effect.Lookup
        ),
        new("Enumerable Queryable List`1 Array", "Select* ConvertAll", Effect.Project),
        new("*Stream *Writer*", "Write* Serialize*", Effect.Write),
    ];

    /// <summary>Methods that read every member of an object that they are given.</summary>
    static readonly MethodPattern[] Serializers =
    [
        new("*", "Serialize* ToJson ToYaml Dump"),
        new("JToken JObject JArray BinaryData", "FromObject*"),
        new("JsonContent", "Create"),
        new("JsonFormatter", "ToDiagnosticString Format"),
        new("PropertyInfo FieldInfo", "GetValue"),
    ];

    static readonly MethodPattern Mutators = new(
        "*",
        "Add* Append* Insert* Push Enqueue TryAdd* Set* set_* Write* Load* With* Import* .ctor"
    );

    /// <summary>Methods whose exceptions may quote their input.</summary>
    static readonly MethodPattern Parsers = new(
        "*",
        "Parse* ToInt* ToUInt* ToByte ToSByte ToBoolean ToSingle ToDecimal ToDouble ToDateTime ChangeType"
    );

    /// <summary>Those of them that are known to, when they are given text.</summary>
    static readonly MethodPattern QuotingParsers = new(
        "Convert Boolean Byte SByte Int* UInt* Single Double Decimal Enum Date* TimeSpan TimeOnly",
        "Parse* To*"
    );

    /// <summary>
    /// The members by which a service gives back what it was made with, besides those with a secret's name.
    /// </summary>
    static readonly MethodPattern Accessors = new(
        "*",
        "get_Value get_Key get_Parameter get_RequestUri get_Content Export* ComputeHash Transform*"
    );

    static readonly MethodPattern Deserializers = new("*", "Deserialize* Parse* ToObject");

    static readonly MethodPattern Counters = new(
        "*Encoding Encoder Decoder *Stream *Transform",
        "GetBytes GetChars Read ReadAsync Transform*"
    );

    /// <summary>Methods whose response still has the request.</summary>
    static readonly MethodPattern Requests = new("HttpClient*", "GetAsync DeleteAsync Post* Put* Patch* Send*");

    static readonly MethodPattern[] DelegateCarriers =
    [
        new("*Delegate", "Combine GetInvocationList"),
        new("Progress`1", ".ctor"),
        new(Collections + " *Enumera*", "GetEnumerator get_Current get_Item get_Values ToArray ToList Cast"),
    ];

    static readonly string[] Positions = ["index", "offset", "start", "count", "length", "size", "capacity"];

    public static Effect EffectOf(MethodReference method) => Row<Effect>.Find(Effects, method);

    public static bool IsSerializer(MethodReference method) => MethodPattern.AnyMatches(Serializers, method);

    public static bool KeepsRequest(MethodReference method) => Requests.Matches(method);

    public static bool HandsOnDelegates(MethodReference method) => MethodPattern.AnyMatches(DelegateCarriers, method);

    public static bool ReturnsCount(MethodReference method) => Counters.Matches(method);

    public static bool IsDeserializer(MethodReference method) => Deserializers.Matches(method);

    public static bool IsPosition(ParameterDefinition parameter) =>
        Array.Exists(Positions, word =>
            parameter.Name == word
            || parameter.Name.EndsWith(char.ToUpperInvariant(word[0]) + word.Substring(1), StringComparison.Ordinal)
        );

    public static bool MayBeSerializer(string name) => Array.Exists(Serializers, row => row.MatchesName(name));

    public static bool ChangesReceiver(MethodReference method) => Mutators.Matches(method);

    public static bool MayQuoteInput(MethodReference method) => Parsers.Matches(method);

    public static bool QuotesInput(MethodReference method) =>
        method.DeclaringType.Namespace == "System" && QuotingParsers.Matches(method);

    public static bool HoldsSettings(TypeReference type) =>
        type.Name.EndsWith("ConnectionStringBuilder", StringComparison.Ordinal);

    public static bool ReadsSetting(MethodReference method) =>
        HoldsSettings(method.DeclaringType)
        && method.Name is "get_Item" or "TryGetValue" or "get_Values" or "GetEnumerator";

    public static bool GivesBackInput(MethodReference method) => Accessors.Matches(method);

    /// <summary>
    /// Whether the method fills the given parameter, whose type and name are those of its definition.
    /// </summary>
    public static bool Fills(MethodReference method, ParameterDefinition parameter)
    {
        var type = Generics.Unmodified(parameter.ParameterType);
        if (type.IsByReference)
        {
            return !parameter.IsIn;
        }

        if (type.IsArray || type.IsPointer || type.Name == "Array")
        {
            var isNamedAsTarget =
                parameter.Name.StartsWith("dest", StringComparison.Ordinal)
                || parameter.Name is "dst" or "outputBuffer" or "outArray";
            var fillsLater = method.Name is "GetBytes" or "GetChars" && parameter.Index > 0;
            return isNamedAsTarget || fillsLater || method.Name is "CopyTo" or "Read";
        }

        return type.Name is "Span`1" or "Memory`1" or "StringBuilder" || IsWriter(type);
    }

    public static bool IsWriter(TypeReference? type) =>
        type is not null && (type.Name.Contains("Writer") || type.Name.EndsWith("Stream", StringComparison.Ordinal));
}
