using Redacted.Analysis.Configuration;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Marks;

namespace Redacted.Analysis.Sources;

/// <summary>Makes the sources that are no member of the user's, and lists them for the report.</summary>
sealed class ValueSources(Solver solver, CommonNamesMode names)
{
    /// <summary>By their names in the report.</summary>
    public Dictionary<string, Hiding> Hidden { get; } = [];

    /// <param name="name">As the report and the messages spell it.</param>
    /// <param name="member">The name of the parameter, method, key or member alone.</param>
    /// <param name="hiding">How and why it is hidden.</param>
    /// <param name="isListed">False for what another project's report lists.</param>
    public Taint TaintOf(string name, string member, Hiding hiding, bool isListed = true)
    {
        var source = new Source(name, member, hiding.Treatment, hiding.Evidence)
        {
            IsCompound = hiding.IsGuess && GuessedNames.NamesConnectionString(member),
            OnlyWarns = hiding.IsGuess && names == CommonNamesMode.Warn,
        };
        if (isListed && !source.OnlyWarns)
        {
            Hidden[name] = hiding;
        }

        return new Taint(solver.Always, source, Strength.Exact);
    }
}
