namespace Redacted.Formats;

/// <summary>The plan as it stands in a woven assembly's metadata. docs/formats.md describes it.</summary>
static class PlanFormat
{
    public const string Current = "1";
    public const string Key = "Redacted.PlanFormat";
    public const string AttributesAssembly = "Redacted.Attributes";
    public const string Namespace = "Redacted.CompilerServices";
    public const string HiddenMember = "HiddenMemberAttribute";
    public const string ShownMember = "ShownMemberAttribute";
    public const string EveryMember = "*";

    /// <summary>The reason recorded for a member whose value comes from a hidden one.</summary>
    public const int DerivedReason = 5;
}
