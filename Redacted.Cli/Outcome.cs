namespace Redacted.Cli;

enum SkipCause
{
    Binary,
    Package,
    Device,

    /// <summary>The user has left it out. A folder counts once, since it is not entered.</summary>
    Excluded,
}

/// <summary>What became of the files of one run.</summary>
/// <param name="namesSkipped">Whether each file that is skipped is named on standard error.</param>
sealed class Outcome(bool namesSkipped = false)
{
    public long Found { get; set; }

    /// <summary>The findings that were left out because the baseline has them.</summary>
    public long Known { get; set; }

    public int Read { get; set; }

    /// <summary>How many files were skipped though the user has not excluded them.</summary>
    public int Unread { get; private set; }

    public List<(string File, string Cause)> Skipped { get; } = [];

    public List<(string File, string Cause)> Failures { get; } = [];

    public void Skip(string path, SkipCause cause)
    {
        var reason = cause switch
        {
            SkipCause.Binary => "it is binary",
            SkipCause.Package => "it is a package or a document",
            SkipCause.Device => "it is a pipe or a device",
            _ => "it is excluded",
        };
        Unread += cause == SkipCause.Excluded ? 0 : 1;
        Skipped.Add((Errors.Printable(path), reason));
        if (namesSkipped)
        {
            Errors.Note($"{path} is skipped: {reason}.");
        }
    }

    public void Fail(string path, Exception exception) => Fail(path, Errors.Describe(exception, path));

    public void Fail(string path, string cause)
    {
        Failures.Add((Errors.Printable(path), Errors.Printable(cause)));
        Errors.Report($"{path}: {cause}");
    }

    /// <summary>Such as "3 findings in 2 files, 1 skipped (1 binary, 0 excluded), and 1 not read."</summary>
    public string Summary(string found, string failed)
    {
        var known = Known > 0 ? $", {Known} more in the baseline" : "";
        var skipped =
            Skipped.Count > 0 ? $", {Skipped.Count} skipped ({Unread} binary, {Skipped.Count - Unread} excluded)" : "";
        var failures = Failures.Count > 0 ? $", and {Failures.Count} {failed}" : "";
        return $"{Count(Found, found)} in {Count(Read, "file")}{known}{skipped}{failures}.";
    }

    static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
