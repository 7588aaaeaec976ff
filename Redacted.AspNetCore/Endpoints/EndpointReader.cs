using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Redacted.Policies;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>Works out an endpoint's secrets from the metadata of a minimal API, a controller or a page.</summary>
sealed class EndpointReader(NameRules names, DataTypes types, IServiceProviderIsService? services)
{
    public EndpointSecrets Read(Endpoint endpoint)
    {
        try
        {
            return ReadMetadata(endpoint);
        }
        catch (Exception)
        {
            return EndpointSecrets.Everything;
        }
    }

    EndpointSecrets ReadMetadata(Endpoint endpoint)
    {
        var handlers = HandlersOf(endpoint);
        var parameters = handlers.SelectMany(handler => handler.GetParameters()).ToList();
        var inputs = parameters.Where(IsFromClient).Select(InputOf).Concat(BoundPropertiesOf(endpoint)).ToList();
        var secrets = inputs.FindAll(input => input.IsSecret);
        var accepted = endpoint
            .Metadata.OfType<IAcceptsMetadata>()
            .Select(accepts => accepts.RequestType)
            .OfType<Type>()
            .ToList();

        var requestTypes = DataTypes.Within([.. inputs.Select(input => input.Type), .. accepted]);
        var responseTypes = DataTypes.Within([
            .. handlers.Select(handler => handler.ReturnType),
            .. ProducedBy(endpoint),
        ]);
        var withinSecrets = DataTypes.AllNames(DataTypes.Within(secrets.Select(secret => secret.Type)));
        string[] secretNames = [.. secrets.SelectMany(secret => secret.Names), .. withinSecrets];

        var shown = parameters.Where(ParameterMarks.IsOptedOut).SelectMany(NamesOf);
        var inRoute = (endpoint as RouteEndpoint)?.RoutePattern.Parameters.Select(parameter => parameter.Name) ?? [];
        var sensitiveInRoute = inRoute.Where(names.IsMatch).Except(shown, StringComparer.OrdinalIgnoreCase);

        var isRequestSecret = secrets.Exists(secret => secret.IsBody || accepted.Contains(secret.Type));
        var isResponseSecret = handlers.Exists(handler => ParameterMarks.IsMarked(handler.ReturnParameter));
        return new EndpointSecrets([.. secretNames, .. sensitiveInRoute, .. types.HiddenNames(requestTypes)])
        {
            BodyNames = BodyNames.Of([
                .. secretNames,
                .. types.HiddenNames(types.WithSubtypes([.. requestTypes, .. responseTypes])),
            ]),
            Request = KindOf(isRequestSecret, requestTypes),
            Response = KindOf(isResponseSecret, responseTypes),
        };
    }

    static BodyKind KindOf(bool isSecret, HashSet<Type> declared)
    {
        if (isSecret)
        {
            return BodyKind.Secret;
        }

        return declared.Count > 0 ? BodyKind.Declared : BodyKind.Undeclared;
    }

    static List<MethodInfo> HandlersOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ActionDescriptor>() switch
        {
            ControllerActionDescriptor action => [action.MethodInfo],
            CompiledPageActionDescriptor page => [.. page.HandlerMethods.Select(handler => handler.MethodInfo)],
            _ => [.. endpoint.Metadata.OfType<MethodInfo>()],
        };

    // The type of an error says nothing of what else the endpoint returns.
    static IEnumerable<Type> ProducedBy(Endpoint endpoint)
    {
        var all = endpoint
            .Metadata.OfType<IProducesResponseTypeMetadata>()
            .Select(one => (one.StatusCode, one.Type))
            .Concat(endpoint.Metadata.OfType<IApiResponseMetadataProvider>().Select(one => (one.StatusCode, one.Type)))
            .Where(one => one.Type is not null && one.Type != typeof(void))
            .ToList();
        return all.Exists(one => one.StatusCode < StatusCodes.Status300MultipleChoices)
            ? all.Select(one => one.Type!)
            : [];
    }

    static string[] NamesOf(ParameterInfo parameter) =>
        [
            parameter.Name ?? "",
            .. parameter
                .GetCustomAttributes()
                .OfType<IModelNameProvider>()
                .Select(binder => binder.Name)
                .OfType<string>(),
        ];

    // A container claims every IEnumerable<T>.
    bool IsFromClient(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        var isRegistered = services?.IsService(type) == true && type.Name != typeof(IEnumerable<>).Name;
        var attributes = parameter.GetCustomAttributes().ToList();
        var hasSource = attributes.Exists(attribute =>
            attribute is IBindingSourceMetadata and not IFromServiceMetadata
        );
        return hasSource
            || (
                !isRegistered
                && !attributes.Exists(attribute => attribute is IFromServiceMetadata or FromKeyedServicesAttribute)
            );
    }

    Input InputOf(ParameterInfo parameter)
    {
        var all = NamesOf(parameter);
        var isSecret =
            ParameterMarks.IsMarked(parameter)
            || (!ParameterMarks.IsOptedOut(parameter) && IsSecret(all, parameter.ParameterType));
        var isBody = parameter.GetCustomAttributes().Any(attribute => attribute is IFromBodyMetadata);
        return new Input(all, parameter.ParameterType, isSecret, isBody);
    }

    IEnumerable<Input> BoundPropertiesOf(Endpoint endpoint)
    {
        var bound = endpoint.Metadata.GetMetadata<ActionDescriptor>()?.BoundProperties ?? [];
        foreach (var property in bound.OfType<IPropertyInfoParameterDescriptor>().Select(one => one.PropertyInfo))
        {
            var owner = property.ReflectedType!;
            var all = TypeNames.SpellingsOf(owner, property.Name);
            var isSecret = TypeNames.Of(owner).Contains(property.Name) || IsSecret(all, property.PropertyType);
            yield return new Input(all, property.PropertyType, isSecret, IsBody: false);
        }
    }

    // The members of an object that is called "credentials" go by their own names.
    bool IsSecret(string[] spellings, Type type) =>
        type.IsAssignableTo(typeof(ISecret)) || (spellings.Any(names.IsMatch) && DataTypes.IsSimple(type));

    sealed record Input(string[] Names, Type Type, bool IsSecret, bool IsBody);
}
