using System.Text;

namespace Redacted.Cli.Reading;

enum ArchiveKind
{
    Zip,
    Tar,
}

/// <summary>Tells from its first bytes what kind of file an input is.</summary>
static class Content
{
    const int Sample = 8192;
    const int TarMark = 257;

    // These are zip archives too, but they hold programs and documents.
    static readonly string[] Packages =
    [
        ".nupkg",
        ".snupkg",
        ".vsix",
        ".jar",
        ".war",
        ".apk",
        ".whl",
        ".docx",
        ".xlsx",
        ".pptx",
        ".odt",
        ".ods",
    ];

    static readonly (string Name, string Extension, byte[] Start)[] Archives =
    [
        ("zip", ".zip", [0x50, 0x4B, 3, 4]),
        ("xz", ".xz", [0xFD, 0x37, 0x7A, 0x58]),
        ("zstd", ".zst", [0x28, 0xB5, 0x2F, 0xFD]),
        ("7z", ".7z", [0x37, 0x7A, 0xBC, 0xAF]),
        ("lz4", ".lz4", [4, 0x22, 0x4D, 0x18]),
        ("lzip", ".lz", [0x4C, 0x5A, 0x49, 0x50, 1]),
        ("lzop", ".lzo", [0x89, 0x4C, 0x5A, 0x4F]),
        ("compress", ".Z", [0x1F, 0x9D]),
        ("rar", ".rar", [0x52, 0x61, 0x72, 0x21, 0x1A, 7]),
        // The digit is the block size, which the level of compression sets.
        .. "123456789".Select(digit => ("bzip2", ".bz2", Encoding.ASCII.GetBytes($"BZh{digit}1AY&"))),
        // A split zip, the output of pzstd and that of "lz4 -l" have starts of their own.
        ("zip", ".zip", [0x50, 0x4B, 7, 8]),
        ("zstd", ".zst", [0x50, 0x2A, 0x4D, 0x18]),
        ("lz4", ".lz4", [2, 0x21, 0x4C, 0x18]),
    ];

    /// <exception cref="InvalidDataException">It is an archive that the tool cannot look into.</exception>
    public static void RefuseArchive(ReadOnlySpan<byte> start)
    {
        if (ArchiveOf(start) is { } archive)
        {
            throw new InvalidDataException($"this is a {archive} archive. Unpack it first");
        }
    }

    /// <returns>The kind of archive, if it is one that <see cref="Reading.Archives"/> reads.</returns>
    public static ArchiveKind? ReadableArchive(ReadOnlySpan<byte> start, string path)
    {
        if (start is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..])
        {
            return ArchiveKind.Zip;
        }

        // The oldest format of tar has no mark.
        var isOldTar = start.Length > TarMark && start[TarMark] == 0 && HasExtension(path, [".tar", ".tar.gz", ".tgz"]);
        return isOldTar || HasTarMark(start) ? ArchiveKind.Tar : null;
    }

    public static bool IsPackage(ReadOnlySpan<byte> start, string path) =>
        ArchiveOf(start) is not null && HasExtension(path, Packages);

    /// <summary>
    /// Whether it is no log. An archive that is named as one may well hold logs, so it is refused and not skipped.
    /// </summary>
    public static bool IsBinary(ReadOnlySpan<byte> start, string path)
    {
        if (ArchiveOf(start) is not null)
        {
            return !HasExtension(path, Archives.Select(archive => archive.Extension));
        }

        // Zero bytes alone prove nothing: UTF-16 has them, and so has a log after a crash or a rotation.
        var sample = start[..Math.Min(start.Length, Sample)];
        var zeros = sample.Count((byte)0);
        return zeros > 0 && !IsWideText(sample, zeros) && Controls(sample) * 50 > sample.Length - zeros;
    }

    /// <summary>Whether it holds text, but also lengths and offsets that a mask would make wrong.</summary>
    public static bool HasOffsets(ReadOnlySpan<byte> start) => start.StartsWith("%PDF-"u8) || HasTarMark(start);

    static bool HasTarMark(ReadOnlySpan<byte> start) =>
        start.Length > TarMark
        && (start[TarMark..].StartsWith("ustar\0"u8) || start[TarMark..].StartsWith("ustar  \0"u8));

    static bool HasExtension(string path, IEnumerable<string> extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    static string? ArchiveOf(ReadOnlySpan<byte> start)
    {
        foreach (var archive in Archives)
        {
            if (start.StartsWith(archive.Start))
            {
                return archive.Name;
            }
        }

        return null;
    }

    // In UTF-16, nearly all zero bytes are the same half of a character.
    static bool IsWideText(ReadOnlySpan<byte> sample, int zeros)
    {
        if (sample is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            return true;
        }

        var even = 0;
        for (var i = 0; i < sample.Length; i += 2)
        {
            even += sample[i] == 0 ? 1 : 0;
        }

        return zeros >= 8 && zeros * 50 > sample.Length && Math.Min(even, zeros - even) * 10 < zeros;
    }

    // Bell to carriage return, and escape, are at home in a terminal's output.
    static int Controls(ReadOnlySpan<byte> sample)
    {
        var count = 0;
        foreach (var code in sample)
        {
            count += code is (> 0 and < 7) or (> 13 and < 32 and not 27) ? 1 : 0;
        }

        return count;
    }
}
