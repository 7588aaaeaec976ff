using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Redacted.Cli.Reading;

namespace Redacted.Cli.Reports;

/// <summary>
/// The findings of an earlier scan. Each excuses one finding in the same file that has the same fingerprint, so lines may
/// move, and times and ids may change. One whose line is still the same has the first claim.
/// </summary>
sealed partial class Baseline
{
    const int Context = 32;

    readonly Dictionary<(string File, string Fingerprint), Group> groups = [];

    // A result of release 0.2.0 has nothing but places.
    readonly HashSet<(string File, string Rule, Position Start)> places = [];

    /// <exception cref="InvalidDataException">The file is no result of a scan.</exception>
    public static Baseline Read(string path)
    {
        var file = TextFile.Read(path, mostMegabytes: 256);
        if (file.EncodingFault is not null || string.IsNullOrWhiteSpace(file.Text))
        {
            throw new InvalidDataException(file.EncodingFault ?? "it is empty. Write the new result to another file");
        }

        using var document = LenientJson.Parse(file.Text);
        var baseline = new Baseline();
        try
        {
            foreach (var finding in document.RootElement.GetProperty("findings").EnumerateArray())
            {
                baseline.Add(finding);
            }
        }
        catch (Exception exception)
            when (exception is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException("this is no result of 'redacted scan --format json'");
        }

        return baseline;
    }

    /// <summary>A hash of the rule, the name and the masked text next to a finding, without its numbers.</summary>
    public static string FingerprintOf(Place place)
    {
        var before = Changing().Replace(place.Excerpt.Before, "0").TrimStart();
        var after = Changing().Replace(place.Excerpt.After, "0").TrimEnd();
        var facts =
            $"{place.Rule.Name}\n{place.Name}\n{before[Math.Max(0, before.Length - Context)..]}\n"
            + after[..Math.Min(after.Length, Context)];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(facts)), 0, 8);
    }

    /// <returns>The finding that is now known to be new: this one, an earlier one that it displaces, or none.</returns>
    public Place? Judge(Place place)
    {
        var file = KeyOf(place.File);
        if (places.Remove((file, place.Rule.Name, place.Start)))
        {
            return null;
        }

        if (!groups.TryGetValue((file, FingerprintOf(place)), out var group))
        {
            return place;
        }

        if (group.Texts.GetValueOrDefault(place.Excerpt.Text) > 0)
        {
            group.Texts[place.Excerpt.Text]--;
            group.Unclaimed--;
        }
        else
        {
            group.Waiting.Push(place);
        }

        return group.Waiting.Count > Math.Max(0, group.Unclaimed) ? group.Waiting.Pop() : null;
    }

    // "./logs/a.log" on Linux is "logs\a.log" on Windows.
    static string KeyOf(string file) => Path.GetRelativePath(".", file.Replace('\\', '/'));

    void Add(JsonElement finding)
    {
        var file = KeyOf(finding.GetProperty("file").GetString() ?? throw new FormatException());
        if (!finding.TryGetProperty("fingerprint", out var fingerprint))
        {
            var start = new Position(finding.GetProperty("line").GetInt64(), finding.GetProperty("column").GetInt64());
            places.Add((file, $"{finding.GetProperty("rule")}", start));
            return;
        }

        var key = (file, $"{fingerprint}");
        groups.TryAdd(key, new Group());
        var text = $"{finding.GetProperty("text")}";
        groups[key].Texts[text] = groups[key].Texts.GetValueOrDefault(text) + 1;
        groups[key].Unclaimed++;
    }

    // A word with a digit, an id in hexadecimal, or the name of a month or a day.
    [GeneratedRegex(
        @"\b(?:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|\w*\d\w*|[AP]M"
            + @"|(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun))\b"
    )]
    private static partial Regex Changing();

    sealed class Group
    {
        /// <summary>How often each line is there and has not been met again.</summary>
        public Dictionary<string, int> Texts { get; } = [];

        /// <summary>The sum of those counts.</summary>
        public int Unclaimed { get; set; }

        /// <summary>The findings that are excused, unless one with a better claim follows.</summary>
        public Stack<Place> Waiting { get; } = [];
    }
}
