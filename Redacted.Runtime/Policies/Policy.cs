namespace Redacted.Policies;

/// <summary>One logger's options, checked and fixed.</summary>
sealed record Policy(Sensitivity Reveal, string Mask, Limits Limits, NameRules Names, TextRules Text)
{
    // A text that turns out to have a secret is searched again, which for a long one costs more than a walk.
    const int LongestTried = 4096;

    public static Policy Of(RedactionOptions? options)
    {
        options ??= new();
        OptionsCheck.Validate(options);
        var names = new NameRules(options);
        return new Policy(
            options.Reveal,
            options.Mask,
            new Limits(options.MaxDepth, options.MaxItems, options.MaxValues),
            names,
            new TextRules(options.Scrubber?.With(names.Sensitive), options.Mask)
        );
    }

    /// <summary>The message of an event that could not be redacted.</summary>
    public string MessageFor(Exception failure) => $"{Mask} {Placeholder.Threw(failure)}";

    /// <summary>For a second look at a value, whose findings the scrubber's callback is not to hear of twice.</summary>
    public Policy Unreported() => this with { Text = Text with { Reports = false } };

    /// <summary>A quick answer for the values of most events. When it is false, a walk decides.</summary>
    public bool IsPlainlyClean(object? value) =>
        value switch
        {
            string text => text.Length <= LongestTried && Text.IsClean(text),
            null or bool or double or DateTime or DateTimeOffset or TimeSpan => true,
            int or long or Guid or decimal => !TextRules.IsKnownValue(value),
            _ => false,
        };
}
