namespace Redacted.Scrubbing.Named;

/// <summary>A name that was found in a text, and what it says about its value.</summary>
readonly ref struct SensitiveName(ReadOnlySpan<char> text, Certainty certainty)
{
    public ReadOnlySpan<char> Text { get; } = text;

    public Certainty Certainty { get; } = certainty;

    public bool IsCertain => Certainty >= Certainty.Certain;

    public bool IsPassword => TextNames.NamesPassword(Text);

    /// <summary>Whether a person chooses the value, so that it may be an ordinary word or several.</summary>
    public bool IsChosen => Certainty == Certainty.Added || IsPassword || Has("secret") || Has("answer");

    /// <summary>Whether the value is a few digits.</summary>
    public bool IsCode => EndsWith("code") || EndsWith("pin") || EndsWith("otp");

    /// <summary>Whether the value runs on past spaces.</summary>
    public bool IsHeader => EndsWith("authorization") || EndsWith("cookie") || EndsWith("cookies");

    /// <summary>Whether the name stands for several secrets, as <c>ConnectionStrings</c> does.</summary>
    public bool IsPlural => IsCertain && EndsWith("s") && !EndsWith("ss");

    public bool EndsWith(string ending) => Text.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    public bool Has(string word) => Text.Contains(word, StringComparison.OrdinalIgnoreCase);

    public SensitiveName With(Certainty other) => new(Text, other);
}
