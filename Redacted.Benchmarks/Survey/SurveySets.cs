namespace Redacted.Benchmarks.Survey;

/// <summary>The assemblies that docs/internals/performance.md reports on.</summary>
static class SurveySets
{
    public const string Npgsql = "Npgsql/10.0.3";

    static readonly string[] Clients =
    [
        Npgsql,
        "MySqlConnector/3.0.0",
        "StackExchange.Redis/3.4.35",
        "MongoDB.Driver/3.14.0",
        "Stripe.net/53.1.0",
        "Google.Cloud.Kms.V1/3.24.0",
        "AWSSDK.Core/4.1.1.1",
        "KubernetesClient/21.0.8",
        "OpenIddict.Server/7.9.0",
        "Azure.Identity/1.21.0/Azure.Core",
    ];

    static readonly string[] Servers =
    [
        "Microsoft.Garnet/2.2.13/Garnet.server",
        "IdentityServer4/3.0.0",
        "Jellyfin.Controller/12.1.0/MediaBrowser.Controller",
        "Umbraco.Cms.Core/18.3.2/Umbraco.Core",
        "Umbraco.Cms.Infrastructure/18.3.2/Umbraco.Infrastructure",
        "FubarDev.FtpServer/3.1.2",
        "SmtpServer/11.1.0",
        "Aspire.Hosting/13.6.5",
        "Discord.Net.Rest/3.20.1",
        "Microsoft.Identity.Client/4.92.0",
        "Snowflake.Data/6.3.0",
        "NuGet.Protocol/8.0.0",
        "Cake.Common/6.3.0",
        "Testcontainers/4.17.0",
        "WireMock.Net.Minimal/2.31.0",
        "Elastic.Apm/1.20.0",
        "Hangfire.Core/1.8.25",
        "Quartz/4.7.3",
        "MassTransit.RabbitMQ/8.5.12/MassTransit.RabbitMqTransport",
        "FirebirdSql.Data.FirebirdClient/10.3.4",
    ];

    /// <summary>These show what to expect of other code, for as long as nobody tunes the analysis to them.</summary>
    static readonly string[] Untuned =
    [
        "Microsoft.Orleans.Runtime/10.4.2/Orleans.Runtime",
        "Marten/9.62.0",
        "Dapr.Client/1.19.1",
        "Telegram.Bot/22.10.4",
        "CouchbaseNetClient/2.5.0/Couchbase.NetClient",
        "Microsoft.Identity.Web.TokenAcquisition/4.18.0",
        "Nuke.Common/8.0.0",
        "LibGit2Sharp/0.32.0",
        "Abp/10.5.1",
        "Elastic.Transport/1.1.0",
    ];

    /// <summary>A set's name stands for its packages, and anything else for one package.</summary>
    public static string[] PackagesOf(string name) =>
        name switch
        {
            "clients" => Clients,
            "servers" => Servers,
            "untuned" => Untuned,
            _ => [name],
        };
}
