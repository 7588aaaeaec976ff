using Redacted.Analysis.Configuration;
using Redacted.Analysis.Libraries;

namespace Redacted.Analysis.Planning;

/// <summary>A change to one instruction of a method that the user or a generator wrote.</summary>
abstract record Edit(MethodDefinition Method, Instruction At)
{
    /// <summary>
    /// Joins the edits for several secrets. Null stands for one that cannot be masked, and spoils the whole.
    /// </summary>
    public static List<Edit>? AllOrNone(IEnumerable<List<Edit>?> plans)
    {
        var all = plans.ToList();
        return all.Contains(null) ? null : [.. all.SelectMany(edits => edits!).Distinct()];
    }
}

/// <summary>The instruction gets a mask in place of one operand.</summary>
/// <param name="Method">The method to change.</param>
/// <param name="At">The instruction.</param>
/// <param name="Position">
/// For a call, the index of the parameter. Any other instruction has the operand on top of the stack.
/// </param>
/// <param name="Type">The operand's type.</param>
/// <param name="Fit">How the mask is made to fit.</param>
/// <param name="Treatment">The mask.</param>
sealed record MaskOperand(
    MethodDefinition Method,
    Instruction At,
    int Position,
    TypeReference Type,
    Fit Fit,
    Treatment Treatment
) : Edit(Method, At)
{
    /// <summary>Set where working out the mask can be skipped for a log level that is off.</summary>
    public LevelCheck? Check { get; init; }

    /// <summary>Set where only some implementations of the callee are to get the mask.</summary>
    public ReceiverCheck? Receiver { get; init; }
}

/// <summary>The call of <c>ILogger.Log</c> gets the mask as its state, and a formatter that returns it.</summary>
sealed record MaskState(MethodDefinition Method, Instruction At, string Mask) : Edit(Method, At);

/// <summary>A log method gets a masked copy of an object. With <see cref="Fit.None"/>, that must have the same type.</summary>
sealed record CopyForLog(MethodDefinition Method, Instruction At, int Position, TypeReference Type, Fit Fit)
    : Edit(Method, At);

/// <summary>The instruction's result, a string or an object, becomes a mask.</summary>
sealed record MaskResult(MethodDefinition Method, Instruction At, Treatment Treatment) : Edit(Method, At);

/// <summary>The serializer gets a masked copy of the object. The position is -1 for the receiver.</summary>
sealed record SerializeCopy(
    MethodDefinition Method,
    Instruction At,
    int Position,
    TypeReference Type,
    bool IsKnownToHide,
    string Library
) : Edit(Method, At);

/// <summary>System.Text.Json gets the options of Redacted.Runtime.</summary>
sealed record RedactOptions(MethodDefinition Method, Instruction At, int Position) : Edit(Method, At);

/// <summary>The call goes to a copy of the helper, in which the log calls are masked.</summary>
sealed record CallCopy(MethodDefinition Method, Instruction At, MethodPlan Copy) : Edit(Method, At);

/// <summary>How to ask a logger whether it would write.</summary>
/// <param name="Logger">The instruction that gives the logger, or null for a static one.</param>
/// <param name="IsEnabled">The method to ask.</param>
/// <param name="Level">Its argument, if it takes one.</param>
sealed record LevelCheck(Instruction? Logger, MethodDefinition IsEnabled, int? Level);

/// <summary>Which receivers of a call get the mask.</summary>
/// <param name="Producer">The instruction that gives the receiver.</param>
/// <param name="Types">Their full names, parted by bars.</param>
sealed record ReceiverCheck(Instruction Producer, string Types);

/// <summary>A copy of a helper. It gets the edits of the original, and then these.</summary>
sealed class MethodPlan(MethodDefinition method)
{
    public MethodDefinition Method { get; } = method;

    public List<Edit> Edits { get; } = [];
}
