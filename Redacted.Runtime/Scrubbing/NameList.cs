using Redacted.Names;

namespace Redacted.Scrubbing;

/// <summary>A user's names, which may have wildcards.</summary>
sealed class NameList(IEnumerable<string> names)
{
    public static readonly NameList Empty = new([]);

    readonly (string Text, NamePattern Pattern)[] all = [.. names.Select(name => (name, new NamePattern(name)))];

    public bool IsEmpty => all.Length == 0;

    public IEnumerable<string> Texts => all.Select(name => name.Text);

    /// <summary>A name such as <c>Shop:Voucher</c> also goes by its last part.</summary>
    public bool Includes(string name, string lastPart) =>
        Array.Exists(all, one => one.Pattern.IsMatch(name) || one.Pattern.IsMatch(lastPart));
}
