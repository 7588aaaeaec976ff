using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace Redacted.Tests.Cli;

[Platform(Exclude = "Win", Reason = "The file names and separators are those of Unix.")]
public class ArchiveTests
{
    static readonly byte[] Secret = "ok\npassword=hunter2\n"u8.ToArray();

    [Test]
    public void Zip_and_tar_archives_are_read_also_within_each_other(
        [Values("V7", "Ustar", "Pax", "Gnu")] string format
    )
    {
        var inner = Tool.Gzip(
            Tar(Enum.Parse<TarEntryFormat>(format), ("./a.log", Secret), ("b.log.gz", Tool.Gzip(Secret)))
        );
        var tool = new Tool()
            .With("logs/a.tar.gz", inner)
            .With("logs/b.zip", Zip(("old/a.tgz", inner), ("c.zip", Zip(("t.csv", "password\nhunter\n"u8.ToArray())))));
        var run = tool.Run("scan", "logs", "--strict");
        Assert.That((run.ExitCode, run.Error), Is.EqualTo((1, "")));
        Assert.That(
            run.Output.Split('\n')
                .Where(line => line.StartsWith("logs", StringComparison.Ordinal))
                .Select(line => line.Split(": ")[0]),
            Is.EqualTo([
                "logs/a.tar.gz!/a.log:2:10",
                "logs/a.tar.gz!/b.log.gz:2:10",
                "logs/b.zip!/old/a.tgz!/a.log:2:10",
                "logs/b.zip!/old/a.tgz!/b.log.gz:2:10",
                "logs/b.zip!/c.zip!/t.csv:2:1",
            ])
        );
    }

    [Test]
    public void An_archive_on_standard_input_is_read() =>
        Assert.That(new Tool().Pipe(Zip(("a.log", Secret)), "scan", "-").Output, Does.StartWith("-!/a.log:2:10: "));

    [Test]
    public void Each_skipped_file_is_named_with_its_cause_and_strict_makes_that_an_error()
    {
        var program = File.ReadAllBytes(Tool.Program);
        var tool = new Tool()
            .With("d/a.dll", program)
            .With("d/a.nupkg", Zip(("a.log", Secret)))
            .With("d/b.zip", Zip(("bin/b.dll", program), ("old/a.log", Secret)));
        var run = tool.Run("scan", "d", "--exclude", "old", "--format", "json");
        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(
            run.Error,
            Is.EqualTo(
                """
                redacted: d/a.dll is skipped: it is binary.
                redacted: d/a.nupkg is skipped: it is a package or a document.
                redacted: d/b.zip!/bin/b.dll is skipped: it is binary.
                redacted: d/b.zip!/old/a.log is skipped: it is excluded.

                """
            )
        );
        Assert.That(
            JsonNode.Parse(run.Bytes)["skipped"][0].ToJsonString(),
            Is.EqualTo("""{"file":"d/a.dll","message":"it is binary"}""")
        );
        Assert.That(tool.Run("scan", "d", "--exclude", "old", "--strict").ExitCode, Is.EqualTo(2));
        Assert.That(
            tool.Run(
                "scan",
                "d",
                "--exclude",
                "old",
                "--exclude",
                "*.dll",
                "--exclude",
                "*.nupkg",
                "--strict"
            ).ExitCode,
            Is.Zero
        );
    }

    [Test]
    public void An_archive_past_a_limit_is_refused()
    {
        var deep = Enumerable.Range(0, 4).Aggregate(Zip(("a.log", Secret)), (inner, _) => Zip(("a.zip", inner)));
        var run = new Tool()
            .With("deep.zip", deep)
            .With("many.zip", Zip([.. Enumerable.Range(0, 100_001).Select(n => ($"{n}", Array.Empty<byte>()))]))
            .With("large.zip", Claiming(Zip(("a", Secret), ("b", Secret), ("c", Secret)), size: 3u << 30))
            .Run("scan", "deep.zip", "many.zip", "large.zip");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(
            run.Error,
            Does.Contain("deep.zip: archives are nested more than 4 deep")
                .And.Contain("many.zip: this archive has more than 100000 entries")
                .And.Contain("large.zip: this archive unpacks to more than 8 GB")
        );
    }

    [Test]
    public void A_damaged_archive_is_an_error_and_never_a_clean_one()
    {
        var tar = Tar(TarEntryFormat.Gnu, ("a.log", Encoding.ASCII.GetBytes(new string('.', 4000))));
        var run = new Tool()
            .With("d/cut.tar", tar[..2000])
            .With("d/joined.tar", [.. tar, .. tar])
            .With("d/short.zip", Claiming(Zip(("a.log", Secret)), size: 2))
            .With("d/zero.zip", Claiming(Zip(("a.log", Secret)), size: 0))
            .Run("scan", "d");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(
            run.Error,
            Does.Contain("cut.tar: the tar archive is damaged")
                .And.Contain("joined.tar: other data follows")
                .And.Contain("short.zip!/a.log: it is damaged")
                .And.Contain("zero.zip!/a.log: it is damaged")
        );
    }

    /// <summary>Changes the unpacked size of each entry in a zip's index.</summary>
    static byte[] Claiming(byte[] zip, uint size)
    {
        const int SizeInEntry = 24;
        for (var at = 0; at < zip.Length; at++)
        {
            if (zip.AsSpan(at).StartsWith("PK\u0001\u0002"u8))
            {
                BitConverter.TryWriteBytes(zip.AsSpan(at + SizeInEntry), size);
            }
        }

        return zip;
    }

    static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    static byte[] Tar(TarEntryFormat format, params (string Name, byte[] Content)[] files)
    {
        var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes))
        {
            foreach (var (name, content) in files)
            {
                TarEntry entry = format switch
                {
                    TarEntryFormat.V7 => new V7TarEntry(TarEntryType.V7RegularFile, name),
                    TarEntryFormat.Ustar => new UstarTarEntry(TarEntryType.RegularFile, name),
                    TarEntryFormat.Pax => new PaxTarEntry(TarEntryType.RegularFile, name),
                    _ => new GnuTarEntry(TarEntryType.RegularFile, name),
                };
                entry.DataStream = new MemoryStream(content);
                tar.WriteEntry(entry);
            }
        }

        return bytes.ToArray();
    }
}
