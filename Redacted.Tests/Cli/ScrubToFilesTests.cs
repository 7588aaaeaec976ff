using System.IO.Compression;
using System.Runtime.Versioning;
using System.Text;

namespace Redacted.Tests.Cli;

[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class ScrubToFilesTests
{
    const string Secret = "token=hunter2\n";
    const string Masked = "token=***\n";
    const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;

    [Test]
    public void In_place_keeps_permissions_links_and_gzip_and_leaves_clean_and_binary_files_alone()
    {
        byte[] binary = [.. File.ReadAllBytes(Tool.Program), .. "\npassword=hunter2\n"u8];
        var tool = new Tool()
            .With("logs/a.log", Secret)
            .With("logs/b.gz", Tool.Gzip("token=hunter2\n"u8.ToArray()))
            .With("logs/clean.log", "clean")
            .With("logs/a.dll", binary)
            .With("elsewhere.log", Secret);
        string At(string path) => Path.Combine(tool.Folder, path);
        File.SetUnixFileMode(At("logs/a.log"), Mode);
        File.SetLastWriteTimeUtc(At("logs/clean.log"), DateTime.UnixEpoch);
        File.CreateSymbolicLink(At("logs/link.log"), "../elsewhere.log");

        var run = tool.Run("scrub", "--in-place", "logs");

        Assert.That(
            run.Error,
            Is.EqualTo("redacted: masked 3 secrets in 4 files, 1 skipped (1 binary, 0 excluded).\n")
        );
        Assert.That((tool.Read("logs/a.log"), File.GetUnixFileMode(At("logs/a.log"))), Is.EqualTo((Masked, Mode)));
        Assert.That(tool.Read("elsewhere.log"), Is.EqualTo(Masked));
        Assert.That(new FileInfo(At("logs/link.log")).LinkTarget, Is.Not.Null);
        using var unpacked = new StreamReader(
            new GZipStream(File.OpenRead(At("logs/b.gz")), CompressionMode.Decompress)
        );
        Assert.That(unpacked.ReadToEnd(), Is.EqualTo(Masked));
        Assert.That(File.GetLastWriteTimeUtc(At("logs/clean.log")), Is.EqualTo(DateTime.UnixEpoch));
        Assert.That(File.ReadAllBytes(At("logs/a.dll")), Is.EqualTo(binary));
        Assert.That(Directory.GetFiles(At("logs")), Has.Length.EqualTo(5));
    }

    [Test]
    public void Output_takes_a_file_or_mirrors_a_folder_even_within_that_folder()
    {
        var tool = new Tool().With("logs/a.log", Secret).With("logs/old/a.log", Secret).With("logs/empty.log", "");
        File.SetUnixFileMode(Path.Combine(tool.Folder, "logs/a.log"), Mode);
        Assert.That(tool.Run("scrub", "logs/a.log", "--output", "b.log").ExitCode, Is.Zero);
        Assert.That((tool.Read("b.log"), File.GetUnixFileMode($"{tool.Folder}/b.log")), Is.EqualTo((Masked, Mode)));

        tool.Run("scrub", "logs", "--output", "logs/safe");
        Assert.That(tool.Run("scrub", "logs", "--output", "logs/safe").Error, Does.Contain("2 secrets in 3 files."));
        Assert.That(tool.Read("logs/safe/old/a.log") + tool.Read("logs/safe/empty.log"), Is.EqualTo(Masked));
        Assert.That(tool.Read("logs/old/a.log"), Is.EqualTo(Secret));
    }

    [TestCase("a.log --output ./a.log", "would replace an input")]
    [TestCase("old --output old", "would replace an input")]
    [TestCase("a.log old/a.log --output safe", "would both go to safe/a.log")]
    [TestCase("a.log --output pipe", "a device or a pipe")]
    [TestCase("cut.gz --output a.log", "cut short")]
    [TestCase("--output a.log < /dev/null", "standard input is empty")]
    public void Nothing_is_overwritten_by_mistake(string arguments, string cause)
    {
        var tool = new Tool()
            .With("a.log", Secret)
            .With("old/a.log", Secret)
            .With("cut.gz", Tool.Gzip(new byte[900_000])[..900]);
        Assert.That(tool.Shell($"mkfifo pipe; dotnet \"$0\" scrub {arguments}").Failed(), Does.Contain(cause));
        Assert.That(tool.Read("a.log") + tool.Read("old/a.log"), Is.EqualTo(Secret + Secret));
        Assert.That(Directory.GetFileSystemEntries(tool.Folder), Has.Length.EqualTo(4));
    }

    [TestCase("later line\n")]
    [TestCase("\0\0\0token=hunter2\n")]
    public void What_follows_gzip_data_is_not_dropped(string appended)
    {
        byte[] file = [.. Tool.Gzip("token=hunter2\n"u8.ToArray()), .. Encoding.ASCII.GetBytes(appended)];
        var tool = new Tool().With("a.gz", file);
        Assert.That(tool.Shell("dotnet \"$0\" scrub --in-place a.gz").Failed(), Does.Contain("other data follows"));
        Assert.That(File.ReadAllBytes(Path.Combine(tool.Folder, "a.gz")), Is.EqualTo(file));
    }

    [Test]
    public void An_empty_log_becomes_a_valid_gzip_file()
    {
        var tool = new Tool().With("a.log", "");
        Assert.That(
            tool.Shell("dotnet \"$0\" scrub a.log --output a.gz 2>/dev/null && gzip -t a.gz && echo valid").Succeeded(),
            Does.Contain("valid")
        );
    }

    [Test]
    public void A_binary_file_that_is_named_gets_a_note()
    {
        var tool = new Tool().With("a.dll", [.. File.ReadAllBytes(Tool.Program), .. "\npassword=hunter2\n"u8]);
        Assert.That(tool.Run("scrub", "--in-place", "a.dll").Error, Does.Contain("It keeps any secret"));
        Assert.That(tool.Run("scrub", "a.dll", "--output", "b.dll").Error, Does.Contain("may no longer open"));
    }

    [Test]
    public void The_configuration_is_not_scrubbed_with_its_folder()
    {
        const string Config = """{ "patterns": [{ "name": "a", "regex": "token=(?<secret>x+)" }] }""";
        var tool = new Tool().With("c.json", Config).With("a.log", Secret);
        tool.Run("scrub", "--in-place", ".", "--config", "c.json");
        Assert.That(tool.Read("a.log") + tool.Read("c.json"), Is.EqualTo(Masked + Config));
    }

    [Test]
    public void A_pattern_follows_links_to_folders_and_ends_in_a_circle_of_them()
    {
        var tool = new Tool().With("logs/a.log", Secret).With("real/b.log", Secret);
        Directory.CreateSymbolicLink(Path.Combine(tool.Folder, "logs/current"), "../real");
        Directory.CreateSymbolicLink(Path.Combine(tool.Folder, "logs/loop"), ".");
        Assert.That(tool.Run("scan", "logs/**/*.log").Output, Does.EndWith("2 findings in 2 files.\n"));
    }

    [TestCase("token=hunter2\r\nnext\r\n", "token=***\r\nnext\r\n")]
    [TestCase("a token=hunter22 bc\n", "a token=**** bc\n")]
    [TestCase("ab token=hunter2 bc\n", "ab token=*** bc\n")]
    public void ASCII_that_was_appended_to_UTF_16_is_scrubbed(string appended, string expected)
    {
        byte[] wide = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("これはすべてかなでかいたぶんです\r\n")];
        var tool = new Tool().With("a.log", [.. wide, .. Encoding.ASCII.GetBytes(appended)]);
        Assert.That(
            tool.Run("scrub", "a.log").Bytes,
            Is.EqualTo((byte[])[.. wide, .. Encoding.ASCII.GetBytes(expected)])
        );
    }

    [Test]
    public void A_disk_that_takes_no_more_loses_nothing()
    {
        // The runtime maps its own code through a file unless told not to, and the limit would stop that too.
        const string Limited =
            "trap '' XFSZ; ulimit -f 64; DOTNET_EnableWriteXorExecute=0 dotnet \"$0\" scrub --in-place a.log";
        var log = Secret + new string('.', 200_000);
        var tool = new Tool().With("a.log", log);
        Assert.That(tool.Shell(Limited).Failed(), Does.Contain("a.log: cannot be written, and is as it was"));
        Assert.That(tool.Read("a.log"), Is.EqualTo(log));
        Assert.That(Directory.GetFiles(tool.Folder), Has.Length.EqualTo(1));
    }

    [Test]
    [CancelAfter(120_000)]
    public async Task An_interrupt_leaves_the_old_file_and_no_other(CancellationToken limit)
    {
        var tool = new Tool().With("a.log", "old");
        using var process = tool.Start("scrub", "--output", "a.log");
        await process.StandardInput.WriteAsync(Secret);
        while (!Directory.GetFiles(tool.Folder, "*.tmp").Any(file => new FileInfo(file).Length > 0))
        {
            await Task.Delay(20, limit);
        }

        tool.Shell($"kill -TERM {process.Id}").Succeeded();
        await process.WaitForExitAsync(limit);
        Assert.That(tool.Read("a.log"), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(tool.Folder), Has.Length.EqualTo(1));
    }
}
