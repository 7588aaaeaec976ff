using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Graphs;

/// <summary>An instruction that names a field or a method.</summary>
readonly record struct Mention(MethodDefinition Method, Instruction Instruction)
{
    public MemberReference Member => (MemberReference)Instruction.Operand;
}

/// <summary>
/// Finds the code that mentions a name. Only that is indexed up front: a method gets its graph when a secret comes near
/// it.
/// </summary>
sealed class CodeIndex
{
    readonly Dictionary<string, List<Mention>> mentions = [];
    readonly Dictionary<TypeReference, List<Mention>> variables = [];
    readonly Dictionary<MethodDefinition, ValueGraph> graphs = [];
    readonly HashSet<TypeDefinition> included = [];
    readonly Dictionary<TypeDefinition, MethodDefinition?> starters = [];
    readonly HashSet<TypeReference> foreignTypes = [];
    readonly List<MethodDefinition> deconstructors = [];

    public CodeIndex(Universe universe)
    {
        Universe = universe;
        foreach (var type in universe.Module.GetTypes())
        {
            Scan(type);
        }

        // A library that uses Redacted has members and methods that give out its secrets.
        var libraryTypes = foreignTypes
            .Where(universe.MayHavePlan)
            .Select(universe.Resolve)
            .SelectMany(universe.SelfAndBases);
        LibraryTypes =
        [
            .. libraryTypes.Where(type => type.Module != universe.Module && universe.MayHavePlan(type)).Distinct(),
        ];
        foreach (var type in LibraryTypes)
        {
            Include(type);
        }

        // Every record has one, and most programs call none.
        if (mentions.ContainsKey("Deconstruct"))
        {
            foreach (var method in deconstructors)
            {
                Scan(method);
            }
        }
    }

    public Universe Universe { get; }

    /// <summary>The types of other assemblies that this one uses, and that may have a plan.</summary>
    public List<TypeDefinition> LibraryTypes { get; }

    /// <summary>This module's literals that have a brace, and so may be a log's template.</summary>
    public List<(MethodDefinition Method, string Text)> Templates { get; } = [];

    public IEnumerable<string> Names => mentions.Keys;

    /// <summary>Adds the code of a type from another assembly, where there is real code to read.</summary>
    public void Include(TypeDefinition type)
    {
        if (type.Module == Universe.Module || !Universe.HasRealBodies(type.Module) || !included.Add(type))
        {
            return;
        }

        Scan(type);
        foreach (var nested in type.NestedTypes.Where(CompilerNames.HoldsVariables))
        {
            Include(nested);
        }
    }

    /// <summary>Whether the type's code can be followed: it is ours, an earlier project's, or was included.</summary>
    public bool CanRead(TypeDefinition type) =>
        !CompilerNames.IsCompilersOwn(type)
        && (Covers(type) || (Universe.MayHavePlan(type) && Universe.HasRealBodies(type.Module)));

    public bool Covers(TypeDefinition type) => type.Module == Universe.Module || included.Contains(type);

    /// <summary>Finds by the name in IL, so a property goes by <c>get_Name</c> or <c>set_Name</c>.</summary>
    public IReadOnlyList<Mention> Of(string name) =>
        mentions.TryGetValue(name, out var found) ? found : Array.Empty<Mention>();

    /// <summary>This module's calls of methods, and its delegates of them, whose name passes a test.</summary>
    public List<Value> CallsNamed(
        Func<string, bool> isWanted,
        Func<MethodReference, bool> isMeant,
        bool onlyAfterLiteral = false
    ) =>
        [
            .. mentions
                .Where(named => isWanted(named.Key))
                .SelectMany(named => named.Value)
                .Where(mention => mention.Method.Module == Universe.Module)
                .Where(mention => mention.Member is MethodReference method && isMeant(method))
                .Where(mention => !onlyAfterLiteral || mention.Method.Body.Instructions.Any(MayLoadConstant))
                .ToList()
                .Select(ValueAt),
        ];

