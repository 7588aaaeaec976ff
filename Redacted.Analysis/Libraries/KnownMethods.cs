namespace Redacted.Analysis.Libraries;

/// <summary>
/// The summaries of library methods whose signature does not tell what they do, in the words of <see cref="Notation"/>.
/// A row holds for derived types too. Generic collections, LINQ, tasks and tuples need none: see
/// <see cref="TypeArguments"/>.
/// </summary>
static class KnownMethods
{
    const string Nothing = "";
    const string Converts = "first > result convert; * > result mix";
    const string ConvertsArgument = "0 > result convert; 0 > buffers mix";
    const string Cuts = "first > result cut; first > buffers cut";
    const string Mixes = "items > result convert; all > result mix; all > buffers mix";
    const string Views = "first > result view";
    const string Writes = "* > this.(written) mix";
    const string Numbers = "System: Boolean Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double Decimal";

    /// <summary>The response still has the request. Its own content is the server's.</summary>
    const string Requests = "requestUri > result.RequestMessage.RequestUri mix; request > result.RequestMessage copy";

    public static readonly Table<string> Summaries = new()
    {
        // Text
        { "System: String", "Concat Format Join Create Insert ReplaceLineEndings CopyTo TryCopyTo", Mixes },
        // In a table of letters, the index encodes.
        { "System: String", "get_Chars", "this > result mix; index > result mix" },
        { "System: ReadOnlySpan`1", "get_Item", "this > result view; index > result mix" },
        { "System: String", "Trim* ToUpper* ToLower* Pad* Normalize ToCharArray Intern Copy GetEnumerator", Converts },
        { "System: String", ".ctor", "0 > this convert" },
        { "System: String", "Replace", "this > result mix; 1 > result mix" },
        { "System: String", "Substring Split Remove", Cuts },
        { "System: String", "op_Implicit GetPinnableReference", Views },
        { "System: CharEnumerator", "get_Current", Converts },
        { "System: FormattableString", "Invariant CurrentCulture", Mixes },
        { "System.Runtime.CompilerServices: FormattableStringFactory", "Create", Mixes },
        { "System.Text: StringBuilder", "Append* Insert .ctor", "this > result alias; * > this mix" },
        { "System.Text: StringBuilder", "Replace", "this > result alias; 1 > this mix" },
        { "System.Text: Encoding", "GetBytes GetString GetChars", ConvertsArgument },
        { "System.Text.RegularExpressions: Regex", "Match* Split", "input > result cut" },
        {
            "System.Text.RegularExpressions: Regex",
            "Replace",
            "input > result mix; replacement > result mix; input > evaluator.(call) cut; evaluator.(returned) > result mix"
        },
        { "System.IO: Path", "Combine Join GetFullPath", Mixes },
        { "Microsoft.Extensions.Primitives: StringValues StringSegment", ".ctor", "0 > this convert" },
        { "Microsoft.Extensions.Primitives: StringValues", "get_Item GetEnumerator ToArray", Converts },
        { "Microsoft.VisualBasic.CompilerServices: Operators", "ConcatenateObject", Mixes },
        { "Microsoft.VisualBasic.CompilerServices: Conversions", "To*", Converts },
        { "Microsoft.FSharp.Core: PrintfFormat`4 PrintfFormat`5", ".ctor", "* > this mix" },
        // Encodings, and parsers whose exceptions quote what they could not parse
        {
            "System: Convert",
            "ToBoolean ToByte ToSByte ToInt* ToUInt* ToSingle ToDouble ToDecimal ToDateTime ChangeType",
            $"{Converts}; texts > throw quote"
        },
        { "System: Convert BitConverter", "To* From* GetBytes Try*", ConvertsArgument },
        { Numbers, "Parse", "0 > result convert; texts > throw quote" },
        {
            "System: Enum DateTime DateTimeOffset DateOnly TimeOnly TimeSpan",
            "Parse*",
            "texts > result convert; texts > throw quote"
        },
        { "System.Buffers.Text: Base64 Base64Url", "Encode* Decode*", ConvertsArgument },
        { "System.Net: WebUtility", "*code*", ConvertsArgument },
        { "System.Web: HttpUtility", "*code*", ConvertsArgument },
        { "System.Text.Encodings.Web: TextEncoder", "Encode", "value > result convert; value > buffers mix" },
        { "Microsoft.AspNetCore.WebUtilities: WebEncoders", "Base64Url*", ConvertsArgument },
        { "Microsoft.AspNetCore.WebUtilities: QueryHelpers", "AddQueryString", Mixes },
        { "System: HashCode", "*", "all > result choice" },
        // Views
        { ": <PrivateImplementationDetails>", "InlineArray*", Views },
        { "System: Span`1 ReadOnlySpan`1 Memory`1 ReadOnlyMemory`1", ".ctor", "0 > this view" },
        { "System: Span`1 ReadOnlySpan`1 Memory`1 ReadOnlyMemory`1", "Slice", "this > result slice" },
        { "System: MemoryExtensions", "AsSpan AsMemory Trim*", Views },
        { "System: MemoryExtensions", "Split*", Cuts },
        {
            "System.Runtime.InteropServices: MemoryMarshal",
            "As* Cast CreateSpan CreateReadOnlySpan GetReference",
            Views
        },
        { "System.Runtime.CompilerServices: Unsafe", "As* Add", Views },
        { "System.Runtime.CompilerServices: RuntimeHelpers", "GetObjectValue", "0 > result copy" },
        { "System: Array Buffer", "Copy ConstrainedCopy BlockCopy", "0 > buffers item" },
        { "System: Array", "Clone GetValue", "this > result item" },
        { "System: Array", "SetValue", "0 > this item" },
        { "System.Buffers: ArrayPool`1 MemoryPool`1", "Rent Return", Nothing },
        // Streams
        { "System.IO: MemoryStream StringWriter", ".ctor", "0 > this view" },
        { "System.IO: StringReader StreamReader", ".ctor", "0 > this convert" },
        { "System.IO: TextReader", "ReadLine* ReadToEnd*", "this > result mix" },
        { "System.IO: TextWriter StringWriter", "ToString", "this > result convert; this.(written) > result mix" },
        { "System.IO: Stream TextWriter BinaryWriter", "Write*", Writes },
        { "System.IO: File Directory", "*", Nothing },
        // Delegates, tasks and exceptions
        { "System: Delegate", "Combine GetInvocationList", "all > result copy" },
        { "System: Progress`1", ".ctor", "0 > this copy" },
        { "System: IProgress`1", "Report", "0 > this.(call) copy" },
        { "System.Threading.Tasks: Task", "get_Id get_Status get_Exception get_Is* Wait", Nothing },
        {
            "System.Runtime.CompilerServices: AsyncTaskMethodBuilder AsyncTaskMethodBuilder`1 AsyncValueTaskMethodBuilder`1",
            "Await* Start SetStateMachine SetException",
            Nothing
        },
        { "System: Exception", ".ctor", "innerException > this.InnerException copy; * > this.Message mix" },
        // Addresses and credentials
        {
            "System: Uri UriBuilder",
            "get_Host get_IdnHost get_DnsSafeHost get_Port get_Scheme get_Authority",
            Nothing
        },
        { "System: Uri", "Escape* Unescape*", ConvertsArgument },
        { "System: Uri", "TryCreate", "* > buffers mix" },
        { "System: Uri UriBuilder", ".ctor set_*", "* > this mix" },
        {
            "System.Net: NetworkCredential",
            ".ctor",
            "userName > this.UserName copy; domain > this.Domain copy; password > this.Password copy"
        },
        { "System.Net: Dns", "*", Nothing },
        { "System.Net.Sockets: Socket", "Send* Connect*", Nothing },
        {
            "System.Security.Cryptography.X509Certificates: X509Certificate X509CertificateLoader",
            ".ctor Load* CreateFrom* Import",
            Nothing
        },
        // Requests
        { "System.Net.Http: HttpMessageInvoker HttpClient", "Get* Post* Put* Patch* Delete* Send*", Requests },
        { "System.Net.Http.Json: HttpClientJsonExtensions", "*", Requests },
        { "System.Net.Http: HttpResponseMessage", "EnsureSuccessStatusCode", "this > result copy" },
        { "System.Net.Http: StringContent ByteArrayContent FormUrlEncodedContent", ".ctor", "0 > this mix" },
        { "System.Net.Http: HttpContent", "ReadAs*", "this > result mix" },
        {
            "System.Net.Http.Headers: AuthenticationHeaderValue",
            ".ctor",
            "parameter > this.Parameter copy; scheme > this.Scheme copy"
        },
        { "System.Data: IDbCommand IDbConnection", "Execute* Open*", Nothing },
        { "Dapper: SqlMapper", "Execute* Query*", Nothing },
        // What is set as Password is read as ConnectionString, and the other way round.
        {
            "System.Data.Common: DbConnectionStringBuilder",
            "set_Item Add",
            "1 > this.[0] item; 1 > this.(inside) mix"
        },
        {
            "System.Data.Common: DbConnectionStringBuilder",
            "get_Item TryGetValue",
            "this.[0] > result item; this.[0] > buffers item"
        },
        {
            "System.Data.Common: DbConnectionStringBuilder",
            "get_ConnectionString ToString",
            "this > result mix; this.(inside) > result mix"
        },
        {
            "System.Data.Common: DbConnectionStringBuilder",
            "get_Values",
            "this > result cut; this.(inside) > result cut"
        },
        { "Microsoft.Extensions.Configuration: ConfigurationBinder", "Get", "0.Value > result convert" },
        { "Microsoft.Extensions.Configuration: IConfiguration", "GetChildren", "this > result copy" },
        { "Microsoft.Extensions.Configuration: ConfigurationExtensions", "AsEnumerable", "0.Value > result convert" },
        { "Google.Protobuf: ProtoPreconditions", "CheckNotNull", "0 > result copy" },
        // Our own packages
        { "Redacted: Secret", "Of", "0 > result.(inside) copy" },
        { "Redacted: Secret`1", ".ctor op_Implicit", "0 > result.(inside) copy" },
        { "Redacted: Secret`1", "ToString TryFormat", Nothing },
        { "Redacted: Secret`1", "Reveal", "this > result convert; this.(inside) > result copy" },
        { "Redacted: Fingerprint", "Of", Nothing },
        { "Redacted.CompilerServices: Masking MaskedCopy", "*", Nothing },
    };
}
