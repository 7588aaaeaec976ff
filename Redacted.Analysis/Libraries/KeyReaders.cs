namespace Redacted.Analysis.Libraries;

/// <summary>What a method gives for the key that is its first text parameter.</summary>
enum KeyRead
{
    None,

    /// <summary>The value, as its result or in an <c>out</c> parameter.</summary>
    Value,

    /// <summary>A section, which has the value and further keys.</summary>
    Section,

    /// <summary>The value under that key in the section <c>ConnectionStrings</c>.</summary>
    ConnectionString,
}

/// <summary>The methods that read a setting, a variable of the environment, or a part of a request by its key.</summary>
static class KeyReaders
{
    const string Configuration = "Microsoft.Extensions.Configuration";

    /// <summary>A row holds for the type of the receiver, whichever interface declares the method.</summary>
    public static readonly Table<KeyRead> Rows = new()
    {
        { $"{Configuration}: IConfiguration", "get_Item", KeyRead.Value },
        {
            $"{Configuration}: IConfiguration ConfigurationExtensions",
            "GetSection GetRequiredSection",
            KeyRead.Section
        },
        { $"{Configuration}: ConfigurationBinder", "GetValue", KeyRead.Value },
        { $"{Configuration}: ConfigurationExtensions", "GetConnectionString", KeyRead.ConnectionString },
        { "System: Environment", "GetEnvironmentVariable", KeyRead.Value },
        {
            "Microsoft.AspNetCore.Http: IHeaderDictionary IQueryCollection IFormCollection IRequestCookieCollection",
            "get_Item TryGetValue",
            KeyRead.Value
        },
        { "System.Net.Http.Headers: HttpHeaders", "GetValues TryGetValues", KeyRead.Value },
        { "System.Net: WebHeaderCollection", "get_Item Get", KeyRead.Value },
    };
}
