namespace Redacted.Analysis.Metadata;

/// <summary>What the C# compiler calls the things it generates, and how C# spells the rest.</summary>
static class CompilerNames
{
    public static bool IsCapturedThis(FieldReference field) => field.Name is "<>4__this" or "$VB$Me";

    public static bool IsIteratorItem(FieldReference field) => field.Name is "<>2__current" or "$Current";

    /// <summary>The user's type that a method belongs to, also when it is a lambda in a closure.</summary>
    public static TypeDefinition OwnerOf(MethodDefinition method)
    {
        var owner = method.DeclaringType;
        while (HoldsVariables(owner))
        {
            owner = owner.DeclaringType;
        }

        return owner;
    }

    /// <returns>The property that the method is the getter of, or null. An indexer is no property here.</returns>
    public static string? PropertyOf(MethodDefinition method) =>
        method.IsGetter && !method.HasParameters
            ? method.DeclaringType.Properties.First(property => property.GetMethod == method).Name
            : null;

    /// <summary>A closure, state machine, anonymous type or the like. A file-local type only looks like one.</summary>
    public static bool IsGenerated(TypeReference type) =>
        (type.Name[0] == '<' && !IsFileLocal(type)) || IsVisualBasics(type);

    /// <summary>A closure or state machine, whose fields stand for a method's variables.</summary>
    public static bool HoldsVariables(TypeReference type) =>
        type.IsNested && (type.Name[0] == '<' || IsVisualBasics(type));

    /// <summary>A lambda, a local function or a part of a state machine: a piece of some user's method.</summary>
    public static bool IsGenerated(MethodReference method) =>
        HoldsVariables(method.DeclaringType)
        || (method.Name[0] == '<' && (method.Name.Contains(">b__") || method.Name.Contains(">g__")));

    /// <summary>
    /// An auto-accessor or a member that the compiler adds to a record. Older compilers mark only the accessors.
    /// </summary>
    public static bool IsSynthesized(MethodDefinition method) =>
        method.Name == "<Clone>$"
        || (
            method.Name[0] != '<'
            && !HoldsVariables(method.DeclaringType)
            && method.Has("System.Runtime.CompilerServices", "CompilerGeneratedAttribute")
        );

    /// <summary>
    /// The member that a field stands for: <c>&lt;X&gt;k__BackingField</c> and the captured parameter <c>&lt;X&gt;P</c>
    /// are both X.
    /// </summary>
    public static string MemberName(FieldReference field)
    {
        var end = field.Name[0] == '<' ? field.Name.LastIndexOf('>') : -1;

        // F# ends the name of a backing field with an at sign.
        return end > 1 ? field.Name.Substring(1, end - 1) : field.Name.TrimEnd('@');
    }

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

    /// <summary>
    /// A method's name as it was written: the local function <c>&lt;Main&gt;g__Note|0_1</c> is <c>Note</c>.
    /// </summary>
    public static string SourceName(string method)
    {
        var local = method.IndexOf(">g__", StringComparison.Ordinal);
        if (local >= 0)
        {
            return method.Substring(local + ">g__".Length).Split('|')[0];
        }

        return method.Contains(">b__") ? "a lambda" : method.Trim('<', '>', '$');
    }

    public static string Spell(TypeReference type, string? member = null)
    {
        type = type.GetElementType();
        var name = IsFileLocal(type)
            ? type.Name.Substring(type.Name.IndexOf("__", type.Name.IndexOf('>'), StringComparison.Ordinal) + 2)
            : type.Name;
        var tick = name.IndexOf('`');
        if (tick > 0)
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

    static bool IsVisualBasics(TypeReference type) =>
        type.Name.StartsWith("_Closure$", StringComparison.Ordinal)
        || type.Name.StartsWith("VB$", StringComparison.Ordinal);

    static bool IsFileLocal(TypeReference type) => type.Name[0] == '<' && !type.IsNested && type.Name.Contains(">F");
}
