using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Shapes;

/// <summary>
/// Finds the names of the members that a getter computes its value from. For <c>Login => User + Suffix()</c> with
/// <c>Suffix() => "/" + Password</c>, they are <c>User</c> and <c>Password</c>. A logger's names are known only at run
/// time, so no weaver can have followed them.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "What trimming removes, no getter uses.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "As for IL2070.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
sealed class GetterSources
{
    const int MostMethods = 256;

    const BindingFlags Declared =
        BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.DeclaredOnly;

    static readonly MethodInfo ObjectToString = typeof(object).GetMethod(nameof(ToString))!;
    static readonly string[] Formatters = ["Append", "Concat", "Format", "Join", "ToString", "Write"];

    readonly Type owner;
    readonly HashSet<MethodInfo> followed = [];
    readonly HashSet<string> names = [];
    bool isCutShort;

    GetterSources(Type owner) => this.owner = owner;

    /// <returns>Null when the getter runs more code than is searched, and so may read anything.</returns>
    public static IEnumerable<string>? Of(Type owner, MethodInfo? getter)
    {
        var sources = new GetterSources(owner);
        if (getter is not null && CanHoldContent(getter.ReturnType))
        {
            // A proxy's getter only passes the call on.
            var declared = getter.Module.Assembly.IsDynamic ? getter.GetBaseDefinition() : getter;
            sources.Follow(declared == getter ? getter : sources.OverrideOf(declared));
        }

        return sources.isCutShort ? null : sources.names;
    }

    public static bool IsLazy(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Lazy<>);

    static bool CanHoldContent(Type type) => type != typeof(bool) && type != typeof(CancellationToken);

    // The framework's own getters reach far, and the scrubber knows the texts that they make. To Newtonsoft.Json, every
    // value is a "token".
    static bool IsFrameworks(Type type) => type.Namespace?.Split('.')[0] is "System" or "Microsoft" or "Newtonsoft";

    static string NameOf(MemberInfo member) => member is FieldInfo field ? Storage.NameOf(field) : member.Name;

    static bool IsOptedOut(MemberInfo member) => RecordedPlan.Of(member.DeclaringType!).IsOptedOut(NameOf(member));

    static PropertyInfo? PropertyOf(MethodInfo method) =>
        Array.Find(method.DeclaringType!.GetProperties(Declared), property => IsSame(property.GetMethod, method));

    // Reflection has one object for a member for each type through which it was found.
    static bool IsSame(MemberInfo? member, MemberInfo other) => member?.HasSameMetadataDefinitionAs(other) == true;

    static bool Returns(PropertyInfo property, FieldInfo field) =>
        property.PropertyType == field.FieldType
        && property.GetMethod is not null
        && MethodCode.UsesIn(property.GetMethod) is [var only]
        && IsSame(only.Target, field);

    void Follow(MethodInfo method)
    {
        if (IsFrameworks(method.DeclaringType!) || followed.Contains(method))
        {
            return;
        }

        if (followed.Count >= MostMethods)
        {
            isCutShort = true;
            return;
        }

        followed.Add(method);
        foreach (var use in MethodCode.UsesIn(method))
        {
            if (use.Target is FieldInfo field)
            {
                AddField(field);
            }
            else if (use.Target is MethodInfo { DeclaringType.IsArray: false } called)
            {
                AddCall(called, caller: method);
                names.UnionWith(Lookups.NamesIn(called, use.Literals));
                if (called.IsVirtual && (use.FollowsThis || IsOwner(called.DeclaringType)))
                {
                    AddCall(OverrideOf(called));
                }

                if (use.MayTakeThis && MayFormatOwner(called))
                {
                    AddCall(OverrideOf(ObjectToString));
                }
            }
            else if (Members.IsGenerated(use.Target.DeclaringType))
            {
                FollowIterator(use.Target.DeclaringType!);
            }
        }
    }

    void FollowIterator(Type generated)
    {
        if (generated.GetMethod(nameof(IAsyncStateMachine.MoveNext), Declared) is { } body)
        {
            Follow(body);
        }
    }

