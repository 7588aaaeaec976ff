using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Recording;

/// <summary>Saves the report.</summary>
static class Report
{
    const int Attempts = 10;

    public static void Write(Plan plan, string? path, string projectDirectory)
    {
        if (path is null)
        {
            return;
        }

        var text = ReportText.Of(plan);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Save(Path.Combine(projectDirectory, path.Replace('\\', '/')), text);
                return;
            }
            catch (IOException) when (attempt < Attempts)
            {
                // The targets of one project build side by side, and each writes the report.
                Thread.Sleep(20);
            }
            catch (Exception exception)
                when (exception
                        is IOException
                            or UnauthorizedAccessException
                            or ArgumentException
                            or NotSupportedException
                )
            {
                throw new DiagnosticException(Catalog.ReportNotWritten(path, exception.Message));
            }
        }
    }

    // A checkout may have changed the line ends, which is no reason to touch the file.
    static void Save(string path, string text)
    {
        if (!File.Exists(path) || File.ReadAllText(path).Replace("\r\n", "\n") != text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllText(path, text);
        }
    }
}
