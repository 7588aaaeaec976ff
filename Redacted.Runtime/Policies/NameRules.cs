using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Redacted.Scrubbing;
using Redacted.Scrubbing.Named;
using Redacted.Shapes;

namespace Redacted.Policies;

/// <summary>Which names hide their value, and what takes its place.</summary>
sealed class NameRules
{
    const int LongestRemembered = 128;

    readonly RecentStrings recentMatches = new();
    readonly Func<string, object?, object?>? replace;
    readonly string mask;
    readonly string description;
    readonly SensitiveNames? unscrubbed;

    public NameRules(RedactionOptions options)
    {
        replace = options.ReplaceByName;
        mask = options.Mask;
        Removes = options.NameAction == NameAction.Remove;

        string[] added = [.. options.Names, .. options.NamesFrom.SelectMany(TypeNames.Of)];
        Sensitive = new SensitiveNames(
            options.UseCommonNames,
            new NameList(added),
            [.. options.NamePatterns.Select(pattern => BoundedRegex.Create(pattern, RegexOptions.IgnoreCase))],
            new NameList(options.ExcludedNames),
            mask,
            ProgramRules.Names(out var recorded)
        );
        unscrubbed = options.UnscrubbedNames.Count > 0 ? SensitiveNames.Only(options.UnscrubbedNames) : null;
        description = string.Join(
            '\n',
            [
                $"{options.UseCommonNames} {Removes} {mask}",
                .. added,
                "",
                .. options.NamePatterns,
                "",
                .. options.ExcludedNames,
                "",
                .. options.UnscrubbedNames,
                recorded,
            ]
        );
    }

    public SensitiveNames Sensitive { get; }

    /// <summary>Whether a value with a sensitive name is left out of structured output.</summary>
    public bool Removes { get; }

    /// <summary>Whether <see cref="Replacement"/> needs the value.</summary>
    public bool Replaces => replace is not null;

    public bool IsMatch([NotNullWhen(true)] string? name)
    {
        if (name is null)
        {
            return false;
        }

        if (recentMatches.Contains(name))
        {
            return true;
        }

        var isMatch = Sensitive.IsMatch(name);
        if (isMatch && name.Length <= LongestRemembered)
        {
            recentMatches.Add(name);
        }

        return isMatch;
    }

    /// <summary>Whether the scrubber's patterns leave a string with this name alone.</summary>
    public bool IsUnscrubbed(string? name) => unscrubbed is not null && name is not null && unscrubbed.IsMatch(name);

    public bool Hides([NotNullWhen(true)] string? name, object? value) => HidesKind(name, isFlag: value is bool);

    /// <summary>
    /// A flag such as <c>HasPassword</c> holds no password. A name of the user's, such as <c>IsPregnant</c>, may well
    /// be meant for a flag.
    /// </summary>
    public bool HidesKind([NotNullWhen(true)] string? name, bool isFlag) =>
        IsMatch(name) && (!isFlag || Sensitive.IsAdded(name));

    public bool IsMatch(Member member) => SensitiveNameOf(member) is not null;

    /// <summary>
    /// Whether the other has done to names all that this would. A function must not see its own result.
    /// </summary>
    public bool IsLike(NameRules? other) => description == other?.description && replace == other.replace;

    public object? Replacement(string name, object? value)
    {
        try
        {
            return replace is null ? mask : replace(name.TrimStart('@', '$'), value);
        }
        catch (Exception)
        {
            return mask;
        }
    }

    /// <summary>
    /// The name by which a property is judged: its own, or a sensitive one that a neighbour gives it.
    /// </summary>
    public string JudgedName(string name, IEnumerable<KeyValuePair<string, object?>> neighbours)
    {
        if (!Neighbours.IsValue(name))
        {
            return name;
        }

        foreach (var (label, content) in neighbours)
        {
            var given = Neighbours.GivesName(label, name) ? Neighbours.NameIn(content) : null;
            if (IsMatch(given))
            {
                return given;
            }
        }

        return name;
    }

    /// <summary>In a list of arguments such as <c>["--password", x]</c>, the option that hides an item.</summary>
    public string? OptionHiding(object? previous, object? item)
    {
        if (previous is not string { Length: > 2 } option || option[0] != '-' || item is not string text)
        {
            return null;
        }

        // An option may carry its own value, and a switch such as "--no-password" takes none.
        var takesItem = !option.AsSpan().ContainsAny("= ") && !text.StartsWith("--", StringComparison.Ordinal);
        var name = option.TrimStart('-');
        return takesItem && IsMatch(name) && Sensitive.InText(name) >= Certainty.Certain ? name : null;
    }

    /// <summary>The name that hides a member which the plan does not hide, if there is one.</summary>
    public string? SensitiveNameOf(object owner, Member member, Shape shape, bool mayRunGetters = true)
    {
        if (member.IsOptedOut)
        {
            return null;
        }

        if (SensitiveNameOf(member) is { } name)
        {
            return name;
        }

        foreach (var naming in shape.NamingsOf(member))
        {
            var given = mayRunGetters || naming.IsStored ? Neighbours.NameIn(naming.Read(owner)) : null;
            if (HidesKind(given, member.IsFlag))
            {
                return given;
            }
        }

        return QuotedParameterIn(owner, member) ?? HeaderNameOf(shape.Tag, member.Name);
    }

    /// <summary>The credentials in an <c>AuthenticationHeaderValue</c> go by their header's name.</summary>
    public string? HeaderNameOf(string? type, string member) =>
        member == "Parameter" && type == "AuthenticationHeaderValue" && IsMatch("Authorization")
            ? "Authorization"
            : null;

    // The message repeats the actual value, unless this is a copy that has been redacted already.
    string? QuotedParameterIn(object owner, Member member)
    {
        if (owner is not ArgumentOutOfRangeException range || member.Name != nameof(Exception.Message))
        {
            return null;
        }

        var quotesValue = range.ActualValue is not null && !mask.Equals(range.ActualValue);
        return quotesValue && Hides(range.ParamName, range.ActualValue) ? range.ParamName : null;
    }

    string? SensitiveNameOf(Member member)
    {
        var isMatch = Sensitive.IsCommonList
            ? member.HasCommonName && !member.IsFlag
            : HidesKind(member.Name, member.IsFlag);
        if (isMatch)
        {
            return member.Name;
        }

        if (member.OtherNames.Value is not { } otherNames)
        {
            var mayHaveSensitiveSource = !Sensitive.IsEmpty && !Sensitive.Excludes(member.Name);
            return mayHaveSensitiveSource ? member.Name : null;
        }

        foreach (var name in otherNames)
        {
            if (HidesKind(name, member.IsFlag))
            {
                return name;
            }
        }

        return null;
    }
}
