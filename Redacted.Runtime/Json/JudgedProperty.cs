using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Redacted.Names;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Json;

/// <summary>
/// Decides, each time that the serializer comes to a property, whether it writes the value or a replacement. The plan
/// is that of the owner's run-time type, which may hide more than the declared one.
/// </summary>
sealed class JudgedProperty(Policy policy, JsonSerializerOptions plain, Type declaringType, JsonPropertyInfo property)
{
    readonly Func<object, object?> read = property.Get!;
    readonly Func<object, object?, bool>? shouldSerialize = property.ShouldSerialize;
    readonly string? name = (property.AttributeProvider as MemberInfo)?.Name ?? FindName(property, declaringType);
    readonly bool isFlag = Kinds.IsFlag(property.PropertyType);
    readonly object? blank = DefaultOf(property.PropertyType);

    public JsonPropertyInfo CreateTwin()
    {
        property.Get = _ => SerializerRun.Current.Value;
        property.ShouldSerialize = IsToBeWritten;
        return Twin.Of(property, property.Name, declaringType, Decide);
    }

    /// <summary>Extension data has no name of its own to put a mask under, so hiding leaves it out.</summary>
    public void GuardExtensionData() =>
        property.Get = owner => HidingIn(Shape.Of(owner.GetType())) is null ? read(owner) : null;

