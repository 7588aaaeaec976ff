using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Redacted.Fody.Names;
using Redacted.Scrubbing;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>One logger's options, checked and fixed.</summary>
sealed class Redactor
{
    readonly Func<string, object?, object?>? replace;
    readonly string nameRules;

    public Redactor(RedactionOptions? options)
    {
        options ??= new();
        Require(
            options.Reveal is >= Sensitivity.Public and <= Sensitivity.Restricted,
            "Reveal must be Public, Internal or Sensitive"
        );
        Require(options.NameAction is NameAction.Mask or NameAction.Remove, "NameAction must be Mask or Remove");
        Require(
            options.NameAction == NameAction.Mask || options.ReplaceByName is null,
            "choose either NameAction.Remove or ReplaceByName"
        );
        Require(options.Mask is not null, "Mask must not be null");
        Require(
            options is { MaxDepth: >= 1 and <= 100, MaxItems: >= 1, MaxValues: >= 1 },
            "MaxDepth must be from 1 to 100, and MaxItems and MaxValues at least 1"
        );
        Require(
            options is { Names: not null, NamePatterns: not null, ExcludedNames: not null }
                && !options
                    .Names.Concat(options.NamePatterns)
                    .Concat(options.ExcludedNames)
                    .Any(string.IsNullOrWhiteSpace),
            "a name or pattern is empty"
        );

        (Reveal, Mask, RemovesNames, replace) = (
            options.Reveal,
            options.Mask,
            options.NameAction == NameAction.Remove,
            options.ReplaceByName
        );
        Limits = new Limits(options.MaxDepth, options.MaxItems, options.MaxValues);
        Names = new SensitiveNames(
            options.UseCommonNames,
            [.. options.Names.Select(name => new NamePattern(name))],
            [.. options.NamePatterns.Select(pattern => BoundedRegex.Create(pattern, RegexOptions.IgnoreCase))],
            [.. options.ExcludedNames.Select(name => new NamePattern(name))],
            Mask
        );
        nameRules = string.Intern(
            string.Join(
                '\n',
                [
                    $"{options.UseCommonNames} {RemovesNames} {Mask}",
                    .. options.Names,
                    "",
                    .. options.NamePatterns,
                    "",
                    .. options.ExcludedNames,
                ]
            )
        );
        Scrubber = options.Scrubber?.With(Names);
        InertTemplates = new InertTemplates(Scrubber?.Search);
        Quiet = (Redactor)MemberwiseClone();
        (Quiet.Quiet, Quiet.IsQuiet) = (Quiet, true);
    }

    public Sensitivity Reveal { get; private set; }

    public string Mask { get; }

    public SensitiveNames Names { get; }

    public bool RemovesNames { get; }

    public bool ReplacesNames => replace is not null && !IsQuiet;

    public Scrubber? Scrubber { get; }

    public InertTemplates InertTemplates { get; }

    public Limits Limits { get; }

    /// <summary>The same options without the user's callbacks, for looking at a value before redacting it.</summary>
    public Redactor Quiet { get; private set; }

    bool IsQuiet { get; set; }

    /// <summary>Whether the other has done to names all that this would. A user's function must not see its own result.</summary>
    public bool NamesAlike(Redactor? other) => nameRules == other?.nameRules && replace == other.replace;

    public Redactor WithoutReveal()
    {
        var copy = (Redactor)MemberwiseClone();
        copy.Reveal = Sensitivity.Public;
        return copy;
    }

    /// <returns>The same string when it holds no secret.</returns>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Scrub(string? text)
    {
        try
        {
            return Scrubber is null ? text : Scrubber.Scrub(text, reports: !IsQuiet);
        }
        catch (Exception)
        {
            return Mask;
        }
    }

    /// <returns>The same value when its text holds no secret, and otherwise the scrubbed text.</returns>
    public object ScrubText(object value)
    {
        var text = value switch
        {
            char[] letters => new string(letters),
            Uri uri => uri.OriginalString,
            System.Xml.XmlNode node => node.OuterXml,
            _ => value.ToString(),
        };
        return Scrub(text) is var scrubbed && ReferenceEquals(scrubbed, text) ? value : scrubbed!;
    }

    public object? Replacement(string name, object? value)
    {
        try
        {
            return ReplacesNames ? replace!(name.TrimStart('@', '$'), value) : Mask;
        }
        catch (Exception)
        {
            return Mask;
        }
    }

    /// <summary>What <c>ToString()</c> gives, with names and patterns hidden too.</summary>
    public string TextOf(object? value) => new TextWalk(this).Visit(value);

    public static bool NamesValue(string? name) => name?.ToUpperInvariant() is "KEY" or "NAME" or "TYPE";

    public static bool IsValue([NotNullWhen(true)] string? name) => name is "Value" or "value";

    /// <summary>In a header, a setting or a claim, <c>Value</c> takes its name from a neighbour.</summary>
    /// <returns>That name, if it is sensitive.</returns>
    public string? NameOfValue(IEnumerable<KeyValuePair<string, object?>> neighbours) =>
        neighbours
            .Where(neighbour => NamesValue(neighbour.Key))
            .Select(neighbour => neighbour.Value)
            .OfType<string>()
            .FirstOrDefault(Names.IsMatch);

    /// <summary>The name by which a property is judged: its own, or the one that a neighbour gives it.</summary>
    public string JudgedName(string name, IEnumerable<KeyValuePair<string, object?>> neighbours) =>
        IsValue(name) ? NameOfValue(neighbours) ?? name : name;

    public bool HasSensitiveName(Member member) =>
        Names.IsCommonList ? member.HasCommonName : Names.IsMatch(member.Name) || Names.IsMatch(member.Label);

    /// <summary>Whether the walk would always leave the member out, give its constant mask, or give its stored value, scrubbed.</summary>
    public bool IsSimple(Member member, Shape owner) =>
        member.Hiding is { } hiding
            ? !hiding.NeedsValue && !hiding.IsRevealedAt(Reveal)
            : member is { IsLeaf: true, IsStored: true, IsOptedOut: false }
                && owner.Namings.Length == 0
                && !HasSensitiveName(member);

    /// <summary>A quick answer for the values of most events. When it is false, <see cref="Redact"/> decides.</summary>
    public bool IsPlainlyClean(string? name, object? value) =>
        (name is null || !Names.IsMatch(name))
        && value switch
        {
            string text => Scrubber is null || (!Scrubber.Search.HasUserRules && Scrubber.Search.Run(text) is null),
            _ => value
                is null
                    or int
                    or bool
                    or long
                    or double
                    or Guid
                    or DateTime
                    or DateTimeOffset
                    or TimeSpan
                    or decimal,
        };

    /// <summary>Redacts one property of an event or a scope.</summary>
    public Property Redact(string? name, object? value, Wanted wanted) =>
        IsPlainlyClean(name, value) ? new(name, value, value)
        : new StandInWalk(this, wanted).TryVisit(name, value, out var node)
            ? new(name, value, node, IsSettled: name is not null && Names.IsMatch(name))
        : new(name, value, Mask, IsSettled: true, IsRemoved: true);

    static void Require([DoesNotReturnIf(false)] bool holds, string rule)
    {
        if (!holds)
        {
            throw new ArgumentException($"The RedactionOptions are not valid: {rule}.");
        }
    }
}
