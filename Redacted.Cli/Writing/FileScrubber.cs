using System.IO.Compression;
using Redacted.Cli.Reading;
using Redacted.Cli.Selecting;
using Redacted.Scrubbing;

namespace Redacted.Cli.Writing;

/// <summary>Scrubs files into files. One that fails is reported, and leaves everything as it was.</summary>
sealed class FileScrubber(Search search, Outcome outcome)
{
    readonly SecretReader reader = new(search);

    // A header, one empty block, and a checksum and length of zero.
    static ReadOnlySpan<byte> EmptyGzip => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public void Scrub(Destination destination)
    {
        var path = destination.Source.Path;
        try
        {
            Write(destination);
        }
        catch (OutputException exception)
        {
            outcome.Fail(destination.Path, $"cannot be written, and is as it was: {exception.Message}");
        }
        catch (Exception exception) when (Errors.IsOfInput(exception))
        {
            outcome.Fail(path, exception);
        }
    }

    static (long Length, DateTime Written) VersionOf(string path)
    {
        var file = new FileInfo(path);
        return (file.Length, file.LastWriteTimeUtc);
    }

    void Write(Destination destination)
    {
        var (source, target, placement) = destination;
        var isInPlace = placement == Placement.InPlace;
        var version = isInPlace ? VersionOf(RealPaths.Of(source.Path)) : default;
        if (isInPlace && version.Length == 0)
        {
            outcome.Read++;
            return;
        }

        using var raw = source.IsEmpty ? Stream.Null : Input.OpenRaw(source.Path);
        var input = Input.Unpack(raw);
        // A command that failed leaves an empty pipe, which must not wipe out a file.
        var isEmptyPipe = source.Path == Input.Standard && input.Buffered.IsEmpty;
        if (isEmptyPipe && new FileInfo(target) is { Exists: true, Length: > 0 })
        {
            throw new OutputException("standard input is empty. To scrub this file itself, use --in-place");
        }

        var isBinary = Content.IsBinary(input.Buffered, source.Path) || Content.HasOffsets(input.Buffered);
        if (isBinary && placement != Placement.Named)
        {
            SkipBinary(source);
            return;
        }

        var isPacked =
            placement == Placement.Named
                ? target.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                : input.IsUnpacked;
        using var file = new PendingFile(target, model: raw is FileStream { CanSeek: true } ? source.Path : null);
        var masks = Copy(source.Path, input, file, isPacked);
        if (isInPlace && VersionOf(RealPaths.Of(source.Path)) != version)
        {
            throw new IOException("it changed while it was read, so it stays as it is. Stop its writer first");
        }

        // Windows cannot replace a file that is open.
        raw.Close();
        if (masks > 0 || !isInPlace)
        {
            file.Commit();
        }

        outcome.Read++;
        outcome.Found += masks;
        if (isBinary && masks > 0)
        {
            Errors.Note($"{source.Path} is binary, so with masks in it {target} may no longer open.");
        }
    }

    // One in a folder is only counted. One that the user named is a file that they expect to be safe afterwards.
    void SkipBinary(SelectedFile source)
    {
        outcome.Skip(source.Path, SkipCause.Binary);
        if (source.Folder is null)
        {
            Errors.Note(
                $"{source.Path} is skipped, since a mask would damage a binary file. It keeps any secret that it has."
            );
        }
    }

    long Copy(string path, Input input, PendingFile file, bool isPacked)
    {
        if (!isPacked)
        {
            return MaskedCopy.Write(reader, path, input, file.Write);
        }

        // Packing into memory leaves the file as the one place where writing can fail.
        using var packed = new MemoryStream();
        using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
        var hasWritten = false;
        var masks = MaskedCopy.Write(reader, path, input, bytes =>
        {
            hasWritten |= !bytes.IsEmpty;
            gzip.Write(bytes);
            Drain();
        });

        // Given no bytes at all, the stream would write no header either.
        if (!hasWritten)
        {
            file.Write(EmptyGzip);
            return masks;
        }

        gzip.Close();
        Drain();
        return masks;

        void Drain()
        {
            file.Write(packed.GetBuffer().AsSpan(0, (int)packed.Length));
            packed.SetLength(0);
        }
    }
}
