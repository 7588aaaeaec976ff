using Microsoft.Win32.SafeHandles;
using Redacted.Cli.Reading;
using Redacted.Cli.Selecting;
using Redacted.Cli.Writing;

namespace Redacted.Cli;

/// <summary>
/// Writing failed. It is no <see cref="IOException"/>, so that it is never taken for a fault of the input.
/// </summary>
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

    /// <returns>What to tell the user if standard output goes to this input, which only Linux reveals.</returns>
    public static string? Clash(string path)
    {
        var source = path == Input.Standard ? TargetOf(0) : RealPaths.Of(path);
        if (
            source is null
            || source != TargetOf(1)
            || LinuxFile.Of(source) is { IsRegular: false }
            || !File.Exists(source)
        )
        {
            return null;
        }

        return new FileInfo(source).Length == 0
            ? "the shell has emptied this file, because the output goes to the input. Restore it, and use --in-place"
            : "the output goes to the input. Write it to another file, or use --in-place";
    }

    static string? TargetOf(int descriptor) =>
        OperatingSystem.IsLinux() ? new FileInfo($"/proc/self/fd/{descriptor}").LinkTarget : null;

    // The console's stream hides a closed pipe, and the tool would read on for ever. A file stream would not move a
    // file's shared position.
    static Stream Open() =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();
}
