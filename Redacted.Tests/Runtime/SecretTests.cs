using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using AssemblyToProcess;
using NLog;
using Serilog;

namespace Redacted.Tests.Runtime;

[NonParallelizable] // The events and the fingerprint key belong to the process.
public class SecretTests
{
    static readonly Dictionary<string, Func<Secret<string>, string>> Routes = new()
    {
        ["ToString"] = secret => secret.ToString(),
        ["interpolation"] = secret => $"{secret, -12:X4}".Trim(),
        ["string.Format"] = secret => string.Format(CultureInfo.InvariantCulture, "{0,12:N2}", secret).Trim(),
        ["Convert"] = secret => Convert.ToString(secret, CultureInfo.InvariantCulture),
        ["StringBuilder"] = secret => new StringBuilder(1).Append(CultureInfo.InvariantCulture, $"{secret}").ToString(),
        ["UTF-8"] = secret =>
        {
            var bytes = new byte[32];
            var fits = Utf8.TryWrite(bytes, $"{secret:G}", out var length);
            return fits ? Encoding.UTF8.GetString(bytes, 0, length) : null;
        },
        ["System.Text.Json"] = secret => JsonSerializer.Serialize<object>(secret).Trim('"'),
        ["Newtonsoft.Json"] = secret => Newtonsoft.Json.JsonConvert.SerializeObject(secret).Trim('"'),
    };

    static IEnumerable<string> RouteNames => Routes.Keys;

    [TestCaseSource(nameof(RouteNames))]
    public void Every_route_to_text_gives_the_mask_and_counts_as_one_print(string route)
    {
        var prints = new List<string>();
        void Listen(object sender, SecretPrintedEventArgs print) => prints.Add($"{print.ValueType.Name} {print.Mask}");
        Secret.Printed += Listen;
        Assert.That(Routes[route](Expect.Secret), Is.EqualTo("***"));
        Assert.That(Routes[route](Secret.Of(Expect.Secret, "[api key]", OnPrint.Warn)), Is.EqualTo("[api key]"));
        Secret.Printed -= Listen;
        Assert.That(prints, Is.EqualTo(["String [api key]"]));
        Assert.That(
            Assert.Catch(() => Routes[route](Secret.Of(Expect.Secret, onPrint: OnPrint.Throw))).ToString(),
            Does.Contain("OnPrint.Throw").And.Not.Contain(Expect.Secret)
        );
    }

    [Test]
    public void Loggers_find_nothing_even_without_an_adapter()
    {
        Secret<string> secret = Expect.Secret;
        var serilog = new TextSink(new Serilog.Formatting.Json.JsonFormatter(renderMessage: true));
        using (var logger = new LoggerConfiguration().WriteTo.Sink(serilog).CreateLogger())
        {
            logger.Information("{@A} {B} {@C}", secret, secret, new { secret });
        }

        var nlog = new NLog.Targets.MemoryTarget
        {
            Layout = new NLog.Layouts.JsonLayout
            {
                IncludeEventProperties = true,
                MaxRecursionLimit = 5,
                Attributes = { new("m", "${message}") },
            },
        };
        using var factory = new LogFactory();
        factory
            .Setup()
            .LoadConfiguration(rules => rules.ForLogger().WriteTo(nlog))
            .GetLogger("a")
            .Info("{@A} {B} {@C}", secret, secret, new { secret });
        Assert.That(
            new[] { serilog.ToString(), nlog.Logs.Single() },
            Has.All.Contain("***").And.None.Contain(Expect.Secret)
        );
    }

    [Test]
    public void Neither_reflection_over_public_members_nor_the_debugger_shows_the_value()
    {
        var type = typeof(Secret<string>);
        Assert.That(type.GetProperties().Concat<MemberInfo>(type.GetFields()), Is.Empty);
        Assert.That(type.GetCustomAttribute<DebuggerDisplayAttribute>().Value, Is.EqualTo("{mask,nq}"));
        Assert.That(
            type.GetField("value", BindingFlags.NonPublic | BindingFlags.Instance)
                .GetCustomAttribute<DebuggerBrowsableAttribute>()
                .State,
            Is.EqualTo(DebuggerBrowsableState.Never)
        );
    }