    // A field goes by the name of a property that returns it, as "given" does in Password => given.
    void AddField(FieldInfo field)
    {
        if (!CanHoldContent(field.FieldType) || field.DeclaringType is null)
        {
            return;
        }

        var properties = IsFrameworks(field.DeclaringType)
            ? []
            : Array.FindAll(field.DeclaringType.GetProperties(Declared), property => Returns(property, field));
        if (IsOptedOut(field) || Array.Exists(properties, IsOptedOut))
        {
            return;
        }

        foreach (var member in properties.Append<MemberInfo>(field))
        {
            AddNames(member);
        }

        FollowFunctionsIn(field);
    }

    // A Lazy<T> or a delegate gives what the function does that a constructor has put into it.
    void FollowFunctionsIn(FieldInfo field)
    {
        // The compiler caches the lambdas of a whole class in one type, and no constructor fills those fields.
        var holdsFunction = IsLazy(field.FieldType) || field.FieldType.IsAssignableTo(typeof(Delegate));
        if (!holdsFunction || Members.IsGenerated(field.DeclaringType))
        {
            return;
        }

        foreach (var constructor in field.DeclaringType!.GetConstructors(Declared))
        {
            foreach (var function in MethodCode.FunctionsStoredIn(field, constructor))
            {
                AddCall(function);
            }
        }
    }

    void AddCall(MethodInfo method, MethodInfo? caller = null)
    {
        var property = PropertyOf(method);
        if (property is null)
        {
            if (WorksOnOwner(method) || IsHelper(method, caller))
            {
                Follow(method);
            }
        }
        else if (CanHoldContent(property.PropertyType) && !IsOptedOut(property))
        {
            AddNames(property);
            Follow(method);
        }
    }

    void AddNames(MemberInfo member)
    {
        names.Add(NameOf(member));
        names.UnionWith(SerializerAttributes.NamesOf(member));
    }

    // Another object's method, such as a client's, may use a secret of its own and return none of it.
    bool WorksOnOwner(MethodInfo method) =>
        IsOwner(method.DeclaringType)
        || Members.IsGenerated(method.DeclaringType)
        || Array.Exists(method.GetParameters(), parameter => IsOwner(parameter.ParameterType));

    // A library's helpers reach far, so only those of the owner's assemblies count.
    bool IsHelper(MethodInfo method, MethodInfo? caller) =>
        (method.IsStatic || method.DeclaringType!.IsAssignableFrom(caller?.DeclaringType))
        && Storage.Levels(owner).Any(level => level.Assembly == method.Module.Assembly);

    bool MayFormatOwner(MethodInfo method)
    {
        // Concatenation calls it after a test for null.
        if (IsSame(method, ObjectToString))
        {
            return true;
        }

        var formats =
            IsFrameworks(method.DeclaringType!)
            && Array.Exists(Formatters, verb => method.Name.StartsWith(verb, StringComparison.Ordinal));
        return formats && Array.Exists(method.GetParameters(), parameter => CanHoldOwner(parameter.ParameterType));
    }

    bool CanHoldOwner(Type type) =>
        type.IsAssignableFrom(owner) || type == typeof(object[]) || type == typeof(ReadOnlySpan<object>);

    bool IsOwner(Type? type) => type is not null && !IsFrameworks(type) && type.IsAssignableFrom(owner);

    MethodInfo OverrideOf(MethodInfo method)
    {
        if (
            method.DeclaringType is { IsInterface: true } contract
            && !owner.IsInterface
            && contract.IsAssignableFrom(owner)
        )
        {
            var map = owner.GetInterfaceMap(contract);
            var index = Array.FindIndex(map.InterfaceMethods, declared => IsSame(declared, method));
            return map.TargetMethods.ElementAtOrDefault(index) ?? method;
        }

        var definition = method.GetBaseDefinition();
        var overrides = Storage
            .Levels(owner)
            .Where(level => !level.Assembly.IsDynamic)
            .SelectMany(level => level.GetMethods(Declared));
        return overrides.LastOrDefault(other => IsSame(other.GetBaseDefinition(), definition)) ?? method;
    }
}
