using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Redacted.Tests.AspNetCore;

[NonParallelizable]
public class IdentityTests
{
    const string Password = "Plum-tree-42";

    [Test]
    public async Task Signing_up_with_two_factors_logs_no_credential([Values] Logs logs)
    {
        var before = await SignUp(logs, _ => { });
        var after = await SignUp(logs, builder => builder.Redact());
        Assert.That(after.Statuses, Is.EqualTo(before.Statuses).And.All.EqualTo("200"));
        Assert.That(
            before.Secrets.Where(secret => !before.Log.Contains(secret)),
            Is.Empty,
            "The framework alone prints each."
        );
        Assert.That(
            string.Join('\n', after.Log.Split('\n').Where(line => after.Secrets.Exists(line.Contains))),
            Is.Empty
        );
        Assert.That(after.Log, Does.Contain("AspNetUserTokens"));
    }

    static async Task<(List<string> Statuses, List<string> Secrets, string Log)> SignUp(
        Logs logs,
        Action<WebApplicationBuilder> first
    )
    {
        var database = $"Data Source={Path.Combine(Scratch.NewFolder(), "users.db")};Pooling=false";
        await using var service = await Service.Start(
            logs,
            builder =>
            {
                first(builder);
                builder.Services.AddDbContext<Users>(options =>
                    options.UseSqlite(database).EnableSensitiveDataLogging()
                );
                builder
                    .Services.AddAuthorization()
                    .AddIdentityApiEndpoints<IdentityUser>()
                    .AddEntityFrameworkStores<Users>();
                builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
            },
            app => app.MapIdentityApi<IdentityUser>()
        );
        await using var scope = service.App.Services.CreateAsyncScope();
        var users = scope.ServiceProvider.GetRequiredService<Users>();
        await users.Database.EnsureCreatedAsync();

        List<Exchange> all = [];
        async Task<JsonNode> Post(string head, string members)
        {
            all.Add(await service.Send($"POST {head}\n\n{{{members}}}"));
            return all[^1].Response.Split("\n\n")[1] is [_, ..] body ? JsonNode.Parse(body) : null;
        }

        const string Login = $"\"email\":\"ada@example.com\",\"password\":\"{Password}\"";
        await Post("/register", Login);
        var tokens = await Post("/login", Login);
        var manage = $"/manage/2fa\nAuthorization: Bearer {tokens["accessToken"]}";
        var firstKey = (string)(await Post(manage, ""))["sharedKey"];
        var key = (string)(await Post(manage, "\"resetSharedKey\":true"))["sharedKey"];
        var enabled = await Post(manage, $"\"enable\":true,\"twoFactorCode\":\"{CodeFor(key)}\"");
        var codes = enabled["recoveryCodes"].AsArray().Select(code => (string)code).ToList();
        await Post("/login", $"{Login},\"twoFactorRecoveryCode\":\"{codes[0]}\"");

        var user = await users.Users.SingleAsync();
        return (
            all.ConvertAll(exchange => exchange.Response[..3]),
            [
                Password,
                (string)tokens["accessToken"],
                (string)tokens["refreshToken"],
                firstKey,
                key,
                .. codes,
                user.PasswordHash,
                user.SecurityStamp,
            ],
            string.Join('\n', all.Select(exchange => exchange.Log))
        );
    }

    // What an authenticator app shows for a key in Base32, by RFC 6238.
    static string CodeFor(string key)
    {
        var bits = string.Concat(key.Select(letter => $"{"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter):b5}"));
        var bytes = bits.Chunk(8).Select(chunk => Convert.ToByte(new string(chunk), 2)).ToArray();
#pragma warning disable CA5350 // The standard asks for SHA-1.
        var hash = HMACSHA1.HashData(
            bytes,
            Convert.FromHexString($"{DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30:x16}")
        );
#pragma warning restore CA5350
        var number =
            System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue;
        return $"{number % 1_000_000:000000}";
    }

    sealed class Users(DbContextOptions<Users> options) : IdentityDbContext(options);
}
