namespace Redacted.Fody.Metadata;

/// <summary>What the C# compiler calls the things it generates, and how C# spells the rest.</summary>
static class CompilerNames
{
    public const string CapturedThis = "<>4__this";

    /// <summary>A closure, state machine, anonymous type or the like. A file-local type only looks like one.</summary>
    public static bool IsGenerated(TypeReference type) => type.Name[0] == '<' && !IsFileLocal(type);

    /// <summary>A closure or state machine, whose fields stand for a method's variables.</summary>
    public static bool HoldsVariables(TypeReference type) => type.Name[0] == '<' && type.IsNested;

    /// <summary>A lambda, a local function or a part of a state machine: a piece of some user's method.</summary>
    public static bool IsGenerated(MethodReference method) =>
        HoldsVariables(method.DeclaringType)
        || (method.Name[0] == '<' && (method.Name.Contains(">b__") || method.Name.Contains(">g__")));

    /// <summary>An auto-accessor or a member that the compiler adds to a record. Older compilers mark only the accessors.</summary>
    public static bool IsSynthesized(MethodDefinition method) =>
        method.Name == "<Clone>$"
        || (method.Name[0] != '<' && method.Has("System.Runtime.CompilerServices", "CompilerGeneratedAttribute"));

    /// <summary>The member that a field stands for: <c>&lt;X&gt;k__BackingField</c> and the captured parameter <c>&lt;X&gt;P</c> are both X.</summary>
    public static string MemberName(FieldReference field) =>
        field.Name[0] == '<' && field.Name.LastIndexOf('>') is > 1 and var end
            ? field.Name.Substring(1, end - 1)
            : field.Name;

    public static string? GetterName(MethodReference method) =>
        method.Name.StartsWith("get_", StringComparison.Ordinal) && !method.HasParameters
            ? method.Name.Substring(4)
            : null;

    public static string? SetterName(MethodReference method) =>
        method.Name.StartsWith("set_", StringComparison.Ordinal) && method.Parameters.Count == 1
            ? method.Name.Substring(4)
            : null;

    /// <summary>Drops the interface from the name of an explicit implementation.</summary>
    public static string ShortName(string member) => member.Substring(member.LastIndexOf('.') + 1);

    public static string Spell(TypeReference type, string? member = null)
    {
        type = type.GetElementType();
        var name = IsFileLocal(type)
            ? type.Name.Substring(type.Name.IndexOf("__", type.Name.IndexOf('>'), StringComparison.Ordinal) + 2)
            : type.Name;
        if (name.IndexOf('`') is > 0 and var tick)
        {
            var own = type.GenericParameters.Skip(type.DeclaringType?.GenericParameters.Count ?? 0);
            name = $"{name.Substring(0, tick)}<{string.Join(", ", own.Select(parameter => parameter.Name))}>";
        }

        var container = type.IsNested ? Spell(type.DeclaringType!) : type.Namespace;
        name = container.Length == 0 ? name : $"{container}.{name}";
        return member switch
        {
            null => name,
            ".ctor" => $"the constructor of {name}",
            _ => $"{name}.{member}",
        };
    }

    static bool IsFileLocal(TypeReference type) => type.Name[0] == '<' && !type.IsNested && type.Name.Contains(">F");
}
