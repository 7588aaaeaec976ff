using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>A partial mask or a fingerprint takes work. These checks spare it when the log level is off.</summary>
static class LevelChecks
{
    /// <returns>Null when the call's level is not known at build time.</returns>
    public static LevelCheck? For(Value call, Universe universe)
    {
        var method = call.Method!;
        var isStatic = method.DeclaringType.Is("Serilog", "Log");
        var logger = isStatic ? null : call.Operands.FirstOrDefault();
        var type = universe.Resolve(logger is null ? method.DeclaringType : new Use(call, 0).ParameterType);
        if (
            type is null
            || type.IsValueType
            || logger is { Instruction: null } or { Type: null or ByReferenceType or GenericParameter }
        )
        {
            return null;
        }

        var name = method.Name.Replace("Format", "");
        name = name.StartsWith("Log", StringComparison.Ordinal) ? name.Substring("Log".Length) : name;
        foreach (
            var candidate in universe
                .Hierarchy.AncestorsOf(type)
                .Prepend(type)
                .Where(level => !level.HasGenericParameters)
                .SelectMany(level => level.Methods)
        )
        {
            if (!candidate.IsPublic || candidate.IsStatic != isStatic)
            {
                continue;
            }

            if (candidate.Name == $"get_Is{name}Enabled")
            {
                return new LevelCheck(logger?.Instruction, candidate, null);
            }

            if (
                candidate is { Name: "IsEnabled", Parameters.Count: 1 }
                && LevelOf(method, name, candidate.Parameters[0].ParameterType, universe) is { } level
            )
            {
                return new LevelCheck(logger?.Instruction, candidate, level);
            }
        }

        return null;
    }

    /// <summary>
    /// Only an argument of the call itself is sure to be worked out after the logger, and for no other call.
    /// </summary>
    public static Edit Attach(Edit edit, LevelCheck? check, Value call)
    {
        if (
            check is null
            || edit is not MaskOperand { Treatment.IsConstant: false } mask
            || edit.Method != call.Graph.Method
        )
        {
            return edit;
        }

        var user = call.Graph.At(edit.At);
        var isInArray =
            user.IsIndirectStore && user.Operands[0] is { Code: Code.Newarr } array && call.Operands.Contains(array);
        return user == call || isInArray ? mask with { Check = check } : edit;
    }

    static int? LevelOf(MethodReference method, string name, TypeReference levels, Universe universe)
    {
        if (universe.Resolve(method)?.Find(LogSinks.Extensions, "LoggerMessageAttribute") is { } generated)
        {
            var arguments = generated.ConstructorArguments.Concat(
                generated.Properties.Select(property => property.Argument)
            );
            return arguments.FirstOrDefault(argument => argument.Type.Name == "LogLevel").Value as int?;
        }

        return universe.Resolve(levels)?.Fields.FirstOrDefault(level => level.Name == name)?.Constant as int?;
    }
}
