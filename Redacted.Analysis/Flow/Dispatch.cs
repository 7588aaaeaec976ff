using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Which methods a call may run, and which calls may run a method.</summary>
sealed class Dispatch(CodeIndex code, ILibrary library)
{
    readonly Dictionary<MethodDefinition, List<MethodDefinition>> implementations = [];
    readonly Dictionary<Value, List<MethodDefinition>> targets = [];

    public CodeIndex Index { get; } = code;

    public ILibrary Library { get; } = library;

    public Origins Origins => field ??= new(this);

    Universe Universe => Index.Universe;

    /// <summary>The methods whose bodies are followed for a call, or for a delegate that is made here.</summary>
    /// <param name="call">The call.</param>
    /// <param name="inReceiver">Where its receiver has a secret. The path may say of which type the receiver is.</param>
    public IReadOnlyList<MethodDefinition> TargetsOf(Value call, AccessPath? inReceiver = null)
    {
        var found = targets.GetOrAdd(call, site => Find(site, null));
        var exact = (inReceiver?.First as Step.Member)?.Owner;
        return found.Count == 0 && exact is not null && call.Code == Code.Callvirt ? Find(call, exact) : found;
    }

    /// <summary>Whether the type is a user's, whose code can be followed.</summary>
    public bool CanRead(TypeReference type) =>
        Universe.MayHavePlan(type) && Universe.Resolve(type) is { } definition && Index.CanRead(definition);

    /// <summary>Whether the call goes to a library, or to a method of which no implementation is known.</summary>
    public bool IsUnread(Value call) =>
        !IsUsers(call.Method!.DeclaringType) || (TargetsOf(call).Count == 0 && MemberAccess.ReadBy(call) is null);

    public bool IsUsers(TypeReference type) => Universe.MayHavePlan(type) && !CompilerNames.IsCompilersOwn(type);

    /// <summary>Whether the call is bound to its target, so that no override can take it.</summary>
    public bool IsClosed(Value call) => DeclaredBy(call) is not { } declared || !IsVirtual(call, declared);

    public bool HasOneTarget(Value call) => IsClosed(call) && TargetsOf(call).Count == 1;

    /// <summary>The method that a call or a delegate names.</summary>
    public MethodDefinition? DeclaredBy(Value call) => Universe.Resolve(call.DelegateTarget ?? call.Method!);

    /// <summary>The calls that may run the method, and the places that make a delegate of it.</summary>
    public List<Value> CallsOf(MethodDefinition method)
    {
        var hasPlainName = method.IsConstructor || CompilerNames.IsGenerated(method);
        var mentions = Index.Of(hasPlainName ? method.Name : CompilerNames.ShortName(method.Name));
        return
        [
            .. mentions.Where(mention => MayRun(mention, method)).ToList().Select(Index.ValueAt).SelectMany(SitesOf),
        ];
    }

    /// <summary>A call stands for itself, and a pointer to a method for the delegates that are made of it.</summary>
    public static IEnumerable<Value> SitesOf(Value mention) =>
        mention.Method is not null
            ? [mention]
            : mention.Uses.Select(use => use.User).Where(user => user.DelegateTarget is not null);

    /// <summary>Whether a project that is built later, or a test's fake, may implement what the call names.</summary>
    public bool MayRunLaterCode(Value call) =>
        (call.Code == Code.Callvirt || ConstraintOf(call) is not null)
        && MayRunUsersCode(call.Method!, exact: null)
        && !IsClosed(call)
        && Universe.IsVisibleOutside(DeclaredBy(call)!.DeclaringType);

    /// <summary>The known types on whose objects a call of the declared method runs one of the targets.</summary>
    public IEnumerable<TypeDefinition> TypesRunning(MethodDefinition declared, List<MethodDefinition> targets)
    {
        var all = ImplementationsOf(declared);
        var types = Universe.Hierarchy.DescendantsOf(declared.DeclaringType).Prepend(declared.DeclaringType);
        return types.Where(type => !type.IsAbstract && targets.Contains(ImplementationIn(type) ?? declared));

        MethodDefinition? ImplementationIn(TypeDefinition type) =>
            Universe
                .SelfAndBases(type)
                .SelectMany(level => all.Where(method => method.DeclaringType == level))
                .FirstOrDefault();
    }

    /// <summary>The method itself if it has a body, and all that override or implement it.</summary>
    public List<MethodDefinition> ImplementationsOf(MethodDefinition declared) =>
        implementations.GetOrAdd(declared, _ =>
            [
                .. Universe
                    .Hierarchy.DescendantsOf(declared.DeclaringType)
                    .SelectMany(type => declared.DeclaringType.IsInterface ? Universe.SelfAndBases(type) : [type])
                    .SelectMany(type => type.Methods)
                    .Where(method => Overrides(method, declared))
                    .Prepend(declared)
                    .Distinct()
                    .Where(method => method.HasBody && Index.CanRead(method.DeclaringType)),
            ]
        );

