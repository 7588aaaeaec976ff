namespace Redacted.Views;

/// <summary>The form in which a host takes an object apart.</summary>
enum Form
{
    /// <summary>It does not: it prints the object, and lists a collection.</summary>
    Text,

    /// <summary>It takes a dictionary for an object, as NLog and serializers do.</summary>
    Entries,

    /// <summary>It takes only properties for an object, as Serilog does.</summary>
    Properties,
}

/// <summary>A rule that the user has given a host, for writing some types in another way than by their members.</summary>
/// <returns>Null when no rule applies to the value.</returns>
delegate object? HostRule(object value);

/// <summary>How a host reads the plain objects that it is given. It decides the form of a view, and never what is hidden.</summary>
sealed record Reader(Form Form)
{
    /// <summary>For a message's text.</summary>
    public static readonly Reader Printer = new(Form.Text);

    public static readonly Reader Serializer = new(Form.Entries) { MaySerialize = true };

    /// <summary>Whether the value may reach a serializer, which goes by declared types and attributes.</summary>
    public bool MaySerialize { get; init; }

    /// <summary>Whether it lists only the items of an array, as OpenTelemetry does.</summary>
    public bool ListsOnlyArrays { get; init; }

    /// <summary>Whether it lists every sequence, and knows only <c>Dictionary</c> as one with keys, as Serilog does.</summary>
    public bool ListsEverySequence { get; init; }

    public HostRule? Rule { get; init; }
}
