using Redacted.Names;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>What is secret in the requests and responses of one endpoint.</summary>
/// <param name="inputs">
/// The names of its secret route values, query parameters, headers and form fields. Null means all.
/// </param>
sealed class EndpointSecrets(IEnumerable<string>? inputs)
{
    /// <summary>For an endpoint whose types cannot be read.</summary>
    public static readonly EndpointSecrets Everything = new(inputs: null)
    {
        BodyNames = null,
        Request = BodyKind.Secret,
        Response = BodyKind.Secret,
    };

    readonly HashSet<string>? inputs = inputs?.Select(NamePattern.Normalize).ToHashSet();

    public bool HasInputs => inputs is not { Count: 0 };

    /// <summary>Null when its types hide no member.</summary>
    public required BodyNames? BodyNames { get; init; }

    public required BodyKind Request { get; init; }

    public required BodyKind Response { get; init; }

    /// <param name="key">A name as a client may write it, such as <c>login.codes[0]</c>.</param>
    public bool IsInput(string key) =>
        inputs is null
        || key.Split('.', '[', ']').Append(key).Any(part => inputs.Contains(NamePattern.Normalize(part)));
}

enum BodyKind
{
    /// <summary>Its type is known, and so are the members to hide.</summary>
    Declared,

    /// <summary>It may be of any type.</summary>
    Undeclared,

    /// <summary>It is one secret, with no name in it to go by.</summary>
    Secret,
}
