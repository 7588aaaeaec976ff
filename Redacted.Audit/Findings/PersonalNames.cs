using System.Text.RegularExpressions;

namespace Redacted.Audit.Findings;

/// <summary>
/// Names of personal data. Only the audit knows them: whether to hide such a member is for its owner to decide.
/// </summary>
static class PersonalNames
{
    /// <summary>A name means what its last words mean, so <c>EmailTemplate</c> is none.</summary>
    static readonly Regex Personal = new(
        "(^| )("
            + "e ?mails?|(phone|telephone|mobile|fax)s?( number| numbers| no)?"
            + "|address(es| line)?|street( name)?|(postal|post|zip) ?code"
            + "|date of birth|birth ?date|birthday|dob|ips?"
            + ")$"
    );

    /// <summary>These say that the address is a machine's, or the program's own.</summary>
    static readonly Regex Impersonal = new(
        @"\b(base|server|service|host|listen|listening|bind|local|endpoint|proxy|broker|gateway|queue|input|memory"
            + @"|virtual|url|uri|web|api|metadata|no ?reply|support|default)\b"
    );

    public static bool IsMatch(string name)
    {
        var words = Words.Of(name);
        return Personal.IsMatch(words) && !Impersonal.IsMatch(words);
    }

    /// <summary>A flag, a count, a link or a service is not what its name is about.</summary>
    public static bool CanHold(TypeReference type, TypeDefinition? definition) =>
        !type.IsPrimitive
        && !type.IsPointer
        && type.Name is not ("Uri" or "DbSet`1")
        && definition is not ({ IsEnum: true } or { IsInterface: true, HasGenericParameters: false });
}
