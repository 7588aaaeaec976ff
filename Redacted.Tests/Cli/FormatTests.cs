using System.Text;
using System.Text.RegularExpressions;

namespace Redacted.Tests.Cli;

/// <summary>The tool tells a table by its file, and keeps to that through a file of any length.</summary>
public class FormatTests
{
    /// <summary>The secrets stand between « and ».</summary>
    [TestCase("a.csv", "2026-01-05,login,password=«hunter2x9»,200,ada")]
    [TestCase("a.CSV.1", "2026-01-05;Cookie: «a=1, b=2»;200\r\n")]
    [TestCase("a.tsv", "2026-01-05\tCookie: «a=1; b=2»\t200")]
    [TestCase("a.log", "2026-01-05,login,password=«hunter2x9,200,ada»")]
    [TestCase("a.log", "2026-01-05,login,password=«hunter2x9»,200,ada\n2026-01-06,logout,-,200,ada\n")]
    [TestCase("a.csv", "a,token=«x»\nb,c,token=«y»,d\ne,f,token=«z»\n")]
    [TestCase("a.csv", "\uFEFFsep=;\r\n\"Password\";\"Name\";\"Note\"\r\n\"«a;b»\";\"ada\";\"\"\r\n\r\n«c»;bob\r\n")]
    [TestCase("a.csv", "Users,,\nName, Password, Role\nada, «hunter», admin\n")]
    [TestCase("a.csv", "password\n«hunter»\n")]
    public void The_extension_tells_the_format(string file, string marked) =>
        Assert.That(
            new Tool().With(file, Plain(marked)).Run("scrub", file).Bytes,
            Is.EqualTo(Encoding.UTF8.GetBytes(Masked(marked)))
        );

    [Test]
    public void A_header_holds_for_the_whole_file([Values("utf-8", "utf-16", "utf-32")] string name)
    {
        var rows = Enumerable.Range(0, 30_000).Select(n => $"{n},\"line\nwith «pw{n}x9z»\ntoken=«a»\",«pw{n}x9z»,ok\n");
        var marked = "\uFEFFid,text,password,status\n" + string.Concat(rows);
        var encoding = Encoding.GetEncoding(name);
        var output = new Tool().With("export", encoding.GetBytes(Plain(marked))).Run("scrub", "export").Bytes;
        Assert.That(encoding.GetString(output), Is.EqualTo(Masked(marked)));
    }

    [Test]
    public void An_indented_record_is_one_record_on_the_edges_of_buffers_too()
    {
        var records = Enumerable
            .Range(0, 30_000)
            .Select(n => $"{{\n  \"m\": \"«pw{n}x9z»\",\n  \"a\": 1,\n  \"pwd\": \"«pw{n}x9z»\"\n}}\n");
        var marked = string.Concat(records);
        Assert.That(new Tool().With("a.log", Plain(marked)).Run("scrub", "a.log").Output, Is.EqualTo(Masked(marked)));
    }

    [Test]
    [CancelAfter(120_000)]
    public async Task A_header_counts_in_a_growing_log(CancellationToken limit)
    {
        using var tool = new Tool().Start("scrub");
        foreach (var row in new[] { "user,password", "ada,«hunter»", "bob,«letmein»" })
        {
            await tool.StandardInput.WriteAsync(Plain(row) + "\n");
            Assert.That(await tool.StandardOutput.ReadLineAsync(limit), Is.EqualTo(Masked(row)));
        }

        tool.StandardInput.Close();
    }

    static string Plain(string marked) => Regex.Replace(marked, "[«»]", "");

    static string Masked(string marked) => Regex.Replace(marked, "(?s)«.*?»", "***");
}
