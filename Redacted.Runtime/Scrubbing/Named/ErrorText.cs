using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Named;

/// <summary>Recognises a message that follows a sensitive name, such as "Failed to get token: no such host".</summary>
static partial class ErrorText
{
    const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;

    /// <param name="before">The line up to the name.</param>
    /// <param name="name">The name, which a colon follows.</param>
    /// <param name="rest">What follows the colon.</param>
    public static bool Follows(ReadOnlySpan<char> before, SensitiveName name, ReadOnlySpan<char> rest)
    {
        if (Status().IsMatch(rest) || IsValidationMessage(rest) || KnownCode().IsMatch(rest))
        {
            return true;
        }

        // In "failed to log in with token: x" the failure is not about the token, and x is its value.
        var reportsFailure = Failure().IsMatch(before) && !Instrument().IsMatch(before);
        if (name.IsPassword)
        {
            return reportsFailure && Sentence().IsMatch(rest);
        }

        if (!reportsFailure)
        {
            return !name.IsChosen && Sentence().IsMatch(rest);
        }

        // A single word in small letters may be the value after all.
        var word = rest[..rest.Next(Characters.WhiteSpace, 0)];
        var isFollowed = word.Length < rest.Length && rest[word.Length] == ' ';
        var mayBeValue = !isFollowed && !word.ContainsAnyExcept(Characters.SmallLetter);
        word = word.Trim(".,:;'\"()");
        return !mayBeValue && (HarmlessValues.IsWord(word) || Code().IsMatch(word));
    }

    /// <summary>The subject must be the field, because in "hunter is too short" it is the secret.</summary>
    public static bool IsValidationMessage(ReadOnlySpan<char> text) => Validation().IsMatch(text);

    [GeneratedRegex(
        """
            ^(?: an? | the | no | not | is | was | has | for | of | to | in | yes | ok | cannot | can't | could | unable
            | failed | failure | error | invalid | incorrect | wrong | missing | required | expired | empty
            | unknown | denied
            | success | successful | succeeded | enabled | disabled | timeout | timed | connection | permission
            | unauthorized | forbidden | authentication | revoked | malformed | accepted | rejected | mismatch | unset
            | (?: password | user | policy | request | retrying | refreshing | using | waiting | skipping | unexpected
                | access | from | bad | too | adding | token ) (?=[ ][a-z]) )
            [.,:;!]? \)? [.,]? (?: $ | [\s"] )
            """,
        Options
    )]
    private static partial Regex Status();

    [GeneratedRegex(
        """
            ^(?:
              (?: '? (?: the | this | an? | your | new | old | current | confirm | confirmation | and | field | value
                | length | of | api | access | refresh | client | card | number | code | pin
                | (?-i:[A-Z][a-z]+){0,3} (?: password | token | secret | key | credential | string ) s? ) '? [ ] ){0,7}
              (?: (?:is|are) [ ] (?: required | invalid | incorrect | missing | wrong | empty | mandatory | too[ ]\w+
                  | not[ ](?:a[ ])?(?:valid|strong|correct|allowed|set) )
                | (?:must|should|cannot|can't|may[ ]not) [ ] (?:not[ ])? (?:be|have|contain|match|include|use)
                | (?: (?:do|does)[ ]not | doesn't | don't ) [ ] (?: match | meet ) | has[ ]expired ) \b
            | (?: invalid | incorrect | wrong ) [ ] (?: password | token | credentials | api[ ]key ) \.? $
            | please[ ] (?: enter | provide ) [ ] )
            """,
        Options
    )]
    private static partial Regex Validation();

    [GeneratedRegex(
        """
            \b(?: (?: (?:failed|unable|failure)[ ]to | can[ ]?not | can't | could[ ]not | couldn't
                    | (?:error|exception|failure|failed|problem|timeout) (?:[ ]\w+){0,3} [ ] (?:\w+ing|during|in|on) )
                  (?:[ ][\w'.-]+){0,5}
                | unexpected | expected | illegal | unrecogni[sz]ed | unsupported | parsing ) [ ] $
            """,
        Options
    )]
    private static partial Regex Failure();

    [GeneratedRegex(@"\b(?:with|using)[ ](?:\w+[ ])?$", Options)]
    private static partial Regex Instrument();

    [GeneratedRegex(@"^[A-Z][a-z]{1,15}(?: [a-z']{1,16}){2}(?:[ .,:]|\r?$)")]
    private static partial Regex Sentence();

    // The codes of Entra, of Microsoft's token library and of Oracle, and an HTTP status with its phrase.
    [GeneratedRegex(@"^(?:(?:AADSTS|AADB2C|IDX|IDW|ORA-)\d{4,8}\b|[45]\d\d \(?[A-Z][a-z])")]
    private static partial Regex KnownCode();

    [GeneratedRegex(@"^(?:[A-Z]{2,8}-?\d{3,6}|\d{3}|[^\p{L}\p{N}]{0,3})$")]
    private static partial Regex Code();
}
