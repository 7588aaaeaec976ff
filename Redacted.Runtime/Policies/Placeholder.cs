namespace Redacted.Policies;

/// <summary>What is logged where a value could not be read. docs/hosts/README.md lists them.</summary>
static class Placeholder
{
    public const string Cycle = "[cycle]";
    public const string TooDeep = "[too deep]";
    public const string TooMany = "[too many]";

    public static string Threw(Exception exception) => $"[threw {exception.GetType().Name}]";
}
