using System.Formats.Tar;
using System.IO.Compression;

namespace Redacted.Cli.Reading;

/// <summary>A file in an archive. Its content can be opened until the next one is asked for.</summary>
sealed record ArchivedFile(string Name, Func<Stream> Open);

/// <summary>An archive is past a limit. That ends the reading of all the archives around it.</summary>
sealed class ArchiveLimitException(string message) : Exception($"{message}. Unpack it, and scan its files");

/// <summary>
/// Reads one zip or tar archive and those within it, under one set of limits. Nothing is written to the disk.
/// </summary>
sealed class Archives
{
    const int MostLevels = 4;
    const int MostFiles = 100_000;
    const int MostGigabytes = 8;

    // A zip has its index at its end, so one that cannot be sought in is held in memory.
    const int MostMegabytesInMemory = 64;

    int files;
    long bytes;

    /// <summary>Counts unpacked bytes.</summary>
    public void Spend(long count)
    {
        bytes += count;
        if (count < 0 || bytes is < 0 or > (long)MostGigabytes << 30)
        {
            throw new ArchiveLimitException($"this archive unpacks to more than {MostGigabytes} GB, the limit");
        }
    }

    /// <param name="kind">What the input is.</param>
    /// <param name="input">The archive, from its first byte.</param>
    /// <param name="raw">What the input reads from.</param>
    /// <param name="level">How many archives are around this one.</param>
    public IEnumerable<ArchivedFile> FilesOf(ArchiveKind kind, Input input, Stream raw, int level)
    {
        if (level >= MostLevels)
        {
            throw new ArchiveLimitException($"archives are nested more than {MostLevels} deep here, the limit");
        }

        return kind == ArchiveKind.Tar
            ? InTar(input)
            : InZip(raw is FileStream { CanSeek: true } && !input.IsUnpacked ? raw : InMemory(input));
    }

    static MemoryStream InMemory(Input input)
    {
        var memory = new MemoryStream();
        do
        {
            if (memory.Length + input.Buffered.Length > MostMegabytesInMemory << 20)
            {
                throw new InvalidDataException(
                    $"this zip archive is larger than {MostMegabytesInMemory} MB, the limit for one that is no file of "
                        + "its own. Save it as a file, and scan that"
                );
            }

            memory.Write(input.Buffered);
            input.Take(input.Buffered.Length);
        } while (input.Fill());

        return memory;
    }

    // The libraries' own messages may quote what they read.
    static T Parse<T>(string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (IsOfDamage(exception))
        {
            throw new InvalidDataException($"the {kind} archive is damaged, cut short, or of a kind that is not read");
        }
    }

    static bool IsOfDamage(Exception exception) =>
        exception
            is InvalidDataException
                or EndOfStreamException
                or FormatException
                or OverflowException
                or ArgumentException
                or InvalidOperationException
                or NotSupportedException;

    static CheckedEntry Open(ZipArchiveEntry entry) =>
        entry.IsEncrypted
            ? throw new InvalidDataException("it is encrypted")
            : new(Parse("zip", entry.Open), entry.Crc32);

    // Two archives that were joined would otherwise pass as the first alone.
    static void RefuseOtherData(Input rest)
    {
        do
        {
            if (rest.Buffered.ContainsAnyExcept((byte)0))
            {
                throw new InvalidDataException("other data follows the tar archive. Part the two, and scan each");
            }

            rest.Take(rest.Buffered.Length);
        } while (rest.Fill());
    }

    void Count(long length)
    {
        files++;
        if (files > MostFiles)
        {
            throw new ArchiveLimitException($"this archive has more than {MostFiles} entries, the limit");
        }

        Spend(length);
    }

    IEnumerable<ArchivedFile> InZip(Stream stream)
    {
        using var zip = Parse("zip", () => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
        var entries = Parse("zip", () => zip.Entries);
        foreach (var entry in entries)
        {
            Count(entry.Length);
        }

        foreach (var entry in entries.Where(entry => entry.Length > 0 || entry.Crc32 != 0))
        {
            CheckedEntry? content = null;
            yield return new ArchivedFile(entry.FullName, () => content = Open(entry));
            content?.Dispose();
        }
    }

    IEnumerable<ArchivedFile> InTar(Input input)
    {
        using var tar = new TarReader(input, leaveOpen: true);
        while (Parse("tar", () => tar.GetNextEntry()) is { } entry)
        {
            Count(entry.Length);
            if (entry.DataStream is { } content)
            {
                yield return new ArchivedFile(entry.Name, () => content);
            }
        }

        input.OnRead = count => Spend(count);
        RefuseOtherData(input);
    }
}
