namespace Redacted.Fody.Flow;

enum OutputKind
{
    Result,

    /// <summary>What is put into an argument, such as a <c>StringBuilder</c> or an <c>out</c> parameter.</summary>
    Argument,

    /// <summary>What is stored in a named member of an argument, or of <see cref="Output.AnyInstance"/>.</summary>
    Member,

    Captured,

    /// <summary>What one call hands to a logger.</summary>
    Log,
}

readonly record struct Output(OutputKind Kind, int Index = 0, string? Name = null, object? Target = null)
{
    /// <summary>Stands for the static members, and for any object, of the method's own type.</summary>
    public const int AnyInstance = -1;

    public static readonly Output Result = new(OutputKind.Result);

    /// <summary>Whether the method's caller gets it.</summary>
    public bool IsHandedBack => Kind is OutputKind.Result or OutputKind.Argument;
}

/// <summary>A call to a logger, in the method or lambda that makes it.</summary>
sealed record LogCall(MethodDefinition Method, Instruction Call);

/// <summary>Where each thing that leaves a method came from.</summary>
sealed class Summary
{
    public Dictionary<Output, Origins> Outputs { get; } = [];

    public Origins Of(Output output)
    {
        if (!Outputs.TryGetValue(output, out var origins))
        {
            Outputs[output] = origins = new Origins();
        }

        return origins;
    }
}
