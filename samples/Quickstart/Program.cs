using Microsoft.Extensions.Logging;
using Redacted;

using var factory = LoggerFactory.Create(logging => logging.AddSimpleConsole(console => console.SingleLine = true));
var logger = factory.CreateLogger("Quickstart");
var user = new User(1, "ada", "hunter2");

logger.LogInformation("Before: {User}", new UnmarkedUser(1, "ada", "hunter2"));
logger.LogInformation("After:  {User}", user);
logger.LogInformation("Even:   {Name} signed in with {Password}", user.Name, user.Password);

sealed record UnmarkedUser(int Id, string Name, string Password);

sealed record User(int Id, string Name, [Redacted] string Password);
