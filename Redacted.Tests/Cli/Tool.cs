using System.Diagnostics;
using System.Text;

namespace Redacted.Tests.Cli;

sealed record Run(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes).ReplaceLineEndings("\n");
}

/// <summary>The tool as a process, in a folder of its own.</summary>
sealed class Tool
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "Redacted.Cli.dll");

    public string Folder { get; } = Scratch.NewFolder();

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public Tool With(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Folder, path)));
        File.WriteAllBytes(Path.Combine(Folder, path), bytes);
        return this;
    }

    public Tool With(string path, string text) => With(path, Encoding.UTF8.GetBytes(text));

    public string Read(string path) => File.ReadAllText(Path.Combine(Folder, path));

    /// <summary>Runs a script in which <c>$0</c> is the tool's assembly.</summary>
    public Outcome Shell(string script) => Command.Run(Folder, "sh", "-c", script, Program);

    public Process Start(params string[] arguments) => Command.Start(Folder, "dotnet", [Program, .. arguments]);

    public Run Run(params string[] arguments) => Pipe([], arguments);

    public Run Pipe(byte[] input, params string[] arguments)
    {
        using var process = Start(arguments);
        var output = new MemoryStream();
        var (reading, error) = (
            process.StandardOutput.BaseStream.CopyToAsync(output),
            process.StandardError.ReadToEndAsync()
        );
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        Task.WaitAll(reading, error, process.WaitForExitAsync());
        return new Run(process.ExitCode, output.ToArray(), error.Result);
    }
}
