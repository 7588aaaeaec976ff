namespace Redacted;

/// <summary>
/// What a logger hides beyond the marks, and what it reveals. A logger copies these when it is set up.
/// </summary>
public sealed class RedactionOptions
{
    /// <summary>
    /// The highest level of marked member that structured output shows. Nothing reveals
    /// <see cref="Sensitivity.Restricted"/>, not even that value here.
    /// </summary>
    public Sensitivity Reveal { get; set; } = Sensitivity.Public;

    /// <summary>Whether the list of common names applies, such as <c>Password</c> and <c>Authorization</c>.</summary>
    public bool UseCommonNames { get; set; } = true;

    /// <summary>More names to hide. They take <c>*</c> wildcards, and ignore case, <c>_</c> and <c>-</c>.</summary>
    public IList<string> Names { get; init; } = [];

    /// <summary>
    /// Types whose hidden members and <see cref="Secret{T}"/> members count as <see cref="Names"/>. That finds them
    /// where the type is lost, as in a raw request body.
    /// </summary>
    public IList<Type> NamesFrom { get; init; } = [];

    /// <summary>Regular expressions for more names to hide. They ignore case.</summary>
    public IList<string> NamePatterns { get; init; } = [];

    /// <summary>
    /// Names that are no reason to hide a value, written as in <see cref="Names"/>. Marks and patterns still apply.
    /// </summary>
    public IList<string> ExcludedNames { get; init; } = [];

    /// <summary>
    /// Names whose string values the scrubber's patterns leave alone, such as <c>SupportEmail</c>. They are written as
    /// in <see cref="Names"/>. Marks, sensitive names and <see cref="KnownSecrets"/> still apply.
    /// </summary>
    public IList<string> UnscrubbedNames { get; init; } = [];

    /// <summary>What happens to a value whose name is sensitive.</summary>
    public NameAction NameAction { get; set; }

    /// <summary>
    /// Takes the name and the value, and gives what to log in place of the mask. If it throws, the mask is logged.
    /// </summary>
    public Func<string, object?, object?>? ReplaceByName { get; set; }

    /// <summary>The text for a value that is hidden by its name, or that could not be redacted.</summary>
    public string Mask { get; set; } = Secret.DefaultMask;

    /// <summary>
    /// The scrubber for messages, strings and exceptions, or null for no patterns. <see cref="KnownSecrets"/> apply
    /// either way.
    /// </summary>
    public Scrubber? Scrubber { get; set; } = Scrubber.Default;

    /// <summary>How many levels of objects and collections are logged. At most 100.</summary>
    public int MaxDepth { get; set; } = 10;

    /// <summary>How many items of one collection are logged.</summary>
    public int MaxItems { get; set; } = 1000;

    /// <summary>How many values are logged from one object, at all depths together.</summary>
    public int MaxValues { get; set; } = 10_000;
}
