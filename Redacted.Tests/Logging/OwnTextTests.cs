using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Redacted.Tests.Logging;

/// <summary>The text that an object makes of itself, where no weaver has been.</summary>
public class OwnTextTests
{
    const int PastTheLimits = 1500;

    static IEnumerable<object> Formattables =>
        [new Login { Password = "hunter2" }, new ComputedLogin("hunter2"), new Label("ada/x pwd=hunter2")];

    static IEnumerable<TestCaseData> Hiding =>
        [
            Case("a list", Many(i => new Credential($"hunter{i}")), all => all[^1].Password),
            Case("a subclass", Many(i => i < PastTheLimits ? new Item() : new Account { Password = "hunter2" }), all =>
                ((Account)all[^1]).Password
            ),
            Case(
                "a dictionary",
                Many(i => i).ToDictionary(i => i < PastTheLimits ? $"k{i}" : "Password", i => $"hunter{i}"),
                all => all["Password"]
            ),
            Case("pairs", Many(i => (Name: i < PastTheLimits ? "Host" : "Password", Value: $"hunter{i}")), all =>
                all[^1].Value
            ),
            Case("a chain", Chain(new Credential("hunter2")), first => first.Last().Password),
            Case("a chain of any object", Chain<object>(new Credential("hunter2")), first =>
                ((Credential)first.Last()).Password
            ),
        ];

    static IEnumerable<TestCaseData> Harmless =>
        [
            Case("numbers", Many(i => i), _ => "all is well"),
            Case("boxed numbers", Many<object>(i => i), _ => "all is well"),
            Case("strings", Many(i => $"line {i}"), _ => "all is well"),
            Case("objects", Many(_ => new Item()), _ => "all is well"),
            Case("points", Many(i => (i, i)), _ => "all is well"),
            Case("objects by number", Many(i => i).ToDictionary(i => i, _ => new Item()), _ => "all is well"),
            Case("a chain of objects", Chain(new Item()), _ => "all is well"),
        ];

    [TestCaseSource(nameof(Formattables))]
    public void A_text_that_only_IFormattable_gives_is_redacted(object value)
    {
        var outputs = EveryHost.Write(new Call("{X}", value));

        Assert.That(outputs.Showing("hunter"), Is.Empty);
        Assert.That(outputs["Console"], Does.Contain("ada/"));
    }

    [TestCaseSource(nameof(Hiding))]
    public void A_text_is_masked_when_a_secret_may_lie_past_the_limits(object value)
    {
        var output = Host.All["Console"](new Call("<{X}>", value), null);

        Assert.That(output, Does.Contain("<***>").And.Not.Contain("hunter"));
    }

    [TestCaseSource(nameof(Harmless))]
    public void A_large_object_whose_types_hide_nothing_keeps_its_text(object value) =>
        Assert.That(Host.All["Console"](new Call("<{X}>", value), null), Does.Contain("<all is well>"));

    [Test]
    public void An_endpoint_is_printed_without_a_walk_through_its_metadata(
        [Values("Console", "JSON console")] string host
    )
    {
        long Allocated(int count)
        {
            var metadata = new EndpointMetadataCollection(Many(i => new Credential($"hunter{i}")).Take(count));
            var endpoint = new RouteEndpoint(
                _ => Task.CompletedTask,
                RoutePatternFactory.Parse("/orders"),
                0,
                metadata,
                "GET /orders?pwd=hunter2"
            );
            var before = GC.GetAllocatedBytesForCurrentThread();
            var output = Host.All[host](new Call("Executing endpoint {EndpointName}", endpoint), null);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.That(output, Does.Contain("GET /orders?pwd=***").And.Not.Contain("hunter"));
            return allocated;
        }

        Allocated(1);
        var withOne = Allocated(1);

        Assert.That(Allocated(900), Is.LessThan(withOne + 20_000));
        Assert.That(Allocated(PastTheLimits), Is.LessThan(withOne + 20_000));
    }

    [Test]
    public void An_endpoints_metadata_is_redacted_for_a_host_that_takes_it_apart()
    {
        var endpoint = new Endpoint(null, new EndpointMetadataCollection(new Credential("hunter2")), "orders");

        Assert.That(EveryHost.Write(new Call("{@X}", endpoint)).Showing("hunter"), Is.Empty);
    }

    static TestCaseData Case<T>(string name, T content, Func<T, string> print) =>
        new TestCaseData(new Holder<T>(content, print)).SetArgDisplayNames(name);

    static List<T> Many<T>(Func<int, T> make) => [.. Enumerable.Range(1, PastTheLimits).Select(make)];

    static Link<T> Chain<T>(T last) =>
        Enumerable.Range(0, 200).Aggregate(new Link<T> { Content = last }, (next, _) => new Link<T> { Next = next });

    sealed class Holder<T>(T content, Func<T, string> print)
    {
        public T Content { get; } = content;

        public override string ToString() => print(Content);
    }

    sealed class Link<T>
    {
        public Link<T> Next { get; init; }

        public T Content { get; init; }

        public T Last() => Next is null ? Content : Next.Last();
    }

    sealed record Credential(string Password);

    class Item
    {
        public string Title { get; init; } = "book";
    }

    sealed class Account : Item
    {
        public string Password { get; init; }
    }

    sealed class Login : IFormattable
    {
        public string Password { get; init; }

        public string ToString(string format, IFormatProvider formatProvider) => "ada/" + Password;
    }

    sealed class ComputedLogin(string given) : IFormattable
    {
        public string Password => given.Trim();

        string IFormattable.ToString(string format, IFormatProvider formatProvider) => "ada/" + Password;
    }

    sealed class Label(string text) : IFormattable
    {
        public string ToString(string format, IFormatProvider formatProvider) => text;
    }
}
