using System.Text.Json;
using System.Text.RegularExpressions;
using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary>The file of <c>--config</c>. It is read strictly, because a typo that is ignored is a leak.</summary>
sealed class ConfigFile
{
    const string Keys = "names, allowedNames, patterns, allowedValues, allowedPatterns and exclude";

    // A pattern sees up to half a megabyte at a time.
    static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    readonly List<string> names = [];
    readonly List<string> allowedNames = [];
    readonly List<ScrubRule> patterns = [];
    readonly HashSet<string> allowedValues = [];
    readonly List<Regex> allowedPatterns = [];

    public List<string> Exclude { get; } = [];

    /// <exception cref="InvalidDataException">The file is not as the manual says.</exception>
    public static ConfigFile Read(string path)
    {
        var file = TextFile.Read(path, mostMegabytes: 16);
        if (file.EncodingFault is not null || string.IsNullOrWhiteSpace(file.Text))
        {
            throw new InvalidDataException(file.EncodingFault ?? "it is empty");
        }

        using var document = LenientJson.Parse(file.Text);
        var config = new ConfigFile();
        foreach (var member in MembersOf(document.RootElement, "the file"))
        {
            config.Add(member);
        }

        return config;
    }

    public Search SearchWith(IEnumerable<ScrubRule> rules) =>
        new(
            [.. rules, .. patterns],
            new SensitiveNames(
                useCommon: true,
                new NameList(names),
                [],
                new NameList(allowedNames),
                ScrubRule.DefaultMask
            ),
            allowedValues.Count + allowedPatterns.Count > 0 ? IsAllowed : null
        );

    static JsonElement.ObjectEnumerator MembersOf(JsonElement element, string place) =>
        element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject()
            : throw new InvalidDataException($"{place} must be a JSON object");

    static IEnumerable<(JsonElement Item, string Place)> ItemsOf(JsonProperty member) =>
        member.Value.ValueKind == JsonValueKind.Array
            ? member.Value.EnumerateArray().Select((item, index) => (item, $"{member.Name}[{index}]"))
            : throw new InvalidDataException($"'{member.Name}' must be a list in square brackets");

    static IEnumerable<string> TextsOf(JsonProperty member) =>
        ItemsOf(member).Select(entry => TextOf(entry.Item, entry.Place));

    static string TextOf(JsonElement element, string place) =>
        element.ValueKind == JsonValueKind.String && !string.IsNullOrWhiteSpace(element.GetString())
            ? element.GetString()!
            : throw new InvalidDataException($"{place} must be a string in quotes, and not an empty one");

    static Regex RegexOf(string pattern, string place)
    {
        if (pattern.Contains('\b'))
        {
            throw new InvalidDataException($@"{place} has a backspace. In JSON, a word boundary is written \\b");
        }

        try
        {
            return BoundedRegex.Create(pattern, RegexOptions.Multiline, Timeout);
        }
        catch (RegexParseException exception)
        {
            throw new InvalidDataException(
                $"{place} is not a valid regular expression: {exception.Error} at character {exception.Offset}"
            );
        }
    }

    static ScrubRule RuleOf(JsonElement element, string place)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var member in MembersOf(element, place))
        {
            var isKnown = member.Name.ToUpperInvariant() is "NAME" or "REGEX" or "REPLACEMENT" or "SEVERITY";
            if (!isKnown || values.ContainsKey(member.Name))
            {
                throw new InvalidDataException(
                    $"{place} has an unknown or repeated key '{member.Name}'. The keys are name, regex, replacement "
                        + "and severity"
                );
            }

            values[member.Name] = TextOf(member.Value, $"{place}.{member.Name}");
        }

        var name = values.GetValueOrDefault("name");
        var regex = values.GetValueOrDefault("regex");
        if (name is null || regex is null)
        {
            throw new InvalidDataException($"{place} needs a name and a regex");
        }

        var severity = values.GetValueOrDefault("severity", nameof(Severity.High)).Trim();
        if (!Enum.GetNames<Severity>().Contains(severity, StringComparer.OrdinalIgnoreCase))
        {
            throw new InvalidDataException($"{place}.severity must be low, medium, high or critical");
        }

        return ScrubRule.FailingOnTimeout(
            Errors.Printable(name.Trim()),
            RegexOf(regex, $"{place}.regex"),
            values.GetValueOrDefault("replacement", ScrubRule.DefaultMask),
            Enum.Parse<Severity>(severity, ignoreCase: true)
        );
    }

    static Regex WholeValueRegexOf(JsonElement element, string place) =>
        RegexOf($@"\A(?:{RegexOf(TextOf(element, place), place)})\z", place);

    void Add(JsonProperty member)
    {
        switch (member.Name.ToUpperInvariant())
        {
            case "NAMES":
                names.AddRange(TextsOf(member).Select(name => name.Trim()));
                break;
            case "ALLOWEDNAMES":
                allowedNames.AddRange(TextsOf(member).Select(name => name.Trim()));
                break;
            case "PATTERNS":
                patterns.AddRange(ItemsOf(member).Select(entry => RuleOf(entry.Item, entry.Place)));
                break;
            case "ALLOWEDVALUES":
                allowedValues.UnionWith(TextsOf(member));
                break;
            case "ALLOWEDPATTERNS":
                allowedPatterns.AddRange(ItemsOf(member).Select(entry => WholeValueRegexOf(entry.Item, entry.Place)));
                break;
            case "EXCLUDE":
                Exclude.AddRange(TextsOf(member).Select(pattern => pattern.Trim()));
                break;
            default:
                throw new InvalidDataException($"there is no key '{member.Name}'. The keys are {Keys}");
        }
    }

    bool IsAllowed(string value) =>
        allowedValues.Contains(value) || allowedPatterns.Exists(regex => regex.IsMatch(value));
}
