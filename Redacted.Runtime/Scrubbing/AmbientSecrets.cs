using Redacted.Scrubbing.Finders;

namespace Redacted.Scrubbing;

/// <summary>
/// What is secret only in one flow of execution, such as the token in a request's path. Every search asks it, so it
/// reaches each logger and tracer that writes in that flow.
/// </summary>
static class AmbientSecrets
{
    static readonly AsyncLocal<IFinder?> Finder = new();

    // A program that has none does not pay for reading the execution context.
    static volatile bool isUsed;

    public static IFinder? Current
    {
        get => isUsed ? Finder.Value : null;
        set
        {
            isUsed = true;
            Finder.Value = value;
        }
    }
}