    /// <summary>The methods of bases and interfaces that the method overrides or implements.</summary>
    public IEnumerable<MethodDefinition> DeclarationsOf(MethodDefinition method) =>
        method.IsVirtual || method.HasOverrides
            ? Universe
                .Hierarchy.AncestorsOf(method.DeclaringType)
                .SelectMany(type => type.Methods)
                .Where(declared => Overrides(method, declared))
            : [];

    static bool IsVirtual(Value call, MethodDefinition declared)
    {
        var code = call.DelegateTarget is null ? call.Code : call.Operands[1].Code;
        var isDispatched = code is Code.Callvirt or Code.Ldvirtftn || declared.IsStatic;
        return isDispatched && declared.IsVirtual && !declared.IsFinal;
    }

    // A static method implements an interface's without being virtual itself.
    static bool Overrides(MethodDefinition method, MethodDefinition declared) =>
        declared.IsVirtual
        && (declared.IsStatic ? method.IsStatic && method.HasOverrides : method.IsVirtual)
        && method.Name.EndsWith(declared.Name, StringComparison.Ordinal)
        && CompilerNames.ShortName(method.Name) == declared.Name
        && declared.Parameters.Count == method.Parameters.Count
        && declared.Parameters.All(parameter =>
            MayBeSame(parameter.ParameterType, method.Parameters[parameter.Index].ParameterType)
        );

    static bool MayBeSame(TypeReference one, TypeReference other) =>
        one.ContainsGenericParameter || other.ContainsGenericParameter || one.Name == other.Name;

    List<MethodDefinition> Find(Value call, TypeDefinition? exact)
    {
        var method = call.DelegateTarget ?? call.Method!;
        var receiver = call.DelegateTarget is null ? call.Receiver : call.Operands[0];
        exact ??= Universe.Resolve(method.HasThis ? receiver?.ObjectType : ConstraintOf(call));
        if (!MayRunUsersCode(method, exact) || DeclaredBy(call) is not { } declared)
        {
            return [];
        }

        if (!IsVirtual(call, declared))
        {
            return declared.HasBody && Index.CanRead(declared.DeclaringType) ? [declared] : [];
        }

        return ImplementationsOf(declared)
            .FindAll(target =>
                (exact is null || target == declared || MayRunOn(target, exact)) && TakesOperandsOf(method, target)
            );
    }

    static TypeReference? ConstraintOf(Value call) =>
        call.Instruction!.Previous is { OpCode.Code: Code.Constrained } prefix ? (TypeReference)prefix.Operand : null;

    /// <summary>
    /// A printing method is masked by itself. A call of a library's collection, stream, logger or base class nearly
    /// always means a library's type, unless the object is known to be the user's.
    /// </summary>
    bool MayRunUsersCode(MethodReference method, TypeDefinition? exact)
    {
        if (PrintingMethods.Includes(method) || Universe.Resolve(method.DeclaringType) is not { } type)
        {
            return false;
        }

        var isContract =
            type.IsInterface && Universe.Kinds.Of(type) == TypeKind.Service && !KnownTypes.Disposables.Contains(type);
        return Index.CanRead(type) || isContract || (exact is not null && Universe.MayHavePlan(exact));
    }

    // The target may lie in a base that does not name the interface, for a subtype that does.
    bool MayRunOn(MethodDefinition target, TypeDefinition receiver) =>
        receiver.IsInterface || Universe.Hierarchy.AreRelated(target.DeclaringType, receiver);

    // An IProgress<int> gets no call that is made on an IProgress<string>.
    static bool TakesOperandsOf(MethodReference called, MethodDefinition target) =>
        !called.DeclaringType.IsGenericInstance
        || target.Parameters.All(parameter =>
        {
            var given = Generics.Substitute(
                called.Parameters[parameter.Index].ParameterType,
                called.DeclaringType,
                called
            );
            return parameter.ParameterType.MetadataType == MetadataType.Object
                || MayBeSame(parameter.ParameterType, given);
        });

    bool MayRun(Mention mention, MethodDefinition method)
    {
        if (mention.Member is not MethodReference called || called.Parameters.Count != method.Parameters.Count)
        {
            return false;
        }

        if (called.DeclaringType.Name == method.DeclaringType.Name && Universe.Resolve(called) == method)
        {
            return true;
        }

        var isDispatched = method.IsStatic
            ? method.HasOverrides
            : method.IsVirtual && mention.Instruction.OpCode.Code != Code.Call;
        if (!isDispatched || Universe.Resolve(called) is not { } declared || !Overrides(method, declared))
        {
            return false;
        }

        var owner = declared.DeclaringType;
        return owner.BaseType is null && !owner.IsInterface
            || Universe.Hierarchy.IsOrDerivesFrom(method.DeclaringType, owner)
            || (owner.IsInterface && ImplementationsOf(declared).Contains(method));
    }
}
