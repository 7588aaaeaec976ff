using System.Diagnostics;

namespace Redacted.Tests.Harness;

sealed record Outcome(int ExitCode, string Output)
{
    public string Succeeded()
    {
        Assert.That(ExitCode, Is.Zero, Output);
        return Output;
    }

    public string Failed()
    {
        Assert.That(ExitCode, Is.Not.Zero, Output);
        return Output;
    }
}

static class Command
{
    public static Outcome Run(string folder, string program, params string[] arguments) =>
        Run(Describe(folder, program, arguments));

    public static Outcome Run(ProcessStartInfo start)
    {
        using var process = Process.Start(start);
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} {string.Join(' ', start.ArgumentList)} did not end.");
        }

        return new Outcome(process.ExitCode, (output.Result + error.Result).Trim().ReplaceLineEndings("\n"));
    }

    public static Process Start(string folder, string program, params string[] arguments) =>
        Process.Start(Describe(folder, program, arguments));

    public static ProcessStartInfo Describe(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            var inherited in start
                .Environment.Keys.Where(key => key.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
        {
            start.Environment.Remove(inherited);
        }

        // A node that outlives its build would hold the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_NOLOGO"] = "1";
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }
}
