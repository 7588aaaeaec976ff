using System.Runtime.CompilerServices;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// Narrows a view to what a serializer would write of the object. A view holds its values as <c>object</c>, and without
/// the attributes of its members. So a <c>Patient</c> in a property of type <c>IPerson</c> would gain its
/// <c>Diagnosis</c>.
/// </summary>
static class SerializerView
{
    static readonly ConditionalWeakTable<Type, Dictionary<string, (string Name, Type Type)>> Written = [];

    /// <summary>The type whose members a serializer writes, where a value of this shape has that declared type.</summary>
    public static Type ContractOf(Shape shape, Type? declared)
    {
        var isOpen = declared is null || declared == typeof(object) || declared.IsValueType;
        return isOpen || SerializerAttributes.ListsDerivedType(declared!, shape.Type) ? shape.Type : declared!;
    }

    public static IEnumerable<Entry> EntriesOf(Type contract, IEnumerable<Field> fields, Translator translator)
    {
        var written = Written.GetValue(contract, MembersOf);
        foreach (var field in fields)
        {
            if (written.TryGetValue(field.Member!.Name, out var member))
            {
                var name = translator.Reader.Form == Form.Entries ? member.Name : field.Member.Name;
                yield return new Entry(name, () => translator.ValueOf(field, member.Type), field);
            }
        }
    }

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "A member that is not found is left out."
    )]
    static Dictionary<string, (string Name, Type Type)> MembersOf(Type contract)
    {
        if (Storage.Levels(contract).Any(SerializerAttributes.HasConverter) || SerializerHooks.DecideAllOf(contract))
        {
            return [];
        }

        Type[] types = contract.IsInterface ? [contract, .. contract.GetInterfaces()] : [contract];
        return types
            .SelectMany(type => Shape.Of(type).Members)
            .DistinctBy(member => member.Name)
            .Where(member => !IsKeptBack(member.Info!))
            .ToDictionary(
                member => member.Name,
                member => (SerializerAttributes.JsonNameOf(member.Info!), member.Type)
            );
    }

    static bool IsKeptBack(System.Reflection.MemberInfo member) =>
        SerializerAttributes.IsIgnored(member)
        || SerializerAttributes.HasConverter(member)
        || SerializerAttributes.IsUnlisted(member)
        || SerializerHooks.Decide(member);
}
