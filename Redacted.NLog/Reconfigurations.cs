using System.Collections;
using NLog;

namespace Redacted.Logging;

/// <summary>
/// Runs an action before NLog gives any logger its targets. NLog tells only loggers of every change of its rules, one
/// after another and outside its lock. So a logger of ours is put first, and a reload waits for a round that has passed
/// it:
/// the rest of that round would otherwise get the new configuration's targets bare.
/// </summary>
sealed class Reconfigurations
{
    // A round's end is missed if a logger is made just as the round starts. By this time it is long over.
    static readonly TimeSpan LongestRound = TimeSpan.FromSeconds(2);

    readonly Action beforeLoggers;
    readonly object factoryLock;
    readonly IDictionary loggers;
    readonly List<Round> rounds = [];

    // NLog holds loggers weakly.
    readonly Logger watcher;

    public Reconfigurations(LogFactory factory, Action beforeLoggers)
    {
        this.beforeLoggers = beforeLoggers;
        factoryLock = Internals.LockOf(factory);
        loggers = Internals.LoggersOf(factory);
        watcher = factory.GetLogger("Redacted");
        watcher.LoggerReconfigured += (_, _) => BeginRound();
        PutWatcherFirst();
    }

    /// <summary>
    /// Called while the old configuration closes, under the factory's lock and before the new one is set.
    /// </summary>
    public void AwaitRounds()
    {
        Round[] running;
        lock (rounds)
        {
            running = [.. rounds.Where(round => round.Thread != Thread.CurrentThread)];
        }

        foreach (var round in running)
        {
            SpinWait.SpinUntil(() => round.HasEnded, LongestRound);
            End(round);
        }
    }

    static Logger? LoggerIn(object? entry) => (entry as WeakReference)?.Target as Logger;

    void PutWatcherFirst()
    {
        lock (factoryLock)
        {
            var entries = loggers
                .Keys.Cast<object>()
                .Select(key => (Key: key, Value: loggers[key]))
                .OrderBy(entry => LoggerIn(entry.Value) != watcher)
                .ToList();
            loggers.Clear();
            foreach (var (key, value) in entries)
            {
                loggers.Add(key, value);
            }
        }
    }

    void BeginRound()
    {
        // A round inside the lock is a reload's own, and no other reload can come between.
        var isInsideLock = Monitor.IsEntered(factoryLock);
        lock (factoryLock)
        {
            beforeLoggers();
            var last = loggers.Values.Cast<object?>().Select(LoggerIn).LastOrDefault(logger => logger is not null);
            if (!isInsideLock && last is not null && last != watcher)
            {
                Track(new Round(Thread.CurrentThread, last));
            }
        }
    }

    void Track(Round round)
    {
        round.OnLastLogger = (_, _) =>
        {
            if (round.Thread == Thread.CurrentThread)
            {
                End(round);
            }
        };
        round.Last.LoggerReconfigured += round.OnLastLogger;
        lock (rounds)
        {
            rounds.Add(round);
        }
    }

    void End(Round round)
    {
        round.HasEnded = true;
        round.Last.LoggerReconfigured -= round.OnLastLogger;
        lock (rounds)
        {
            rounds.Remove(round);
        }
    }

    sealed class Round(Thread thread, Logger last)
    {
        public volatile bool HasEnded;

        public Thread Thread => thread;

        public Logger Last => last;

        public EventHandler<EventArgs>? OnLastLogger { get; set; }
    }
}
