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

    /// <summary>The most specific rule comes first, as in the next two lists.</summary>
    public List<Rule> Parameters { get; } = [];

    public List<Rule> Results { get; } = [];

    public List<Rule> Keys { get; } = [];

    public LogCallsMode LogCalls { get; init; }

    public IEnumerable<Rule> Rules =>
        [.. Members, .. Excepts, .. Attributes, .. LogMethods, .. Parameters, .. Results, .. Keys];
}
