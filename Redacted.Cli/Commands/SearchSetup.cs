using Redacted.Cli.Selecting;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary>What <see cref="SearchOptions"/> come to.</summary>
/// <param name="Search">What to look for.</param>
/// <param name="Wider">If rules were left out, the search with them. A line that is shown must have no secret at all.</param>
/// <param name="Exclusions">Where not to look.</param>
sealed record SearchSetup(Search Search, Search? Wider, Exclusions Exclusions);
