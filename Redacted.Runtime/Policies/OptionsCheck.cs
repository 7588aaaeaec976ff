namespace Redacted.Policies;

/// <summary>Refuses options that make no sense, at set-up and not at the first event.</summary>
static class OptionsCheck
{
    public static void Validate(RedactionOptions options)
    {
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
            AreNames(options.Names)
                && AreNames(options.NamePatterns)
                && AreNames(options.ExcludedNames)
                && AreNames(options.UnscrubbedNames),
            "a name or pattern is empty"
        );
        Require(options.NamesFrom?.All(type => type is not null) == true, "a type in NamesFrom is null");
    }

    static bool AreNames(IList<string>? names) => names is not null && !names.Any(string.IsNullOrWhiteSpace);

    static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new ArgumentException($"The RedactionOptions are not valid: {rule}.");
        }
    }
}
