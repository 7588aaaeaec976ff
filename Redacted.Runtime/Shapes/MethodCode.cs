using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Redacted.Shapes;

/// <summary>A field that a method reads, or a method that it calls.</summary>
/// <param name="Target">The field or the method.</param>
/// <param name="FollowsThis">Whether the instruction before it loads <c>this</c>.</param>
/// <param name="Literals">The strings that were loaded since the last call or branch.</param>
readonly record struct Use(MemberInfo Target, bool FollowsThis, string[] Literals)
{
    /// <summary>Whether <c>this</c> was loaded before, for something else than a use of its own members.</summary>
    public bool MayTakeThis { get; init; }
}

/// <summary>Reads a method's IL. Native AOT has none, and there a method uses nothing.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The code that is read is the code that runs.")]
static class MethodCode
{
    const byte TwoBytePrefix = 0xFE;

    static readonly Dictionary<short, OpCode> ByValue = typeof(OpCodes)
        .GetFields()
        .Select(field => field.GetValue(null))
        .OfType<OpCode>()
        .ToDictionary(code => code.Value);

    public static List<Use> UsesIn(MethodInfo method)
    {
        var uses = new List<Use>();
        var literals = new List<string>();
        var previous = OpCodes.Nop;
        var unusedLoadsOfThis = 0;
        foreach (var (instruction, token) in InstructionsOf(method))
        {
            if (instruction == OpCodes.Ldstr)
            {
                literals.Add(method.Module.ResolveString(token));
            }
            else if (instruction == OpCodes.Ldarg_0 && !method.IsStatic)
            {
                unusedLoadsOfThis++;
            }
            else if (ReadsOrCalls(instruction) && Resolve(method, token) is { } target)
            {
                var followsThis = previous == OpCodes.Ldarg_0 && !method.IsStatic;
                if (unusedLoadsOfThis > 0 && IsInstanceMemberOf(method.DeclaringType!, target, followsThis))
                {
                    unusedLoadsOfThis--;
                }

                uses.Add(new Use(target, followsThis, [.. literals]) { MayTakeThis = unusedLoadsOfThis > 0 });
            }

            if (instruction.FlowControl != FlowControl.Next)
            {
                literals.Clear();
            }

            previous = instruction == OpCodes.Constrained ? previous : instruction;
        }

        return uses;
    }

    /// <summary>The lambdas and methods that a constructor puts into a field, as in <c>x = new(() => …)</c>.</summary>
    public static List<MethodInfo> FunctionsStoredIn(FieldInfo field, ConstructorInfo constructor)
    {
        var stored = new List<MethodInfo>();
        var pending = new List<MethodInfo>();
        foreach (var (instruction, token) in InstructionsOf(constructor))
        {
            var loadsFunction = instruction == OpCodes.Ldftn || instruction == OpCodes.Ldvirtftn;
            var stores = instruction == OpCodes.Stfld || instruction == OpCodes.Stsfld;
            var target = loadsFunction || stores ? Resolve(constructor, token) : null;
            if (target is MethodInfo function)
            {
                pending.Add(function);
            }
            else if (target is not null && !Members.IsGenerated(target.DeclaringType))
            {
                // The compiler's own fields only cache a delegate on its way to the program's field.
                stored.AddRange(target.HasSameMetadataDefinitionAs(field) ? pending : []);
                pending.Clear();
            }
        }

        return stored;
    }

    /// <returns>Each instruction, with its operand if that has the size of a token.</returns>
    static IEnumerable<(OpCode Instruction, int Token)> InstructionsOf(MethodBase method)
    {
        var code = RuntimeFeature.IsDynamicCodeSupported ? method.GetMethodBody()?.GetILAsByteArray() : null;
        var at = 0;
        while (at < code?.Length)
        {
            var value = code[at] == TwoBytePrefix ? BinaryPrimitives.ReadInt16BigEndian(code.AsSpan(at)) : code[at];
            var instruction = ByValue[value];
            at += instruction.Size;
            var size = OperandSize(instruction, code, at);
            yield return (instruction, size == sizeof(int) ? BitConverter.ToInt32(code, at) : 0);
            at += size;
        }
    }

    // Every type has the members of object, so they count only right after "this".
    static bool IsInstanceMemberOf(Type type, MemberInfo member, bool followsThis) =>
        member is FieldInfo { IsStatic: false } or MethodInfo { IsStatic: false }
        && member.DeclaringType?.IsAssignableFrom(type) == true
        && (followsThis || member.DeclaringType != typeof(object));

    static bool ReadsOrCalls(OpCode instruction) =>
        instruction.OperandType == OperandType.InlineMethod
        || (
            instruction.OperandType == OperandType.InlineField && instruction.StackBehaviourPush != StackBehaviour.Push0
        );

    static int OperandSize(OpCode instruction, byte[] code, int at) =>
        instruction.OperandType switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
            _ => 4,
        };

    static MemberInfo? Resolve(MethodBase method, int token)
    {
        try
        {
            return method.Module.ResolveMember(
                token,
                method.DeclaringType?.GetGenericArguments(),
                method.IsGenericMethod ? method.GetGenericArguments() : null
            );
        }
        catch (Exception exception) when (exception is TypeLoadException or IOException or MissingMemberException)
        {
            // What cannot be loaded cannot be run either.
            return null;
        }
    }
}
