namespace Redacted.Scrubbing;

/// <summary>The names in one assembly's rules that are bound to no type.</summary>
/// <param name="Hidden">Those that the rules hide.</param>
/// <param name="Excepted">Those of <c>&lt;Except&gt;</c>.</param>
/// <param name="IsProgram">
/// Whether it is the entry assembly. A library's exceptions take back only its own rules, since a package must not be
/// able to unmask the passwords of the program that uses it.
/// </param>
sealed record RuleNames(NameList Hidden, NameList Excepted, bool IsProgram);
