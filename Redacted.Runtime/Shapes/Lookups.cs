using System.Reflection;

namespace Redacted.Shapes;

/// <summary>Calls that fetch a value by a literal key, such as <c>config["Smtp:Password"]</c>.</summary>
static class Lookups
{
    static readonly string[] Verbs = ["get_Item", "Get", "TryGet", "Find", "Read"];

    /// <summary>The names that the fetched value goes by. There are none if the call is no look-up.</summary>
    /// <param name="method">What is called.</param>
    /// <param name="literals">The strings that were loaded before the call. The last ones are its arguments.</param>
    public static IEnumerable<string> NamesIn(MethodInfo method, string[] literals)
    {
        if (literals.Length == 0 || !Fetches(method))
        {
            return [];
        }

        var count = method.GetParameters().Count(parameter => parameter.ParameterType.IsAssignableFrom(typeof(string)));
        var keys = literals.TakeLast(count).Where(literal => !literal.Contains(' ')).ToList();

        // In GetConnectionString("Main") it is the method that says what the value is.
        return keys.Count == 0 ? [] : keys.Append(method.Name);
    }

    static bool Fetches(MethodInfo method)
    {
        // What is fetched from resources by the key "Password" is a label.
        var owner = method.DeclaringType!.Name;
        var givesLabel = owner is "ResourceManager" || owner.Contains("Localizer", StringComparison.Ordinal);
        return !givesLabel && Array.Exists(Verbs, verb => method.Name.StartsWith(verb, StringComparison.Ordinal));
    }
}
