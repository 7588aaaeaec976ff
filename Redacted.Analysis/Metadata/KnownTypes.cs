namespace Redacted.Analysis.Metadata;

/// <summary>The types of libraries whose shape does not tell what they can hold.</summary>
static class KnownTypes
{
    public static readonly TypeSet Times = new(
        "System: DateTime DateTimeOffset TimeSpan DateOnly TimeOnly",
        "Google.Protobuf.WellKnownTypes: Timestamp Duration"
    );

    public static readonly TypeSet OtherScalars = new("System: Guid Decimal");

    public static readonly TypeSet Texts = new(
        "System: BinaryData",
        "System.IO: StringWriter",
        "System.Security: SecureString",
        "System.Text: StringBuilder",
        "System.Buffers: ArrayBufferWriter`1",
        "Microsoft.Extensions.Primitives: StringValues StringSegment",
        "Google.Protobuf: ByteString"
    );

    public static readonly TypeSet Spans = new(
        "System: Span`1 ReadOnlySpan`1 Memory`1 ReadOnlyMemory`1 ArraySegment`1"
    );

    public static readonly TypeSet WritableBuffers = new("System: Span`1 Memory`1", "System.Text: StringBuilder");

    /// <summary>A method that is given one of these cannot add to it.</summary>
    public static readonly TypeSet ReadOnly = new(
        "System: Lazy`1 Nullable`1 ReadOnlySpan`1 ReadOnlyMemory`1",
        "System.Collections.Generic: IEnumerable`1 IAsyncEnumerable`1 IReadOnlyCollection`1 IReadOnlyList`1 "
            + "IReadOnlyDictionary`2 IReadOnlySet`1",
        "System.Linq: IOrderedEnumerable`1 IQueryable`1 IOrderedQueryable`1 ParallelQuery`1",
        "System.Threading.Tasks: Task`1 ValueTask`1"
    );

    /// <summary>What is written to one of these can be read from it again.</summary>
    public static readonly TypeSet Buffers = new(
        "System.IO: MemoryStream StringWriter",
        "System.Text: StringBuilder",
        "System.Buffers: ArrayBufferWriter`1"
    );

    /// <summary>What these are given goes on to a destination of theirs.</summary>
    public static readonly TypeSet Writers = new(
        "System.IO: Stream TextWriter BinaryWriter",
        "System.IO.Pipelines: PipeWriter",
        "System.Buffers: IBufferWriter`1",
        "System.Text.Json: Utf8JsonWriter",
        "System.Xml: XmlWriter",
        "Newtonsoft.Json: JsonWriter"
    );

    /// <summary>These only delay their one value, or say whether there is one.</summary>
    public static readonly TypeSet Wrappers = new(
        "System: Nullable`1",
        "System.Threading.Tasks: Task`1 ValueTask`1",
        "System.Runtime.CompilerServices: TaskAwaiter`1 ValueTaskAwaiter`1 ConfiguredTaskAwaitable`1 "
            + "ConfiguredValueTaskAwaitable`1",
        "System.Runtime.CompilerServices.ConfiguredTaskAwaitable`1: ConfiguredTaskAwaiter",
        "System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable`1: ConfiguredValueTaskAwaiter"
    );

    public static readonly TypeSet Tasks = new("System.Threading.Tasks: Task ValueTask Task`1 ValueTask`1");

    /// <summary>Printing one of these never shows what passes through it.</summary>
    public static readonly TypeSet Plumbing = new(
        "System: Type Delegate",
        "System.IO: Stream",
        "System.Diagnostics.Tracing: EventSource",
        "System.Threading: CancellationToken CancellationTokenSource CancellationTokenRegistration Lock SemaphoreSlim "
            + "WaitHandle Timer Thread ReaderWriterLockSlim",
        "System.Threading.Tasks: Task ValueTask ValueTask`1 TaskCompletionSource TaskCompletionSource`1",
        "System.Threading.Channels: Channel`2 ChannelReader`1 ChannelWriter`1",
        "Microsoft.Extensions.Logging: ILogger ILoggerFactory",
        "Serilog: ILogger",
        "NLog: ILogger",
        "log4net: ILog"
    );

    public static readonly TypeSet Sequences = new(
        "System.Collections: IEnumerable IEnumerator",
        "System.Collections.Generic: IEnumerable`1 IEnumerator`1 IAsyncEnumerable`1 IAsyncEnumerator`1"
    );

    /// <summary>These can be enumerated, and yet most of what they give is no item.</summary>
    public static readonly TypeSet EnumerableServices = new(
        "System.Data.Common: DbConnectionStringBuilder",
        "Microsoft.Extensions.DependencyInjection: IServiceCollection"
    );

    /// <summary>These have the shape of a service, and yet they are no more than their content.</summary>
    public static readonly TypeSet DisposableData = new(
        "System: IFormattable IConvertible IComparable",
        "System.IO: TextReader BinaryReader",
        "System.Buffers: IMemoryOwner`1",
        "System.Net.Http: HttpContent",
        "System.Text.Json: JsonDocument",
        "System.Threading: ThreadLocal`1",
        "System.Xml: XmlReader",
        "System.Xml.Linq: XObject",
        "Microsoft.Extensions.Options: IOptions`1",
        "Newtonsoft.Json: JsonReader"
    );

    public static readonly TypeSet Disposables = new("System: IDisposable IAsyncDisposable");

    /// <summary>The constructor of each stores its arguments in its members, and its text shows them.</summary>
    public static readonly TypeSet Tuples = new(
        "System: ValueTuple`1 ValueTuple`2 ValueTuple`3 ValueTuple`4 ValueTuple`5 ValueTuple`6 ValueTuple`7 "
            + "ValueTuple`8 Tuple`1 Tuple`2 Tuple`3 Tuple`4 Tuple`5 Tuple`6 Tuple`7 Tuple`8",
        "System.Collections: DictionaryEntry",
        "System.Collections.Generic: KeyValuePair`2"
    );

    public static readonly TypeSet Pairs = new("System.Collections.Generic: KeyValuePair`2");

    /// <summary>Their <c>ToString</c> gives no more than a name.</summary>
    public static readonly TypeSet PrintingTheirName = new(
        "System: Object ValueType",
        "System.ComponentModel: Component"
    );
}
