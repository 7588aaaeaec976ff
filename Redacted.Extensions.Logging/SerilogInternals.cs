using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Redacted.Shapes;
using Redacted.Views;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// All that this package reads of Serilog, which it does not reference, and which has no public way to tell its rules.
/// Where a member is missing, an object that cannot be copied is written as its text, so that no rule is escaped.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Each use allows for null.")]
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed Serilog runs no policy of ours.")]
[UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "As for IL2026.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "As for IL2026.")]
sealed class SerilogInternals(object? provider)
{
    const string OurPolicy = "Redacted.Logging.RedactingPolicy";

    Answer? last;

    /// <summary>Whether an enricher may run the getters of an exception.</summary>
    public static bool TakesExceptionsApart { get; } =
        Type.GetType("Serilog.Exceptions.Core.ExceptionEnricher, Serilog.Exceptions") is not null;

    /// <summary>Runs the user's policies, or is null if there are none.</summary>
    public HostRule? Rule
    {
        get
        {
            var processor = Processor();
            var answer = last;
            if (answer is null || answer.Processor != processor)
            {
                answer = new Answer(processor, RuleOf(Reflected.Field(processor, "_propertyValueConverter")));
                last = answer;
            }

            return answer.Rule;
        }
    }

    public static SerilogInternals OfFactory(object factory) => new(Reflected.Field(factory, "_provider"));

    /// <summary>
    /// Whether the factory has Serilog write to other providers, as <c>writeToProviders</c> does, and nothing redacts
    /// what Serilog adds on the way.
    /// </summary>
    public bool WritesRawToProviders(object factory)
    {
        var providers = Reflected.Property(Reflected.Field(factory, "_providerCollection"), "Providers") as IEnumerable;
        var policies = PoliciesOf(Reflected.Field(Processor(), "_propertyValueConverter"));
        return providers?.Cast<object>().Any() == true && policies?.Any(policy => NameOf(policy) == OurPolicy) == false;
    }

    static string? NameOf(object policy) => policy.GetType().FullName;

    static object[]? PoliciesOf(object? converter) => Reflected.Field(converter, "_destructuringPolicies") as object[];

    static HostRule? RuleOf(object? converter)
    {
        var policies = PoliciesOf(converter);
        if (
            policies is null
            || !Storage.IsVisible
            || Reflected.Field(converter, "_scalarConversionPolicies") is not object[] scalars
        )
        {
            return value => value is IEnumerable ? null : value;
        }

        var scalarTypes = scalars
            .Select(policy => Reflected.Field(policy, "_scalarTypes"))
            .OfType<IEnumerable>()
            .SelectMany(types => types.Cast<Type>())
            .Where(type => Shape.Of(type).Kind is not (Kind.Scalar or Kind.Text) && type != typeof(string))
            .ToHashSet();
        var users = Array.FindAll(policies, policy => NameOf(policy) != OurPolicy && !IsSerilogs(NameOf(policy)));
        if (users.Length == 0 && scalarTypes.Count == 0)
        {
            return null;
        }

        var serilog = converter!.GetType().Assembly;
        var tryDestructure = serilog.GetType("Serilog.Core.IDestructuringPolicy")!.GetMethod("TryDestructure")!;
        var factory = FactoryFor(converter, tryDestructure.GetParameters()[1].ParameterType);
        return value =>
            scalarTypes.Contains(value.GetType()) ? value : Destructure(value, users, tryDestructure, factory);
    }

    static bool IsSerilogs(string? policy) =>
        policy
            is "Serilog.Policies.DelegateDestructuringPolicy"
                or "Serilog.Policies.ReflectionTypesScalarDestructuringPolicy";

    // What a policy asks to have destructured comes back to us as it is, so that the walk sees its type.
    static object FactoryFor(object converter, Type contract)
    {
        var scalar = contract.Assembly.GetType("Serilog.Events.ScalarValue")!;
        return Proxy.Of(contract, (method, arguments) =>
            arguments is [{ } value and not string, true] && Shape.Of(value.GetType()).Kind != Kind.Scalar
                ? Activator.CreateInstance(scalar, new Uncaptured(value))
                : method.Invoke(converter, arguments)
        );
    }

    static object? Destructure(object value, object[] policies, MethodInfo tryDestructure, object factory)
    {
        foreach (var policy in policies)
        {
            object?[] arguments = [value, factory, null];
            if (tryDestructure.Invoke(policy, arguments) is true)
            {
                return Plain(arguments[2]) ?? "null";
            }
        }

        return null;
    }

    /// <summary>One of Serilog's values as an object for the walk.</summary>
    static object? Plain(object? captured)
    {
        object? Of(object? owner, string name) => Reflected.Property(owner, name);

        if (Of(captured, "Properties") is IEnumerable properties)
        {
            var structure = new Structure(Of(captured, "TypeTag") as string);
            structure.AddRange(
                properties
                    .Cast<object>()
                    .Select(each => KeyValuePair.Create((string)Of(each, "Name")!, Plain(Of(each, "Value"))))
            );
            return structure;
        }

        return (Of(captured, "Elements") ?? Of(captured, "Value")) switch
        {
            IDictionary entries => Entries
                .Of(entries)
                .ToDictionary(entry => $"{Plain(entry.Key)}", entry => Plain(entry.Value)),
            Uncaptured uncaptured => uncaptured.Value,
            IEnumerable<object> items when Of(captured, "Elements") is not null => items.Select(Plain).ToList(),
            { } kept when Shape.Of(kept.GetType()).Kind != Kind.Scalar => kept.ToString(),
            var scalar => scalar,
        };
    }

    object? Processor()
    {
        // Without a logger of its own the provider uses Log.Logger, which a program can replace at any time.
        var logger = Reflected.Field(provider, "_logger") ?? (provider is null ? null : SharedLogger());

        // A bootstrap logger passes its events on to the one that has replaced it.
        logger = Reflected.Field(logger, "_reloadableLogger") ?? logger;
        return Reflected.Field(Reflected.Field(logger, "_logger") ?? logger, "_messageTemplateProcessor");
    }

    static object? SharedLogger() => Type.GetType("Serilog.Log, Serilog")?.GetProperty("Logger")?.GetValue(null);

    sealed record Answer(object? Processor, HostRule? Rule);

    sealed record Uncaptured(object Value);
}
