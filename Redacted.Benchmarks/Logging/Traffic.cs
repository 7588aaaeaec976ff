namespace Redacted.Benchmarks.Logging;

/// <summary>Seeded values as a service logs them. They differ from call to call, so that no cache can answer.</summary>
static class Traffic
{
    public const int Count = 4096;

    static readonly string[] Methods = ["GET", "GET", "GET", "POST", "PUT", "DELETE"];

    static readonly string[] Agents =
    [
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) "
            + "Chrome/1{0}.0.0.0 Safari/537.36",
        "Mozilla/5.0 (X11; Linux x86_64; rv:1{0}.0) Gecko/20100101 Firefox/1{0}.0",
        "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) "
            + "Version/{0}.1 Safari/605.1.15",
    ];

    public static T[] Make<T>(Func<Random, T> make)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Count).Select(_ => make(random))];
    }

    /// <summary>A method, a path of 60 characters with a GUID, a status, a time and a user agent.</summary>
    public static object[] Request(Random random) =>
        [
            Methods[random.Next(Methods.Length)],
            $"/api/v2/customers/{Guid.NewGuid()}/carts",
            random.Next(10) == 0 ? 404 : 200,
            random.NextDouble() * 100,
            Agents[random.Next(Agents.Length)].Replace("{0}", $"{random.Next(10, 40)}", StringComparison.Ordinal),
        ];

    public static object[] Login(Random random) =>
        [random.GetString("abcdefghijklmnopqrstuvwxyz", random.Next(5, 13)), random.GetHexString(16)];

    public static string Nickname(Random random) =>
        random.GetString("abcdefghijklmnopqrstuvwxyz ABCDEFG_0123456789", random.Next(12, 51));
}
