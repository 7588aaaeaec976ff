namespace Redacted.Scrubbing.Named;

/// <summary>The password in a database driver's address that is no URL.</summary>
static class DriverLogins
{
    const int Reach = 512;

    /// <summary>Oracle's JDBC driver has <c>user/password@host</c> after these.</summary>
    static readonly string[] Starts = ["jdbc:oracle:thin:", "jdbc:oracle:oci:", "jdbc:oracle:oci8:"];

    /// <summary>Go's MySQL driver has <c>user:password</c> before these.</summary>
    static readonly string[] Ends = ["@tcp(", "@tcp4(", "@tcp6(", "@unix(", "@cloudsql("];

    public static IEnumerable<string> Markers => Starts.Concat(Ends);

    public static void Read(ReadOnlySpan<char> text, int start, string marker, ref Findings findings)
    {
        var (from, to) = marker[0] == '@' ? Before(text, start) : After(text, start + marker.Length);
        if (to > from)
        {
            NamedValue.Add(text, new SensitiveName("password", Certainty.Certain), from, to, ref findings);
        }
    }

    static (int Start, int End) Before(ReadOnlySpan<char> text, int sign)
    {
        var login = text.LineBefore(sign, Reach);
        login = login[(login.LastIndexOfAny(Characters.Blanks) + 1)..];

        // With a scheme it is a URL, which has a rule of its own.
        var colon = login.IndexOf(':');
        var isLogin = colon >= 0 && !login[colon..].StartsWith("://");
        return isLogin ? (sign - login.Length + colon + 1, sign) : default;
    }

    static (int Start, int End) After(ReadOnlySpan<char> text, int user)
    {
        var login = text[user..text.UpTo(user + Reach).Next(Characters.WhiteSpace, user)];
        var slash = login.IndexOfAny('/', '@');
        var hasPassword = slash > 0 && login[slash] == '/';
        return hasPassword ? (user + slash + 1, user + login.LastIndexOf('@')) : default;
    }
}
