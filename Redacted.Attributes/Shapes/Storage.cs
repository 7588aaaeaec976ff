using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Shapes;

/// <summary>An object's fields, and whether a copy of them can stand in for the object.</summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2070",
    Justification = "What trimming removes holds no value."
)]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2026",
    Justification = "The code that is read is the code that runs."
)]
#endif
static class Storage
{
    /// <summary>The instance members of one level of a type.</summary>
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    const byte LoadThis = 0x02;
    const byte LoadField = 0x7B;
    const byte Return = 0x2A;

    static readonly MethodInfo Clone = typeof(object).GetMethod(nameof(MemberwiseClone), Declared)!;

    // A debug build compiles "get { return x; }" to a nop, the load, and then a detour through a local.
    static readonly byte[] DebugReturn = [0x0A, 0x2B, 0x00, 0x06, Return];

    /// <summary>False under Native AOT, which keeps fields and code from reflection.</summary>
    public static bool IsVisible =>
#if NET
        RuntimeFeature.IsDynamicCodeSupported;
#else
        true;
#endif

    /// <summary>The type and its bases, the furthest base first.</summary>
    public static IEnumerable<Type> Levels(Type? type) => type is null ? [] : Levels(type.BaseType).Append(type);

    public static IEnumerable<FieldInfo> FieldsOf(Type type) => Levels(type).SelectMany(DeclaredFields);

    /// <summary>
    /// The member that a field stands for: <c>&lt;Pin&gt;k__BackingField</c> and F#'s <c>Pin@</c> are both Pin.
    /// </summary>
    public static string NameOf(MemberInfo member) =>
        member.Name[0] == '<' && member.Name.LastIndexOf('>') > 1
            ? member.Name.Substring(1, member.Name.LastIndexOf('>') - 1)
            : member.Name.TrimEnd('@');

    /// <summary>The field that a getter returns, if that is all that the getter does.</summary>
    public static FieldInfo? FieldBehind(MethodInfo getter)
    {
        var isSynchronized = (getter.MethodImplementationFlags & MethodImplAttributes.Synchronized) != 0;
        var code = IsVisible && !isSynchronized ? getter.GetMethodBody()?.GetILAsByteArray() : null;
        if (code is null || code.Length < 7)
        {
            return null;
        }

        var start = code[0] == 0 ? 1 : 0;
        var rest = code.Skip(start + 6);
        var returnsIt = rest.SequenceEqual([Return]) || rest.SequenceEqual(DebugReturn);
        if (code[start] != LoadThis || code[start + 1] != LoadField || !returnsIt)
        {
            return null;
        }

        var token = BitConverter.ToInt32(code, start + 2);
        return getter.Module.ResolveField(token, getter.DeclaringType!.GetGenericArguments(), null);
    }

    /// <summary>
    /// Whether the type is plain data: each public getter only returns a field, it has no other state, and it owns
    /// nothing. Only such a type is ever copied. A copy of any other could outlive what the original releases, or run
    /// code outside the original's locks.
    /// </summary>
    public static bool IsPlainData(Type type)
    {
        var ownsSomething = HasFinalizer(type) || typeof(IDisposable).IsAssignableFrom(type);
        if (!IsVisible || ownsSomething || typeof(IEnumerable).IsAssignableFrom(type))
        {
            return false;
        }

        var returned = type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property => property.GetMethod?.IsPublic == true && property.GetIndexParameters().Length == 0)
            .Select(property => FieldBehind(property.GetMethod!))
            .ToList();
        return returned.TrueForAll(field => field is not null)
            && FieldsOf(type).All(field => IsData(field) && (field.IsPublic || returned.Exists(Same(field))));
    }

    public static bool HasFinalizer(Type type) =>
        Levels(type).Any(level => level != typeof(object) && DeclaresFinalizer(level));

    public static object ShallowCopy(object original) => Clone.Invoke(original, null)!;

    static Predicate<FieldInfo?> Same(FieldInfo field) =>
        other => other!.Name == field.Name && other.DeclaringType == field.DeclaringType;

    // A struct such as SpinLock is copied with its holder, in whatever state it is.
    static bool IsData(FieldInfo field) =>
        !field.FieldType.IsPointer && field.FieldType is not { IsValueType: true, Namespace: "System.Threading" };

    static bool DeclaresFinalizer(Type type) => type.GetMethod("Finalize", Declared) is not null;

    static FieldInfo[] DeclaredFields(Type type) => type.GetFields(Declared);
}
