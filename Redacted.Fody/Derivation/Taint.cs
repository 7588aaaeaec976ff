using Redacted.Fody.Marks;

namespace Redacted.Fody.Derivation;

/// <summary>The hidden member that a value comes from.</summary>
/// <param name="Name">The member, as C# spells it.</param>
/// <param name="Level">The highest level among all the sources.</param>
/// <param name="IsSpecific">Whether some source is hidden by more than a mark on its type.</param>
sealed record Source(string Name, Level Level, bool IsSpecific)
{
    public Source Join(Source? other) =>
        other is null
            ? this
            : (other.Level > Level ? other : this) with
            {
                IsSpecific = IsSpecific || other.IsSpecific,
            };
}

/// <summary>A member, parameter or result that hidden values may reach. It changes at most four times, so spreading takes linear time.</summary>
sealed class Taint(Source? own = null, bool isBlocked = false)
{
    List<Taint>? dependents;
    Action? whenHidden;

    /// <summary>What reaches it from elsewhere, even if it is opted out.</summary>
    public Source? Incoming { get; private set; }

    /// <summary>What it passes on.</summary>
    public Source? Outgoing => isBlocked ? null : own?.Join(Incoming) ?? Incoming;

    public bool HasDependents => dependents is not null;

    public void Take(Taint? from)
    {
        if (from is not null && from != this)
        {
            (from.dependents ??= []).Add(this);
            Take(from.Outgoing);
        }
    }

    public void Take(Source? source)
    {
        if (Absorb(source))
        {
            Spread();
        }
    }

    public void Unblock()
    {
        isBlocked = false;
        Spread();
    }

    public void WhenHidden(Action action)
    {
        if (Outgoing is null)
        {
            whenHidden += action;
        }
        else
        {
            action();
        }
    }

    bool Absorb(Source? source)
    {
        var before = Incoming;
        Incoming = before?.Join(source) ?? source;
        return Incoming != before;
    }

    void Spread()
    {
        var pending = new Queue<Taint>([this]);
        while (pending.Count > 0)
        {
            var changed = pending.Dequeue();
            if (changed.Outgoing is not { } source)
            {
                continue;
            }

            var action = changed.whenHidden;
            changed.whenHidden = null;
            action?.Invoke();
            foreach (var dependent in changed.dependents ?? [])
            {
                if (dependent.Absorb(source))
                {
                    pending.Enqueue(dependent);
                }
            }
        }
    }
}
