namespace Redacted.Analysis.Metadata;

/// <summary>What the C# compiler calls the things it generates, and how C# spells the rest.</summary>
static class CompilerNames
{
    /// <summary>The weaver's masking copy of <c>Note</c> is called <c>&lt;Redacted0&gt;Note</c>.</summary>
    public const string CopyPrefix = "<Redacted";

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

    /// <summary>The method behind a record's <c>with</c>.</summary>
    public static bool IsClone(MethodReference method) => method.Name == "<Clone>$";

    public static bool IsAnonymous(TypeReference type) => IsGenerated(type) && type.Name.Contains("AnonymousType");

    /// <summary>
    /// An anonymous type, the collection behind a collection expression, or the like. Its code is not followed.
    /// </summary>
    public static bool IsCompilersOwn(TypeReference type) => !type.IsNested && IsGenerated(type);

    /// <summary>A lambda, which runs only through a delegate. A local function is none.</summary>
    public static bool IsLambda(MethodReference method) => IsGenerated(method) && !method.Name.Contains(">g__");

    /// <summary>
    /// An auto-accessor or a member that the compiler adds to a record. Older compilers mark only the accessors.
    /// </summary>
    public static bool IsSynthesized(MethodDefinition method) =>
        IsClone(method)
        || (
            method.Name[0] != '<'
            && !HoldsVariables(method.DeclaringType)
            && method.Has("System.Runtime.CompilerServices", "CompilerGeneratedAttribute")
            && !IsRewrittenSetter(method)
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

        if (method.StartsWith(CopyPrefix, StringComparison.Ordinal))
        {
            return method.Substring(method.IndexOf('>') + 1);
        }

        return method.Contains(">b__") ? "a lambda" : method.Trim('<', '>', '$');
    }

    /// <summary>The name that a rule knows a method by.</summary>
    public static string WrittenName(MethodReference method) =>
        method.Name == ".ctor" ? method.Name : ShortName(SourceName(method.Name));

    /// <summary>For a lambda or a local function, the name of the method that it stands in.</summary>
    public static string EnclosingName(MethodReference method) => method.Name.TrimStart('<').Split('>')[0];

    /// <summary>A method as the user knows it, also where the compiler has moved it into a closure.</summary>
    public static string Spell(MethodReference method)
    {
        var type = method.DeclaringType.GetElementType();
        while (HoldsVariables(type))
        {
            type = type.DeclaringType;
        }

        return method.Name.Contains(">b__") ? $"a lambda in {Spell(type)}" : Spell(type, SourceName(method.Name));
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
            name =
                $"{name.Substring(0, tick)}<{string.Join(", ", own.Select(parameter => parameter.Name[0] == '!' ? "T" : parameter.Name))}>";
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

    /// <summary>
    /// Another weaver leaves the compiler's attribute on a setter that it has added calls to. A plain record's
    /// <c>init</c> has nobody to notify, and reading thousands of their bodies would take long.
    /// </summary>
    static bool IsRewrittenSetter(MethodDefinition method)
    {
        if (!method.IsSetter || !method.HasBody)
        {
            return false;
        }

        var type = method.DeclaringType;
        var isInitOfPlainRecord =
            method.ReturnType.IsRequiredModifier && type.Interfaces.Count <= 1 && type.BaseType.Namespace == "System";
        return !isInitOfPlainRecord
            && method.Body.Instructions.Any(instruction => instruction.Operand is MethodReference);
    }

    static bool IsVisualBasics(TypeReference type) =>
        type.Name.StartsWith("_Closure$", StringComparison.Ordinal)
        || type.Name.StartsWith("VB$", StringComparison.Ordinal);

    static bool IsFileLocal(TypeReference type) => type.Name[0] == '<' && !type.IsNested && type.Name.Contains(">F");
}
