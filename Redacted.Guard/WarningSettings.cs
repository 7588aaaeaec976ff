using Microsoft.Build.Framework;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>The compiler's settings for warnings, with the compiler's order of precedence.</summary>
sealed class WarningSettings(ITaskItem? project)
{
    static readonly char[] Separators = [';', ',', ' ', '\t', '\r', '\n'];

    public bool Silences(string id) => Lists("NoWarn", id);

    public bool MakesAnErrorOf(string id)
    {
        if (Lists("WarningsNotAsErrors", id))
        {
            return false;
        }

        // This id is a warning only because RedactedAllowUnwoven asked for one, which a blanket setting must not undo.
        var followsBlanketSetting = id != Catalog.NotWovenId;
        return Lists("WarningsAsErrors", id) || (followsBlanketSetting && Lists("TreatWarningsAsErrors", "true"));
    }

    bool Lists(string setting, string word) =>
        project is not null
        && project.GetMetadata(setting).Split(Separators).Contains(word, StringComparer.OrdinalIgnoreCase);
}
