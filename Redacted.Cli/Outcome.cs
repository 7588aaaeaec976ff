namespace Redacted.Cli;

/// <summary>What became of the files of one run.</summary>
sealed class Outcome
{
    public long Found { get; set; }

    public int Read { get; set; }

    public int Binary { get; set; }

    /// <summary>A folder counts once, since it is not entered.</summary>
    public int Excluded { get; set; }

    public int Skipped => Binary + Excluded;

    public List<(string File, string Cause)> Failures { get; } = [];

    public string SkippedText => $"{Skipped} skipped ({Binary} binary, {Excluded} excluded)";

    public void Fail(string path, Exception exception) => Fail(path, Errors.Describe(exception, path));

    public void Fail(string path, string cause)
    {
        Failures.Add((Errors.Printable(path), Errors.Printable(cause)));
        Errors.Report($"{path}: {cause}");
    }

    /// <summary>Such as "3 findings in 2 files, 1 skipped (1 binary, 0 excluded), and 1 not read."</summary>
    public string Summary(string found, string failed)
    {
        var skipped = Skipped > 0 ? $", {SkippedText}" : "";
        var failures = Failures.Count > 0 ? $", and {Failures.Count} {failed}" : "";
        return $"{Count(Found, found)} in {Count(Read, "file")}{skipped}{failures}.";
    }

    static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
