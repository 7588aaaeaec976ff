using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>
/// What .NET's naming guidelines say of a method of any library. A name that lets less of a secret through counts only
/// together with the result's type, so that a <c>Count</c> which returns text is not taken for a number.
/// </summary>
static class Conventions
{
    public static readonly MethodNames Converters = new(
        "ToString ToStringAndClear ToArray Parse* op_Implicit op_Explicit"
    );

    public static readonly MethodNames Mutators = new(
        "Add* Append* Insert* Push Enqueue TryAdd* Set* set_* Write* Load* With* Import* Serialize* Replace* Merge* Put*"
    );

    public static readonly MethodNames Lookups = new("get_Item Get* TryGet*");

    public static readonly MethodNames Deserializers = new("Deserialize* Parse* ToObject");

    public static readonly MethodNames Parsers = new("Parse*");

    /// <summary>Methods that read every member of an object that they are given.</summary>
    public static readonly MethodNames Serializers = new("Serialize* ToJson ToYaml Dump FromObject*");

    /// <summary>Methods whose first parameter is the buffer that they fill.</summary>
    public static readonly MethodNames FillsFirst = new("CopyTo TryCopyTo Read ReadAsync ReadExactly* ReadBlock* Fill");

    /// <summary>Parameters that say which thing a service or a collection is to give.</summary>
    public static readonly MethodNames Selectors = new("key cacheKey id name");

    /// <summary>The members by which a service gives back what it was made with, besides those with a secret's name.</summary>
    public static readonly MethodNames Accessors = new(
        "get_Value get_Key get_Parameter get_RequestUri get_Content Export* ComputeHash Transform* GetEnumerator"
    );

    static readonly MethodNames Presence = new(
        "IsNullOrEmpty IsNullOrWhiteSpace get_HasValue get_IsEmpty MoveNext* Any"
    );
    static readonly MethodNames Sizes = new(
        "get_Length get_LongLength get_Count get_Capacity Count LongCount *ByteCount *CharCount"
    );
    static readonly MethodNames Verdicts = new("*IndexOf* Compare* GetHashCode BinarySearch FindIndex");
    static readonly MethodNames Queries = new(
        "get_* Get* TryGet* Contains* *IndexOf* Find* Remove* TryRemove Equals Compare* BinarySearch Is* Overlaps "
            + "*Equals SequenceEqual StartsWith EndsWith Except* Intersect* Count* op_*"
    );
    static readonly MethodNames QueriesThatAdd = new("GetOr* GetValueRefOrAdd*");

    public static bool OnlyReads(string method) => Queries.Contains(method) && !QueriesThatAdd.Contains(method);

    /// <returns>How little of its operands is in a method's result, or null if that may be their content.</returns>
    public static Strength? AnswerOf(Signature method) =>
        method.OutcomeKind switch
        {
            TypeKind.Verdict => Presence.Contains(method.Name) ? Strength.Presence : Strength.Choice,
            TypeKind.Scalar when Sizes.Contains(method.Name) || method.ReturnsCount => Strength.Length,
            TypeKind.Scalar when Verdicts.Contains(method.Name) => Strength.Choice,
            _ => null,
        };

    /// <summary>
    /// The message of the exception that a parser throws.
    /// <code>
    /// try { int.Parse(pin); } catch (Exception e) { }   // e.Message quotes the pin.
    /// </code>
    /// </summary>
    public static Place ParseError(Signature parser, bool isQuote)
    {
        var isEnum = parser.Method.DeclaringType.Is("System", nameof(Enum));
        var core = parser.Universe.Module.TypeSystem.CoreLibrary;
        var name = isEnum ? nameof(ArgumentException) : nameof(FormatException);
        var type = isQuote
            ? parser.Universe.Resolve(new TypeReference("System", name, parser.Universe.Module, core))
            : null;
        var message = new Step.Member(nameof(Exception.Message), IsPrinted: true) { IsQuote = isQuote };
        return new Place(new Slot.Thrown(type, GoesFar: false)).Then(message);
    }
}
