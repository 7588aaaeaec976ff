namespace Redacted.Logging;

/// <summary>Asks NLog about its services by name, since the adapter for <c>ILogger</c> does not reference it.</summary>
static class NLogServices
{
    /// <summary>
    /// Whether the user has registered a transformation or a serializer. If that cannot be seen, they have.
    /// </summary>
    public static bool HaveOwnRules(IServiceProvider? services)
    {
        var transformer = Type.GetType("NLog.IObjectTypeTransformer, NLog");
        var converter = Type.GetType("NLog.IJsonConverter, NLog");
        return services is null
            || transformer is null
            || converter is null
            || services.GetService(transformer)?.GetType().Name != "ObjectReflectionCache"
            || services.GetService(converter)?.GetType().Name != "DefaultJsonSerializer";
    }
}
