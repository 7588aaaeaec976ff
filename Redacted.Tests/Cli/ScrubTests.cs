using System.Text;
using Redacted.Tests.Scrubbing;

namespace Redacted.Tests.Cli;

public class ScrubTests
{
    [TestCase("utf-8", false)]
    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-32", true)]
    [TestCase("windows-1252", false)]
    [TestCase("ks_c_5601-1987", false)]
    public void Every_other_byte_comes_out_unchanged(string name, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Bytes(string password, string address) =>
            [
                .. withMark ? encoding.GetPreamble() : [],
                .. encoding.GetBytes($"first café 한글\r\npassword={password}\rto {address} \nlast"),
                0xFF,
            ];
        var input = Bytes(
            "hünter2",
            name.StartsWith("ks", StringComparison.Ordinal) ? "홍길동@example.com" : "josé@example.com"
        );
        var tool = new Tool().With("a.log", input).With("a.log.1", Tool.Gzip(input));

        Assert.That(tool.Run("scrub", "a.log").Bytes, Is.EqualTo(Bytes("***", "***")));
        Assert.That(tool.Run("scrub", "a.log.1").Bytes, Is.EqualTo(Bytes("***", "***")));
        Assert.That(File.ReadAllBytes(Path.Combine(tool.Folder, "a.log")), Is.EqualTo(input));
    }

    [Test]
    public void UTF_16_that_was_appended_to_UTF_8_is_scrubbed_too()
    {
        static byte[] Bytes(string secret) =>
            [.. Encoding.UTF8.GetBytes($"token={secret}\n"), .. Encoding.Unicode.GetBytes($"token={secret}\r\n")];
        Assert.That(new Tool().Pipe(Bytes("hunter2"), "scrub").Bytes, Is.EqualTo(Bytes("***")));
    }

    [Test]
    public void Random_bytes_pass_through()
    {
        var bytes = new byte[2_000_000];
        new Random(1).NextBytes(bytes);
        Assert.That(new Tool().Pipe(bytes, "scrub", "--without", "email").Bytes.SequenceEqual(bytes));
    }

    [Test]
    public void Secrets_on_the_edges_of_buffers_are_found_in_short_lines_and_in_one_long_one([Values] bool oneLine)
    {
        var texts = Enumerable.Range(0, 8000).Select(RandomTextTests.Generate).ToList();
        string Join(IEnumerable<string> parts) =>
            oneLine ? System.Text.Json.JsonSerializer.Serialize(parts) : string.Join('\n', parts);
        var output = new Tool().With("a.log", Join(texts.Select(text => text.Text))).Run("scrub", "a.log");
        Assert.That(Encoding.UTF8.GetString(output.Bytes), Is.EqualTo(Join(texts.Select(text => text.Masked))));
    }

    [Test]
    public void A_secret_longer_than_any_buffer_is_one_mask()
    {
        var secret = string.Concat(Enumerable.Repeat("two words ", 300_000));
        Assert.That(
            new Tool().With("a.log", $"{{\"token\":\"{secret}\",\"a\":1}}\nnext").Run("scrub", "a.log").Output,
            Is.EqualTo("{\"token\":\"***\",\"a\":1}\nnext")
        );
    }

    [Test]
    [CancelAfter(120_000)]
    [Platform(Exclude = "Win", Reason = "Windows does not report the closed pipe.")]
    public async Task It_follows_a_growing_log_and_stops_quietly_when_the_reader_leaves(CancellationToken limit)
    {
        using var tool = new Tool().Start("scrub");
        async Task<string> Answer(params string[] lines)
        {
            foreach (var line in lines)
            {
                await tool.StandardInput.WriteAsync(line + "\n");
                await Task.Delay(20, limit);
            }

            return await tool.StandardOutput.ReadLineAsync(limit);
        }

        Assert.That(await Answer("a"), Is.EqualTo("a"));
        Assert.That(await Answer("token=hunter2"), Is.EqualTo("token=***"));
        Assert.That(await Answer(Planted.Pem(new Random(1)).Split('\n')), Is.EqualTo("***"));
        tool.StandardOutput.Close();
        await tool.StandardInput.WriteAsync("more\n");
        await tool.WaitForExitAsync(limit);
        Assert.That((tool.ExitCode, await tool.StandardError.ReadToEndAsync(limit)), Is.EqualTo((0, "")));
    }

    [Test]
    [Platform("Linux")]
    public void A_line_larger_than_the_tools_memory_is_scrubbed_and_scanned([Values("scrub", "scan")] string command)
    {
        // The line has 40 million characters, which take 80 MB as text, and the heap may grow to 48 MB.
        var unit = $"{new string('.', 3985)} token=hunter2 ";
        var tool = new Tool().With("a.log", string.Concat(Enumerable.Repeat(unit, 10_000)));
        var output = tool.Shell($"DOTNET_GCHeapHardLimit=3000000 dotnet \"$0\" {command} a.log | tail -c 40").Output;
        Assert.That(output, Does.EndWith(command == "scan" ? "10000 findings in 1 file." : "... token=***"));
    }

    [Test]
    [CancelAfter(120_000)]
    public async Task A_value_on_a_later_line_than_its_name_is_found_in_a_growing_log(CancellationToken limit)
    {
        const string Log = """
            - name: DB_PASSWORD
              value: hunter
            - name: Password
              oldValue: hunter
              newValue: hunter
            Secrets:
              Mail:
                Key=hunter
            Content-Disposition: form-data; name="password"

            hunter
            --b
            """;
        using var tool = new Tool().Start("scrub");
        await tool.StandardInput.WriteAsync("ready\n");
        await tool.StandardOutput.ReadLineAsync(limit);
        foreach (var line in Log.Split('\n'))
        {
            await tool.StandardInput.WriteAsync(line + "\n");
            await Task.Delay(100, limit);
        }

        tool.StandardInput.Close();
        Assert.That(await tool.StandardOutput.ReadToEndAsync(limit), Is.EqualTo(Log.Replace("hunter", "***") + "\n"));
    }

    [TestCase("scrub a.log > a.log")]
    [TestCase("scrub < a.log > ./a.log")]
    [Platform("Linux")]
    public void It_says_when_the_shell_has_emptied_its_input(string arguments) =>
        Assert.That(
            new Tool().With("a.log", "token=hunter2\n").Shell($"dotnet \"$0\" {arguments}").Failed(),
            Does.Contain("the shell has emptied this file").And.Contain("--in-place")
        );

    [Test]
    [Platform("Linux")]
    public void It_refuses_to_append_to_its_input()
    {
        var tool = new Tool().With("a.log", "token=hunter2\n");
        Assert.That(
            Command.Run(tool.Folder, "sh", "-c", "dotnet \"$0\" scrub a.log >> a.log", Tool.Program).Failed(),
            Does.Contain("goes to the input")
        );
        Assert.That(File.ReadAllText(Path.Combine(tool.Folder, "a.log")), Is.EqualTo("token=hunter2\n"));
    }
}
