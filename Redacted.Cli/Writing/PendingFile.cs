using System.Runtime.InteropServices;
using Redacted.Cli.Selecting;

namespace Redacted.Cli.Writing;

/// <summary>
/// A file that is written beside its target, and takes the target's place in one step once it is whole and on the disk.
/// Without a commit it is deleted, also on an interrupt. Every failure is an <see cref="OutputException"/>.
/// </summary>
sealed class PendingFile : IDisposable
{
    static readonly PosixSignal[] Interrupts =
    [
        PosixSignal.SIGINT,
        PosixSignal.SIGTERM,
        PosixSignal.SIGHUP,
        PosixSignal.SIGQUIT,
    ];

    readonly string target;
    readonly string? model;
    readonly string temporary;
    readonly List<PosixSignalRegistration> registrations;
    readonly FileStream stream;

    /// <param name="path">The file to create or replace. If it is a link, the link stays.</param>
    /// <param name="model">The file whose permissions a new target gets.</param>
    public PendingFile(string path, string? model)
    {
        target = RealPaths.Of(path);
        if (
            File.Exists(target)
            && !(LinuxFile.Of(target)?.IsRegular ?? !target.StartsWith("/dev/", StringComparison.Ordinal))
        )
        {
            throw new OutputException("it is a device or a pipe. Leave out --output to write to standard output");
        }

        this.model = File.Exists(target) ? target : model;
        temporary = Path.Join(Path.GetDirectoryName(target), $".redacted-{Guid.NewGuid():N}.tmp");
        registrations = [.. Interrupts.Select(signal => PosixSignalRegistration.Create(signal, _ => Delete()))];
        try
        {
            stream = Create();
        }
        catch (Exception exception) when (IsOfDisk(exception))
        {
            registrations.ForEach(registration => registration.Dispose());
            throw Failure(exception);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            stream.Write(bytes);
        }
        catch (Exception exception) when (IsOfDisk(exception))
        {
            throw Failure(exception);
        }
    }

    public void Commit()
    {
        try
        {
            var replaced = LinuxFile.Of(target);
            replaced?.GiveOwnerTo(stream);
            if (model is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(model));
            }

            stream.Flush(flushToDisk: true);
            stream.Close();
            Rename();
            if (replaced?.Links > 1)
            {
                Errors.Note($"{target}: its other hard links still have the old content.");
            }
        }
        catch (Exception exception) when (IsOfDisk(exception))
        {
            throw Failure(exception);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        Delete();
        registrations.ForEach(registration => registration.Dispose());
    }

    // A limit on the size of files shows as an argument that is out of range.
    static bool IsOfDisk(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    // The system's message ends with the name of the temporary file, which means nothing to a user.
    static OutputException Failure(Exception exception) =>
        new(exception is UnauthorizedAccessException ? "permission denied" : exception.Message.Split(" : '")[0]);

    FileStream Create()
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (model is not null && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        return new FileStream(temporary, options);
    }

    // On Windows, replacing keeps the target's access list, and moving does not.
    void Rename()
    {
        if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.Replace(temporary, target, destinationBackupFileName: null);
        }
        else
        {
            File.Move(temporary, target, overwrite: true);
        }
    }

    void Delete()
    {
        if (File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }
}
