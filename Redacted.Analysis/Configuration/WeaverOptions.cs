namespace Redacted.Analysis.Configuration;

enum CommonNamesMode
{
    Off,
    Warn,
    Hide,
}

enum LogCallsMode
{
    Mask,
    Warn,
}

/// <summary>The <c>&lt;Redacted&gt;</c> element of FodyWeavers.xml.</summary>
sealed record WeaverOptions(Treatment Default, CommonNamesMode CommonNames, string? Report)
{
    /// <summary>The most specific rule comes first.</summary>
    public List<Rule> Members { get; } = [];

    public List<Rule> Excepts { get; } = [];

    public List<Rule> Attributes { get; } = [];

    public List<Rule> LogMethods { get; } = [];

    public LogCallsMode LogCalls { get; init; }
}