    /// <summary>The text, if the value is a literal, or is read from a static field that is named like its content.</summary>
    public string? ConstantOf(Value value)
    {
        if (
            value.Original is not { Code: Code.Ldsfld, Field: { } field }
            || Universe.Resolve(field) is not { IsInitOnly: true } constant
        )
        {
            return value.Literal;
        }

        // A library's code cannot be read, but HeaderNames.Authorization says what it is.
        var stores = Covers(constant.DeclaringType) ? StoresTo(constant.DeclaringType, constant.Name) : null;
        return stores is null ? constant.Name : stores.FirstOrDefault()?.Operands.Last().Literal;
    }

    /// <summary>What the method returns, also when it is async.</summary>
    public IEnumerable<Use> ReturnedBy(MethodDefinition method)
    {
        var results = Of("SetResult").Where(mention => StarterOf(mention.Method) == method).ToList();
        return results.Count > 0
            ? results.Select(ValueAt).SelectMany(call => call.Inputs.Skip(1))
            : GraphOf(method).Returns.SelectMany(exit => exit.Inputs);
    }

    /// <summary>The writes of a closure's or state machine's field.</summary>
    public IEnumerable<Value> StoresTo(FieldReference variable) =>
        AccessesOf(variable).Where(access => access.IsFieldStore);

    /// <summary>The writes of a field or property that the type declares or inherits.</summary>
    public IEnumerable<Value> StoresTo(TypeDefinition type, string member) =>
        Of(member)
            .Concat(Of("set_" + member))
            .Where(mention =>
                mention.Instruction.OpCode.Code is Code.Stfld or Code.Stsfld or Code.Call or Code.Callvirt
            )
            .Where(mention => IsDeclaredOrInherited(mention.Member, type))
            .ToList()
            .Select(ValueAt)
            .Where(store => MemberAccess.WrittenBy(store) is not null);

    /// <summary>The calls that add a handler to an event of the type, also by way of an interface.</summary>
    public IEnumerable<Value> SubscriptionsTo(TypeDefinition type, string name) =>
        Of("add_" + name)
            .Where(mention => IsDeclaredOrInherited(mention.Member, type))
            .ToList()
            .Select(ValueAt)
            .Where(call => call.Method is not null);

    /// <summary>The values that hold whatever was stored in such a field.</summary>
    public IEnumerable<Value> ReadsOf(FieldReference variable) =>
        AccessesOf(variable)
            .Where(access => !access.IsFieldStore && access.Kind != ValueKind.Assignment)
            .Select(access => access.Kind == ValueKind.Load ? access.Graph.Initial(access.Variable!) : access)
            .Distinct();

    /// <summary>
    /// Whether a variable of an async method is a parameter, which gets its value before the state machine starts.
    /// </summary>
    bool IsStoredElsewhere(Value hoisted) => StoresTo((FieldReference)hoisted.Variable!).Any();

    /// <summary>The originals of a value, without what an async method's local held before it was assigned.</summary>
    public IEnumerable<Value> OriginsOf(Value value) =>
        value.Originals().Where(origin => origin.Kind != ValueKind.Hoisted || IsStoredElsewhere(origin));

    public Value ValueAt(Mention mention) => GraphOf(mention.Method).At(mention.Instruction);

    public ValueGraph GraphOf(MethodDefinition method)
    {
        if (!graphs.TryGetValue(method, out var graph))
        {
            // The method's lambdas and state machine, and the other users of its fields, must be found by name.
            Include(CompilerNames.OwnerOf(method));
            graph = new ValueGraph(method, Universe);
            graphs[method] = graph;
        }

        return graph;
    }

    /// <summary>
    /// The method itself, and then those that it is a lambda, a local function or the state machine of.
    /// </summary>
    public IEnumerable<MethodDefinition> SelfAndEnclosing(MethodDefinition method)
    {
        var seen = new HashSet<MethodDefinition>();
        for (var next = method; next is not null; next = Enclosing(next, seen))
        {
            seen.Add(next);
            yield return next;
        }
    }

