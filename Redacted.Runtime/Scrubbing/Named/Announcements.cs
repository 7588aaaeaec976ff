using System.Buffers;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// Fixed texts that a secret follows directly, though they hold no sensitive name that could be judged.
/// </summary>
static class Announcements
{
    // The commands by which a pipeline tells its runner of a secret. Any value counts.
    static readonly string[] Commands = ["add-mask::", "issecret=true]", "issecret=true;]", "task.setsecret]"];

    // The cookies of ASP.NET, which IIS logs with no header before them, the Aspire dashboard's link, and two vendors'
    // keys.
    static readonly string[] Labels =
    [
        "aspxauth=",
        "fedauth=",
        "fedauth1=",
        "asp.net_sessionid=",
        "aspnetcore.identity.application=",
        "aspnetcore.session=",
        "login?t=",
        "sonar.login=",
        "honeycomb-team=",
    ];

    static readonly SearchValues<char> TokenLetters = SearchValues.Create(Characters.LettersAndDigits + "-_+/=%");

    public static IEnumerable<string> All => Commands.Concat(Labels);

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, int start, string announcement, ref Findings findings)
    {
        var from = start + announcement.Length;
        var isCommand = Commands.Contains(announcement);
        var value =
            isCommand || text.At(from) is '"' or '\''
                ? Argument.At(text, from)
                : new Argument(from, text.Skip(TokenLetters, from), IsQuoted: false);
        if (!value.IsNoValue(text))
        {
            var name = new SensitiveName("password", isCommand ? Certainty.Certain : Certainty.IfRandom);
            NamedValue.Add(text, name, value.Start, value.End, ref findings);
        }

        return value.End;
    }
}