    // A context generated for .NET 8 does not say which member a property comes from.
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A member that is not found is masked.")]
    static string? FindName(JsonPropertyInfo property, Type type)
    {
        var names = type.GetMembers(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(member => member is PropertyInfo or FieldInfo { IsPublic: true })
            .Where(member => IsWrittenAs(member, property.Name))
            .Select(member => member.Name)
            .Distinct()
            .ToList();
        return names.Count == 1 ? names[0] : null;
    }

    static bool IsWrittenAs(MemberInfo member, string label) =>
        member.GetCustomAttribute<JsonPropertyNameAttribute>() is { } renamed
            ? renamed.Name == label
            : NamePattern.Normalize(member.Name) == NamePattern.Normalize(label);

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A struct needs no constructor.")]
    static object? DefaultOf(Type type) =>
        type.IsValueType && Nullable.GetUnderlyingType(type) is null
            ? RuntimeHelpers.GetUninitializedObject(type)
            : null;

    // With IgnoreCycles, the serializer puts null in place of what we read, and may then leave that out.
    bool IsToBeWritten(object owner, object? value)
    {
        var run = SerializerRun.Current;
        var isCutCycle = value is null && run.Value is not null;
        return run.WritesValue && !(isCutCycle && IsOmittedByHost(owner, null));
    }

    string? Decide(object owner)
    {
        var run = SerializerRun.Current;
        var shape = Shape.Of(owner.GetType());
        var hiding = HidingIn(shape);
        Verdict verdict;
        try
        {
            // What lies this deep is cut off afterwards.
            verdict = run.Path.Count > policy.Limits.MaxDepth ? Verdict.LeftOut : Judge(owner, shape, hiding, run);
        }
        catch (Exception exception)
        {
            verdict = Replace(hiding?.Mask ?? Placeholder.Threw(exception));
        }

        run.Value = verdict.WritesValue ? verdict.Value : blank;
        run.WritesValue = verdict.WritesValue;
        return verdict.Twin;
    }

    Verdict Judge(object owner, Shape shape, Hiding? hiding, SerializerRun run)
    {
        // As an item of a collection, an XElement has met no property of ours that could have masked it whole.
        if (shape.Kind == Kind.Text && PiecewiseText.HoldsSecret(policy, owner))
        {
            return Replace(policy.Mask);
        }

        var member = Array.Find(shape.Members, member => member.Name == name);
        if (hiding is not null)
        {
            return JudgeMarked(owner, hiding, member);
        }

        var isOptedOut = name is not null && shape.Plan.IsOptedOut(name);
        var sensitiveName = isOptedOut ? null : SensitiveNameOf(owner, member, shape);
        if (sensitiveName is not null)
        {
            return JudgeNamed(owner, sensitiveName, member);
        }

        var value = read(owner);
        var note = isOptedOut ? Twin.NameIsJudged : null;
        return IsOmittedByHost(owner, value) ? Verdict.LeftOut : Show(owner, value, note, run);
    }

    Verdict JudgeMarked(object owner, Hiding hiding, Member? member)
    {
        if (hiding.IsOmitted)
        {
            return Verdict.LeftOut;
        }

        var isRevealed = hiding.IsRevealedAt(policy.Reveal);
        var isRead = isRevealed || hiding.NeedsValue || MustRead(member);
        var value = isRead ? read(owner) : null;
        if (isRead && IsOmittedByHost(owner, value))
        {
            return Verdict.LeftOut;
        }

        return isRevealed ? Show(owner, value, Twin.IsRevealed, SerializerRun.Current) : Replace(hiding.TextFor(value));
    }

    Verdict JudgeNamed(object owner, string sensitiveName, Member? member)
    {
        var isRead = policy.Names.Replaces || MustRead(member);
        var value = isRead ? read(owner) : null;
        if (policy.Names.Removes || (isRead && IsOmittedByHost(owner, value)))
        {
            return Verdict.LeftOut;
        }

        var replacement = policy.Names.Replacement(sensitiveName, value);
        return ReferenceEquals(replacement, value) && !ReferenceEquals(value, policy.Mask)
            ? Show(owner, value, Twin.NameIsJudged, SerializerRun.Current)
            : new Verdict(Twin.Replacing(JsonText.OfReplacement(replacement, policy, plain.Encoder)));
    }

    Verdict Show(object owner, object? value, string? note, SerializerRun run)
    {
        if (PiecewiseText.HoldsSecret(policy, value))
        {
            return Replace(policy.Mask);
        }

        if (value is null or string or ValueType && property.CustomConverter is null)
        {
            return new Verdict(note, value, WritesValue: true);
        }

        // An item of a collection has no twin, so a cycle through one shows when its owner comes round again.
        if (
            plain.ReferenceHandler is null
            && value is not null
            && (run.TimesInside(value) > 0 || run.TimesInside(owner) > 1)
        )
        {
            return Replace(Placeholder.Cycle);
        }

        var shape = value is null ? null : Shape.Of(value.GetType());
        if (shape?.Kind == Kind.Secret && property.CustomConverter is not null)
        {
            return Replace(Walking.Walk.TextOf(policy, value));
        }

        var isWrittenUnseen =
            shape is { Plan.IsEmpty: false } && WholeValueConverterFactory.WritesUnseen(KindWritten(), shape);
        return isWrittenUnseen ? Replace(policy.Mask) : new Verdict(note, value, WritesValue: true);
    }

    JsonTypeInfoKind KindWritten()
    {
        if (property.CustomConverter is not null)
        {
            return JsonTypeInfoKind.None;
        }

        // For a property of type object, the serializer goes on to the contract of the value's own type.
        var declared = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        return declared == typeof(object) ? JsonTypeInfoKind.Object : plain.GetTypeInfo(declared).Kind;
    }

    Hiding? HidingIn(Shape shape)
    {
        if (name is null)
        {
            return shape.Plan.IsEmpty ? null : Hiding.Unknown;
        }

        return shape.Plan.HidingOf(name)
            ?? (declaringType.IsInterface ? RecordedPlan.Of(declaringType).HidingOf(name) : null);
    }

    string? SensitiveNameOf(object owner, Member? member, Shape shape)
    {
        var ownName = member is null ? IfSensitive(name) : policy.Names.SensitiveNameOf(owner, member, shape);
        return ownName ?? IfSensitive(property.Name);
    }

    string? IfSensitive(string? candidate) => policy.Names.HidesKind(candidate, isFlag) ? candidate : null;

    // A hidden getter is run only if the user's own condition needs its value.
    bool MustRead(Member? member) => shouldSerialize is not null || member is { IsStored: true };

    bool IsOmittedByHost(object owner, object? value)
    {
        if (shouldSerialize is not null)
        {
            return !shouldSerialize(owner, value);
        }

#pragma warning disable SYSLIB0020 // It is obsolete, and still leaves nulls out.
        var omitsNull = plain.IgnoreNullValues || plain.DefaultIgnoreCondition == JsonIgnoreCondition.WhenWritingNull;
#pragma warning restore SYSLIB0020
        return plain.DefaultIgnoreCondition == JsonIgnoreCondition.WhenWritingDefault
            ? Equals(value, blank)
            : omitsNull && value is null;
    }

    Verdict Replace(string text) => new(Twin.Replacing(JsonText.Quote(text, plain.Encoder)));

    /// <param name="Twin">What the twin writes, if anything.</param>
    /// <param name="Value">What the real property writes.</param>
    /// <param name="WritesValue">Whether the real property writes at all.</param>
    readonly record struct Verdict(string? Twin, object? Value = null, bool WritesValue = false)
    {
        public static Verdict LeftOut => default;
    }
}
