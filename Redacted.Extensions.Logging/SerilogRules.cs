using System.Collections;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Finds out whether the Serilog behind a provider writes some types in another way than by their properties.
/// </summary>
sealed class SerilogRules(object? provider)
{
    const string OurPolicy = "Redacted.Logging.RedactingPolicy";

    Answer? last;

    /// <summary>A logger that cannot be looked into counts as one with rules of the user's.</summary>
    public Fallback Fallback
    {
        get
        {
            // Without a logger of its own the provider uses Log.Logger, which a program can replace at any time.
            var logger = Reflected.Field(provider, "_logger") ?? (provider is null ? null : SharedLogger());
            var answer = last;
            if (answer is null || answer.Logger != logger)
            {
                answer = new Answer(logger, FallbackFor(logger));
                last = answer;
            }

            return answer.Fallback;
        }
    }

    static object? SharedLogger() => Type.GetType("Serilog.Log, Serilog")?.GetProperty("Logger")?.GetValue(null);

    static Fallback FallbackFor(object? logger)
    {
        var converter = Reflected.Field(
            Reflected.Field(logger, "_messageTemplateProcessor"),
            "_propertyValueConverter"
        );
        if (
            !SerilogFeatures.WritesStructure
            || Reflected.Field(converter, "_destructuringPolicies") is not object[] policies
            || Reflected.Field(converter, "_scalarConversionPolicies") is not object[] scalarPolicies
        )
        {
            return Fallback.Copy;
        }

        var scalarTypes = scalarPolicies
            .Select(policy => Reflected.Field(policy, "_scalarTypes"))
            .OfType<IEnumerable>()
            .SelectMany(types => types.Cast<Type>());
        var names = policies.Select(policy => policy.GetType().FullName).Where(name => !IsSerilogs(name)).ToList();
        if (names.Exists(name => name != OurPolicy) || scalarTypes.Any(type => type.Namespace != nameof(System)))
        {
            return Fallback.Copy;
        }

        // Our policy turns a stand-in back into a structure.
        return names.Count > 0 ? Fallback.StandIn : Fallback.Dictionary;
    }

    static bool IsSerilogs(string? policy) =>
        policy
            is "Serilog.Policies.DelegateDestructuringPolicy"
                or "Serilog.Policies.ReflectionTypesScalarDestructuringPolicy";

    sealed record Answer(object? Logger, Fallback Fallback);
}