    [Test]
    public async Task A_derived_secret_is_as_strict_as_its_sources()
    {
        var (plain, strict) = (Secret.Of("a", "[a]"), Secret.Of(1, onPrint: OnPrint.Throw));
        Secret<string>[] derived =
        [
            strict.Map(n => $"a{n}"),
            await strict.MapAsync(n => Task.FromResult($"a{n}")),
            plain.Combine(strict, (a, n) => a + n),
            await strict.CombineAsync(plain, (n, a) => Task.FromResult(a + n)),
        ];
        Assert.That(derived.Select(secret => secret.Reveal()), Is.All.EqualTo("a1"));
        Array.ForEach(derived, secret => Assert.That(() => secret.ToString(), Throws.InvalidOperationException));
        Assert.That(plain.Map(a => a.Length).ToString(), Is.EqualTo("[a]"));
    }

    [Test]
    public async Task Each_access_is_reported_with_its_caller()
    {
        Secret<string> secret = Expect.Secret;
        var accesses = new List<SecretRevealedEventArgs>();
        void Listen(object sender, SecretRevealedEventArgs access)
        {
            accesses.Add(access);
            secret.Reveal("a listener's own access");
        }

        var seen = "";
        Secret.Revealed += Listen;
        secret.Reveal("sign in");
        secret.Use(value => seen += value);
        await secret.UseAsync(value => Task.FromResult(seen += value));
        Secret.Revealed -= Listen;

        Assert.That(seen, Is.EqualTo(Expect.Secret + Expect.Secret));
        Assert.That(
            accesses.Select(access => (access.Reason, access.Line - accesses[0].Line)),
            Is.EqualTo(new (string, int)[] { ("sign in", 0), (null, 1), (null, 2) })
        );
        Assert.That(
            accesses.Select(access => $"{Path.GetFileName(access.File)} {access.Member}"),
            Is.All.EqualTo($"SecretTests.cs {nameof(Each_access_is_reported_with_its_caller)}")
        );
    }

    [Test]
    public void Revealing_allocates_nothing_without_a_listener()
    {
        Secret<int> secret = 7;
        secret.Reveal();
        var before = GC.GetAllocatedBytesForCurrentThread();
        secret.Reveal("reason");
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Equality_is_by_content_and_outlives_a_new_fingerprint_key()
    {
        var keys = new Dictionary<Secret<byte[]>, int>
        {
            ["ab"u8.ToArray()] = 1,
            [Array.Empty<byte>()] = 2,
            [Secret.Of<byte[]>(null)] = 3,
        };
        Fingerprint.SetKey(Attributes.MaskingTests.Key);
        Assert.That(keys[Secret.Of("ab"u8.ToArray(), "[other mask]")], Is.EqualTo(1));
        Assert.That(keys.Keys.Distinct().Count(), Is.EqualTo(3));
        Assert.That(Secret.Of("a") == "a" && Secret.Of("a") != "A" && Secret.Of(1) != null);
        Assert.That(Enumerable.Range(0, 100).Count(n => Secret.Of(n).GetHashCode() == n), Is.Zero);
    }

    [Test]
    public void The_fingerprint_is_the_one_that_a_hashed_member_prints()
    {
        var fingerprint = Secret.Of("acct-1").ToFingerprint();
        Assert.That(fingerprint, Does.Match(@"^\*\*\*#[0-9a-f]{16}$"));
        Assert.That(new Payment("", "", "acct-1", "", 0).ToString(), Does.Contain($"Account = {fingerprint},"));
        Assert.That(CompilerServices.Masking.Hashed(Secret.Of("acct-1"), "***"), Is.EqualTo(fingerprint));
    }

    [Test]
    public void A_null_value_is_hidden_like_any_other()
    {
        Secret<string> secret = (string)null;
        Assert.That(
            (secret.ToString(), secret.ToFingerprint(), secret.Reveal()),
            Is.EqualTo(("***", "***", (string)null))
        );
    }
}
