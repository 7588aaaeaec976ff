using Redacted.Analysis.Flow;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>Gives the summary of a method whose code is not followed: from its row, or else from its signature.</summary>
sealed class Library(Universe universe) : ILibrary
{
    /// <summary>Serializers that go by no conventional name.</summary>
    static readonly Table<bool> OtherSerializers = new()
    {
        { "System.Net.Http.Json: JsonContent", "Create", true },
        { "System.Reflection: PropertyInfo FieldInfo", "GetValue", true },
        { "Google.Protobuf: JsonFormatter", "ToDiagnosticString Format", true },
    };

    readonly Dictionary<MethodReference, List<Transfer>> summaries = [];
    readonly TypeArguments typeArguments = new(universe);
    readonly MemberSteps steps = new(universe);

    /// <summary>Whether the method reads every member of an object that it is given.</summary>
    public static bool IsSerializer(MethodReference method) =>
        Conventions.Serializers.Contains(method.Name) || OtherSerializers.Find(method);

    public static bool MayBeSerializer(string name) =>
        Conventions.Serializers.Contains(name) || OtherSerializers.HasName(name);

    public IReadOnlyList<Transfer> SummaryOf(MethodReference method) => summaries.GetOrAdd(method, Summarize);

    public Step.Member StepTo(TypeReference type, string member) => steps.To(type, member);

    // A delegate hands its arguments to its code, and gives back what that returns or fills in.
    static List<Transfer> OfDelegate(Signature invoke)
    {
        var self = Place.Argument(0);
        var transfers = new List<Transfer> { new(self.Then(new Step.Returned()), Place.Result, Strength.Exact) };
        foreach (var parameter in invoke.Parameters)
        {
            var position = parameter.Index - 1;
            transfers.Add(new(parameter.Place, new Place(new Slot.Callback(0, position)), Strength.Exact));
            transfers.Add(new(self.Then(new Step.Filled(position)), parameter.Place, Strength.Exact));
        }

        return transfers;
    }

    // The handler of an interpolation may write into a builder or a span that it was made with.
    static List<Transfer> OfInterpolation(Signature method) =>
        new Notation(method).Read(method.IsConstructor ? "texts > this view" : "* > this mix; this > result convert");

    List<Transfer> Summarize(MethodReference method)
    {
        var type = method.DeclaringType;
        var signature = new Signature(method, universe);
        if (KnownMethods.Summaries.Find(type, method.Name, universe) is { } row)
        {
            return new Notation(signature).Read(row);
        }

        if (universe.Kinds.IsDelegate(type))
        {
            return method.Name == nameof(Action.Invoke) ? OfDelegate(signature) : [];
        }

        return
            universe.Kinds.IsInterpolation(type)
            && (signature.IsConstructor || signature.OutcomeKind != TypeKind.Scalar)
            ? OfInterpolation(signature)
            : new Assumptions(signature, typeArguments.Of(signature), steps).Summary();
    }
}
