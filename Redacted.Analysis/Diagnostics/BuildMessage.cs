using System.Globalization;

namespace Redacted.Analysis.Diagnostics;

/// <summary>A diagnostic as plain text, so that it can go from the weaver to an MSBuild task through a file.</summary>
/// <remarks><c>File</c> is empty when the diagnostic has no source line.</remarks>
sealed record BuildMessage(string Id, bool IsError, string File, int Line, int Column, string Text)
{
    public static BuildMessage Of(Diagnostic diagnostic) =>
        new(
            diagnostic.Id,
            diagnostic.IsError,
            diagnostic.Location?.Document.Url ?? "",
            diagnostic.Location?.StartLine ?? 0,
            diagnostic.Location?.StartColumn ?? 0,
            diagnostic.Message
        );

    public static BuildMessage Parse(string line)
    {
        var fields = line.Split('\t');
        return new BuildMessage(
            fields[0],
            fields[1] != "warning",
            fields[2],
            int.Parse(fields[3], CultureInfo.InvariantCulture),
            int.Parse(fields[4], CultureInfo.InvariantCulture),
            fields[5]
        );
    }

    public string ToLine()
    {
        var kind = IsError ? "error" : "warning";
        return FormattableString.Invariant($"{Id}\t{kind}\t{Field(File)}\t{Line}\t{Column}\t{Field(Text)}");
    }

    static string Field(string text) => new([.. text.Select(letter => char.IsControl(letter) ? ' ' : letter)]);
}
