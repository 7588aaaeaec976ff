using Microsoft.Win32.SafeHandles;

namespace Redacted.Cli;

/// <summary>Writing failed. It is no <see cref="IOException"/>, so that it is never taken for a fault of the input.</summary>
class OutputException(string message) : Exception(message);

/// <summary>Whoever read the output has stopped, as <c>head</c> does.</summary>
sealed class ClosedPipeException() : OutputException("the pipe is closed");

/// <summary>Standard output, as bytes.</summary>
static class Output
{
    const int BrokenPipe = 32;

    static readonly Stream Target = Open();

    public static void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Target.Write(bytes);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw exception.HResult == BrokenPipe ? new ClosedPipeException() : new OutputException(exception.Message);
        }
    }

    /// <summary>Whether standard output goes to this file, where the system can tell.</summary>
    public static bool GoesTo(string path) =>
        OperatingSystem.IsLinux()
        && File.Exists(path)
        && File.Exists("/proc/self/fd/1")
        && new FileInfo("/proc/self/fd/1").LinkTarget
            == (
                File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName
                ?? Path.GetFullPath(path)
            );

    // The console's stream hides a closed pipe, and the tool would read on for ever. A file stream would not move a file's shared position.
    static Stream Open() =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();
}