    /// <summary>The method that the user wrote this code in.</summary>
    public MethodDefinition UserMethodOf(MethodDefinition method) =>
        CompilerNames.IsGenerated(method) ? SelfAndEnclosing(method).Last() : method;

    /// <returns>The async method or iterator whose state machine the method belongs to, or null.</returns>
    public MethodDefinition? StarterOf(MethodDefinition step)
    {
        var machine = step.DeclaringType;
        if (!CompilerNames.HoldsVariables(machine) || !machine.HasInterfaces)
        {
            return null;
        }

        if (starters.TryGetValue(machine, out var known))
        {
            return known;
        }

        starters[machine] = null;
        foreach (var method in machine.DeclaringType.Methods.Where(method => method.HasCustomAttributes))
        {
            var attribute = method.CustomAttributes.FirstOrDefault(NamesMachine);
            if (Universe.Resolve(attribute?.ConstructorArguments[0].Value as TypeReference) is { } named)
            {
                starters[named] = method;
            }
        }

        return starters[machine];

        static bool NamesMachine(CustomAttribute attribute) =>
            attribute.AttributeType.Name.EndsWith("StateMachineAttribute", StringComparison.Ordinal);
    }

    /// <summary>The reads and writes of a closure's or state machine's field.</summary>
    IEnumerable<Value> AccessesOf(FieldReference variable) =>
        (variables.GetValueOrDefault(variable.DeclaringType.GetElementType()) ?? [])
            .Where(mention => mention.Member.Name == variable.Name)
            .Select(ValueAt);

    static bool MayLoadConstant(Instruction instruction) => instruction.OpCode.Code is Code.Ldstr or Code.Ldsfld;

    bool IsDeclaredOrInherited(MemberReference member, TypeDefinition type) =>
        Universe.Resolve(member.DeclaringType) is { } declaring && Universe.Hierarchy.IsOrDerivesFrom(type, declaring);

    MethodDefinition? Enclosing(MethodDefinition method, HashSet<MethodDefinition> seen)
    {
        if (!CompilerNames.IsGenerated(method))
        {
            return null;
        }

        return StarterOf(method)
            ?? Of(method.Name)
                .Where(mention => !seen.Contains(mention.Method))
                .FirstOrDefault(mention => mention.Member.DeclaringType.GetElementType() == method.DeclaringType)
                .Method;
    }

    void Scan(TypeDefinition type)
    {
        // The members of an anonymous type are followed by name, as those of a tuple are.
        if (CompilerNames.IsCompilersOwn(type))
        {
            return;
        }

        foreach (var method in type.Methods)
        {
            if (method.HasBody && !CompilerNames.IsSynthesized(method))
            {
                Scan(method);
            }
            else if (method.HasBody && method.Name == "Deconstruct")
            {
                deconstructors.Add(method);
            }
        }
    }

    void Scan(MethodDefinition method)
    {
        var isOurs = method.Module == Universe.Module;
        foreach (var instruction in method.Body.Instructions)
        {
            if (isOurs && instruction.Operand is string text && text.IndexOf('{') >= 0)
            {
                Templates.Add((method, text));
            }

            if (
                instruction.Operand is not MemberReference member
                || member is TypeReference
                || instruction.OpCode.Code == Code.Ldtoken
            )
            {
                continue;
            }

            var mention = new Mention(method, instruction);
            if (member is not FieldReference field)
            {
                mentions.Append(member.Name, mention);
            }
            else if (CompilerNames.HoldsVariables(field.DeclaringType))
            {
                variables.Append(field.DeclaringType.GetElementType(), mention);
            }
            else
            {
                mentions.Append(CompilerNames.MemberName(field), mention);
            }

            if (isOurs && !member.IsDefinition)
            {
                foreignTypes.Add(member.DeclaringType);
            }
        }
    }
}
