namespace Redacted.Json;

/// <summary>What the callbacks of the contracts share while this thread serializes one value.</summary>
sealed class SerializerRun : IDisposable
{
    [ThreadStatic]
    static SerializerRun? current;

    SerializerRun? outer;

    /// <summary>A converter may keep the options, and use them outside a run of ours.</summary>
    public static SerializerRun Current => current ??= new();

    /// <summary>The objects that the serializer is inside of.</summary>
    public List<object> Path { get; } = [];

    /// <summary>What a <see cref="Twin"/> has read for the property that follows it.</summary>
    public object? Value { get; set; }

    /// <summary>Whether that property is to be written.</summary>
    public bool WritesValue { get; set; }

    public static SerializerRun Begin()
    {
        current = new SerializerRun { outer = current };
        return current;
    }

    public int TimesInside(object value) => Path.Count(outerValue => outerValue == value);

    public void Leave(object value)
    {
        var index = Path.FindLastIndex(outerValue => outerValue == value);

        // A struct is boxed anew for each callback.
        index = index < 0 ? Math.Max(0, Path.Count - 1) : index;
        Path.RemoveRange(index, Path.Count - index);
    }

    public void Dispose() => current = outer;
}
