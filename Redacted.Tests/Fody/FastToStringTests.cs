namespace Redacted.Tests.Fody;

public class FastToStringTests
{
    [TestCase("record R([Redacted] string K) { public object Next; }", "r.Next = r;")]
    [TestCase("sealed record R([Redacted] string K) { public int N; public R Next; }", "r.Next = r;")]
    [TestCase("record R([Redacted(ShowLast = 1)] object K) { public object K { get; set; } = K; }", "r.K = r;")]
    [TestCase("record R([Redacted] string K) { public int N; public string Next => ToString(); }", "")]
    public void A_cycle_ends_in_the_compilers_exception(string source, string link)
    {
        var record = new Snippet(
            $"{source} static class Test {{ public static object Run() {{ var r = new R(\"k\"); {link} return r; }} }}"
        )
            .Weave()
            .Clean()
            .Run();
        Assert.That(record.ToString, Throws.TypeOf<InsufficientExecutionStackException>());
    }

    [Test]
    public void A_getter_that_throws_throws_the_same() =>
        Assert.That(
            new Snippet("record R([Redacted] string K, int N) { public int T => throw new FormatException(); }")
                .Returning("new R(\"k\", 1)")
                .Weave()
                .Clean()
                .Run()
                .ToString,
            Throws.TypeOf<FormatException>()
        );

    [Test]
    public void Nested_calls_on_many_threads_do_not_share_a_buffer()
    {
        var make =
            (Func<int, object>)
                new Snippet("record R(int N, string Long, [Redacted] string K, R Inner);")
                    .Returning(
                        "(Func<int, object>)(n => new R(n, new string('a', n), \"k\", new R(-1, new string('b', n), \"k\", null)))"
                    )
                    .Weave()
                    .Clean()
                    .Run();
        var wrong = Enumerable
            .Range(0, 3000)
            .AsParallel()
            .WithDegreeOfParallelism(8)
            .Where(n =>
                make(n).ToString()
                != $"R {{ N = {n}, Long = {new string('a', n)}, K = ***, Inner = R {{ N = {-1}, Long = {new string('b', n)}, K = ***, Inner =  }} }}"
            );
        Assert.That(wrong, Is.Empty);
    }

    [Test]
    public void A_record_that_is_all_masks_gives_one_constant()
    {
        var record = new Snippet("[Redacted] record R(int A, string B);")
            .Returning("new R(1, \"b\")")
            .Weave()
            .Clean()
            .Run();
        Assert.That(record.ToString(), Is.EqualTo("R { A = ***, B = *** }").And.SameAs(record.ToString()));
    }

    [Test]
    public void A_type_whose_TryFormat_differs_prints_its_ToString() =>
        Expect.Prints(
            """
            struct F : ISpanFormattable
            {
                public override string ToString() => "plain";
                public string ToString(string f, IFormatProvider p) => "other";
                public bool TryFormat(Span<char> d, out int n, ReadOnlySpan<char> f, IFormatProvider p) => d.TryWrite($"other", out n);
            }
            record R<T>(F A, F? B, T C, object D, int N, [Redacted] int K);
            """,
            "new R<F>(default, new F(), default, new F(), 1, 2)",
            "R { A = plain, B = plain, C = plain, D = plain, N = 1, K = *** }"
        );
}
