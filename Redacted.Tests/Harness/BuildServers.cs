using System.Collections.Concurrent;
using System.Diagnostics;

namespace Redacted.Tests.Harness;

/// <summary>
/// Runs <c>dotnet</c> on MSBuild servers that the tests share. Most of a small build is spent in starting MSBuild and
/// compiling its tasks, which a server does once. It also keeps our tasks loaded between builds, as an IDE does.
/// </summary>
static class BuildServers
{
    /// <summary>A server ends by itself when it has been idle for this long.</summary>
    const string IdleMilliseconds = "30000";

    /// <summary>A server takes one build at a time, and only from a client that knows its name.</summary>
    static readonly ConcurrentStack<string> Idle = new();

    public static Outcome Run(string folder, params string[] arguments) =>
        Run(Command.Describe(folder, "dotnet", arguments));

    public static Outcome Run(ProcessStartInfo start)
    {
        var server = Idle.TryPop(out var idle) ? idle : Guid.NewGuid().ToString("N");
        start.Environment.Remove("MSBUILDDISABLENODEREUSE");
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1";
        start.Environment["MSBUILDNODEHANDSHAKESALT"] = server;
        start.Environment["MSBUILDNODECONNECTIONTIMEOUT"] = IdleMilliseconds;
        var outcome = Command.Run(start);
        Idle.Push(server);
        return outcome;
    }
}
