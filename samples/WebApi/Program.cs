using System.Diagnostics;
using Microsoft.AspNetCore.HttpLogging;
using OpenTelemetry.Trace;
using Redacted;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Redact();
builder.Logging.AddJsonConsole(console => console.IncludeScopes = true);
builder.Services.AddHttpLogging(logging => logging.LoggingFields = HttpLoggingFields.All);
builder
    .Services.AddOpenTelemetry()
    .WithTracing(tracing => tracing.AddAspNetCoreInstrumentation().AddConsoleExporter().Redact());
var app = builder.Build();
app.UseHttpLogging();

// Every line here logs more than it should.
app.MapPost("/sign-up", (SignUp signUp, HttpRequest request, ILogger<SignUp> logger) =>
{
    using var scope = logger.BeginScope("Signing up {Request}", signUp);
    logger.LogInformation("Received {@Request} with {Headers}", signUp, request.Headers);
    Activity.Current?.SetTag("sign_up.request", signUp);
    try
    {
        Save(app.Configuration.GetConnectionString("Users") ?? "Host=db.invalid;Password=example");
        return Results.Created();
    }
    catch (IOException exception)
    {
        logger.LogError(exception, "Could not save {Name}", signUp.Name);
        Activity.Current?.AddException(exception).SetStatus(ActivityStatusCode.Error, exception.Message);
        return Results.StatusCode(StatusCodes.Status503ServiceUnavailable);
    }
});

// The framework logs the token as a part of the path, and the exception has the mail service's key in its URL.
app.MapGet("/reset/{token}", (string token, IConfiguration settings, ILogger<SignUp> logger) =>
{
    var failure = new HttpRequestException($"No answer from https://mail.invalid/{settings["Mail:ApiKey"]}/send.");
    logger.LogWarning(failure, "Could not confirm the reset");
    return Results.Accepted();
});
app.Run();

// A database that is down, behind a driver that quotes its connection string.
static void Save(string connectionString) => throw new IOException($"Cannot connect with '{connectionString}'.");

sealed record SignUp(
    string Name,
    [Redacted(Hash = true)] string Email,
    Secret<string> Password,
    [Redacted] string RecoveryAnswer
);
