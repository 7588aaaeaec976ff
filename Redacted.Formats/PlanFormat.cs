namespace Redacted.Formats;

/// <summary>The plan as it stands in a woven assembly's metadata. docs/internals/formats.md describes it.</summary>
static class PlanFormat
{
    public const string Current = "1";
    public const string Key = "Redacted.PlanFormat";
    public const string AttributesAssembly = "Redacted.Attributes";
    public const string Namespace = "Redacted.CompilerServices";
    public const string HiddenMember = "HiddenMemberAttribute";
    public const string ShownMember = "ShownMemberAttribute";
    public const string EveryMember = "*";

    /// <summary>The name of an entry which says that the type's <c>ToString()</c> still prints a hidden member.</summary>
    public const string OwnText = "ToString()";

    /// <summary>The key of the assembly's metadata that holds <c>CommonNames</c>, unless that is off.</summary>
    public const string CommonNamesKey = "Redacted.CommonNames";

    /// <summary>The key of the assembly's metadata that holds <c>LogCalls</c>, where that is <c>Warn</c>.</summary>
    public const string LogCallsKey = "Redacted.LogCalls";

    /// <summary>The key under which the assembly's metadata lists each member that is derived from a guess alone.</summary>
    public const string GuessedKey = "Redacted.Guessed";

    /// <summary>The reason recorded for a member whose value comes from a hidden one.</summary>
    public const int DerivedReason = 5;
}
