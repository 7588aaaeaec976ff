using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Makes a source of each call that serializes an object with a hidden member within it.
/// </summary>
sealed class Serializers(SecretAnalysis analysis)
{
    readonly HashSet<(Value, TypeDefinition?, Evidence)> seeded = [];
    readonly SerializerCalls finder = new(analysis);
    Dictionary<Value, SerializedObject>? byCall;

    public IEnumerable<SerializedObject> All => byCall?.Values ?? Enumerable.Empty<SerializedObject>();

    /// <summary>The calls that are no sources, since their options redact.</summary>
    public IEnumerable<SerializedObject> Redacting => finder.Redacting;

    Universe Universe => analysis.Universe;

    public SerializedObject? At(Value call) => byCall?.GetValueOrDefault(call);

    /// <returns>Whether there is a new source.</returns>
    public bool Seed()
    {
        byCall ??= finder.FindAll();
        var before = seeded.Count;
        foreach (var calls in byCall.Values.GroupBy(serialized => serialized.Library))
        {
            var contents = new HiddenContents(analysis, calls.Key);
            var chosen = new HiddenContents(analysis, calls.Key, withChosen: true);
            foreach (var serialized in calls)
            {
                var type = serialized.Use.Value.ObjectType;
                serialized.MayHide = contents.IsOpen(type) || chosen.FirstIn(type) is not null;
                Seed(serialized, contents);
            }
        }

        return seeded.Count > before;
    }

    void Seed(SerializedObject serialized, HiddenContents contents)
    {
        var use = serialized.Use;
        var owner = use.User.Graph.Owner;
        var isSelf = use.Value.IsSelf;

        // On "this", each subtype is asked apart, since what only one of them hides is no secret in the others.
        IEnumerable<TypeReference?> others = isSelf
            ? Universe.Hierarchy.DescendantsOf(owner)
            : TypesHeldBy(serialized, contents);
        foreach (var type in others.Prepend(use.Value.ObjectType))
        {
            var self = isSelf ? Universe.Resolve(type) : null;
            if (contents.FirstIn(type, withSubtypes: !isSelf) is not { } hidden)
            {
                continue;
            }

            serialized.IsKnownToHide = true;
            if (serialized.IsWhole && seeded.Add((use.User, self, hidden.Evidence)))
            {
                var context = self is null ? analysis.Solver.Always : analysis.Solver.ContextFor(self, owner);
                Write(
                    use,
                    new Taint(context, hidden with { IsSerialized = true, IsCompound = false }, Strength.Content)
                );
            }

            if (self == owner)
            {
                return;
            }
        }
    }

    /// <summary>The text is the result, or goes to a stream or a writer that the call is given.</summary>
    void Write(Use serialized, Taint taint)
    {
        var call = serialized.User;
        var solver = analysis.Solver;
        solver.AddAsFits(call, taint.Through(call));
        solver.Transfers.ApplyAll(solver.Dispatch.Library.SummaryOf(call.Method!), serialized, taint);
    }

    // A wrapper's callers are serializer calls of their own. A guess is not seen to be in an object of unknown type.
    IEnumerable<TypeReference?> TypesHeldBy(SerializedObject serialized, HiddenContents contents) =>
        serialized.IsInWrapper || !analysis.Marks.HasDeclaredAny
            ? []
            : new OpenValues(analysis.Solver.Dispatch, contents).TypesIn(serialized.Use.Value);
}
