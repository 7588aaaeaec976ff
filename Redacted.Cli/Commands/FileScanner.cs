using Redacted.Cli.Reading;
using Redacted.Cli.Reports;
using Redacted.Cli.Selecting;

namespace Redacted.Cli.Commands;

/// <summary>Scans files, and the files in archives. One that fails is reported, and the others are still read.</summary>
sealed class FileScanner(SearchSetup setup, Report report, Progress progress)
{
    readonly SecretReader reader = new(setup.Search);
    readonly Excerpts excerpts = new(setup.Wider);

    public void Scan(SelectedFile file)
    {
        try
        {
            using var raw = Input.OpenRaw(file.Path);
            progress.Start(raw);

            // A file that the user has named is read, whatever it is.
            Read(file.Path, Input.Unpack(raw), raw, skipsBinary: file.Folder is not null, new Archives(), level: 0);
        }
        catch (Exception exception) when (exception is ArchiveLimitException || Errors.IsOfInput(exception))
        {
            Fail(file.Path, exception);
        }
    }

    void Read(string path, Input input, Stream raw, bool skipsBinary, Archives archives, int level)
    {
        if (skipsBinary && Content.IsPackage(input.Buffered, path))
        {
            Skip(path, SkipCause.Package);
        }
        else if (Content.ReadableArchive(input.Buffered, path) is { } kind)
        {
            foreach (var file in archives.FilesOf(kind, input, raw, level))
            {
                ReadArchived(path, file, archives, level + 1);
            }
        }
        else if (skipsBinary && Content.IsBinary(input.Buffered, path))
        {
            Skip(path, SkipCause.Binary);
        }
        else
        {
            using var locator = new Locator(path, excerpts, report, progress);
            reader.Read(path, input, Codec.For(input.Buffered), locator);
            report.Outcome.Read++;
        }
    }

    void ReadArchived(string archive, ArchivedFile file, Archives archives, int level)
    {
        var name = file.Name.StartsWith("./", StringComparison.Ordinal) ? file.Name[2..] : file.Name.TrimStart('/');
        var path = $"{archive}!/{name}";
        try
        {
            if (setup.Exclusions.IncludesEntry(archive, name))
            {
                Skip(path, SkipCause.Excluded);
                return;
            }

            var content = file.Open();
            var input = Input.Unpack(content, isLive: false);
            input.OnRead = input.IsUnpacked ? count => archives.Spend(count) : null;
            Read(path, input, content, skipsBinary: true, archives, level);
        }
        catch (Exception exception) when (Errors.IsOfInput(exception))
        {
            Fail(path, exception);
        }
    }

    void Skip(string path, SkipCause cause)
    {
        progress.Clear();
        report.Outcome.Skip(path, cause);
    }

    void Fail(string path, Exception exception)
    {
        progress.Clear();
        report.Outcome.Fail(path, exception);
    }
}
