using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Chooses where the masks for one printed operand go. It moves them back towards the secret for as long as nothing
/// else in the program can see that, so that as little as possible is masked.
/// <code>
/// var line = $"{name} {pin}"; log.LogInformation(line);              // The mask goes in at {pin}.
/// var line = $"{name} {pin}"; log.LogInformation(line); Send(line);  // It takes the place of the log's argument.
/// </code>
/// </summary>
sealed class MaskPlacement(
    SecretAnalysis analysis,
    TypePlans types,
    Exclusivity exclusivity,
    Func<Use, IEnumerable<Taint>> taintsAt
)
{
    const int MostDepth = 200;

    readonly HashSet<Value> inProgress = [];
    readonly HashSet<Value> mustMaskWhole = [];
    readonly Dictionary<Value, List<Edit>> editsOfParts = [];

    Universe Universe => analysis.Universe;

    Composition Composition => exclusivity.Composition;

    /// <returns>Null when no mask fits.</returns>
    public List<Edit>? Mask(Use use) => MaskLambda(use) ?? MaskParts(use) ?? MaskWhole(use);

    /// <summary>Has a serializer write the other members, and masks for the hidden ones.</summary>
    public static Edit MaskSerialized(SerializedObject serialized, Universe universe, bool isForLog)
    {
        var call = serialized.Use.User;
        if (isForLog && RedactOptionsOf(call, universe) is { } edit)
        {
            return edit;
        }

        return new SerializeCopy(
            call.Graph.Method,
            call.Instruction!,
            serialized.Use.Position,
            serialized.Use.ParameterType,
            serialized.IsKnownToHide,
            serialized.Library
        );
    }

    /// <returns>Null unless the call gives options to System.Text.Json, and the runtime is referenced.</returns>
    public static Edit? RedactOptionsOf(Value call, Universe universe)
    {
        var options = call
            .Inputs.Where(input =>
                input.Position >= 0 && input.ParameterType.Is("System.Text.Json", "JsonSerializerOptions")
            )
            .ToList();
        var isDirect = call.Method!.DeclaringType.Is("System.Text.Json", "JsonSerializer") && options.Count == 1;
        return isDirect && HasRuntime(universe)
            ? new RedactOptions(call.Graph.Method, call.Instruction!, options[0].Position)
            : null;
    }

    static bool HasRuntime(Universe universe)
    {
        var runtime = universe.Find(new AssemblyNameReference("Redacted.Runtime", null));
        return runtime?.MainModule.GetType("Redacted.CompilerServices.LoggedJson") is not null;
    }

    /// <summary>A delegate that gives a log its message gets the masks in what it returns.</summary>
    List<Edit>? MaskLambda(Use use)
    {
        if (Composition.LambdaBehind(use.Value) is not { } lambda)
        {
            return null;
        }

        var returned = analysis
            .Index.GraphOf(lambda)
            .Returns.SelectMany(exit => exit.Inputs)
            .Where(result => taintsAt(result).Any())
            .ToList();
        var isOnlyLogged = exclusivity.IsOnlyPrinted(
            use.Value.Originals().First(origin => origin.DelegateTarget is not null),
            staysNonNull: true
        );
        return returned.Count > 0 && isOnlyLogged ? Edit.AllOrNone(returned.Select(Mask)) : null;
    }

    public List<Edit>? MaskWhole(Use use)
    {
        if (!taintsAt(use).Any())
        {
            return null;
        }

        if (use.User.Kind == ValueKind.Merge)
        {
            return use.User.Variable is null ? MaskBranchResult(use) : MaskAssignment(use.Value);
        }

        var fit = Operands.FitOf(use, Universe);
        if (fit == Fit.None)
        {
            return null;
        }

        var user = use.User;
        var position = user.Method is null ? -1 : use.Position;
        return
        [
            new MaskOperand(
                user.Graph.Method,
                user.Instruction!,
                position,
                Operands.TypeOf(use)!,
                fit,
                TreatmentAt(use)
            ),
        ];
    }

    // condition ? "***" : name
    List<Edit>? MaskBranchResult(Use use) =>
        use.Value is { Uses.Count: 1, Instruction: { } producer, Type.MetadataType: MetadataType.String }
            ? [new MaskResult(use.User.Graph.Method, producer, TreatmentAt(use))]
            : null;

    // The variable may be read again before the branches meet, so this one assignment must be exclusive too.
    List<Edit>? MaskAssignment(Value assignment) =>
        assignment is { Kind: ValueKind.Assignment, Operands.Count: 1 }
        && exclusivity.IsOnlyPrinted(assignment, staysNonNull: false)
            ? MaskWhole(new Use(assignment, 0))
            : null;

    /// <returns>Null when the value must be masked whole, and no edits when it needs none of its own.</returns>
    List<Edit>? MaskParts(Use use)
    {
        var whole = Composition.ObjectOf(use.Value);

        // In a loop, the parts that are being looked at already cover this one.
        if (inProgress.Contains(whole))
        {
            return [];
        }

        if (mustMaskWhole.Contains(whole) || inProgress.Count > MostDepth)
        {
            return null;
        }

        if (editsOfParts.TryGetValue(whole, out var known))
        {
            return known;
        }

        inProgress.Add(whole);
        var edits = TryMaskEachPart(whole, [.. taintsAt(use)]);
        inProgress.Remove(whole);
        if (edits is null)
        {
            mustMaskWhole.Add(whole);
        }

        // What was worked out on the way may have counted on this value's parts, so it holds only while they do.
        if (edits is null || inProgress.Count == 0)
        {
            editsOfParts.Clear();
        }
        else
        {
            editsOfParts[whole] = edits;
        }

        return edits;
    }

    /// <summary>
    /// That is safe when only print can see the value, and every secret in it came in by a part that gets a mask.
    /// </summary>
    List<Edit>? TryMaskEachPart(Value whole, List<Taint> taints)
    {
        if (!exclusivity.IsOnlyPrinted(whole, staysNonNull: whole.Kind != ValueKind.Merge))
        {
            return null;
        }

        if (
            analysis.Serializers.At(whole) is { CanCopy: true } serialized
            && taints.TrueForAll(taint => taint.Source!.IsSerialized)
        )
        {
            return [MaskSerialized(serialized, Universe, isForLog: true)];
        }

        var parts = PartsOf(whole).Where(part => taintsAt(part).Any()).ToList();
        var explained = parts
            .SelectMany(taintsAt)
            .SelectMany(taint => new[] { taint.Source, analysis.Coarser(taint.Source!) })
            .ToList();
        var partsCoverEveryTaint = taints.TrueForAll(taint => explained.Contains(taint.Source));
        return partsCoverEveryTaint && parts.TrueForAll(CanStandAlone) ? Edit.AllOrNone(parts.Select(Mask)) : null;
    }

    bool CanStandAlone(Use part)
    {
        // One mask for each letter would show the length.
        var isLetter =
            part.Value.Type?.MetadataType == MetadataType.Char
            && taintsAt(part).Any(taint => taint.Strength < Strength.Exact);
        return !isLetter && (part.User.Kind == ValueKind.Merge || Composition.IsPart(part));
    }

    /// <summary>Everything that goes into a value. An argument or a field has no parts that can be seen here.</summary>
    IEnumerable<Use> PartsOf(Value whole)
    {
        if (whole.Kind == ValueKind.Merge)
        {
            // With "?.", a secret that is not set would show as such.
            var isNullConditional =
                whole.Variable is null && whole.Operands.Exists(operand => operand.Code == Code.Ldnull);
            return isNullConditional ? [] : whole.Inputs;
        }

        var operands = whole.Method is null ? [] : whole.Inputs;
        return Composition.IsNew(whole) ? operands.Concat(Composition.AdditionsTo(whole)).Distinct() : operands;
    }

    /// <summary>
    /// The mark's own options where the operand is the member's very value, and otherwise its plain mask.
    /// </summary>
    Treatment TreatmentAt(Use use)
    {
        var taints = taintsAt(use).ToList();
        var treatments = taints.Select(TreatmentOf).Distinct().ToList();
        var plain = new Treatment(treatments[0].Mask);
        if (treatments.Count > 1 || treatments[0].IsOmitted)
        {
            return plain;
        }

        var isExact = taints.TrueForAll(taint => taint is { Strength: Strength.Exact, Path: null });
        return isExact || IsTextOfExact(use.Value, treatments[0]) ? treatments[0] : plain;
    }

    Treatment TreatmentOf(Taint taint) =>
        (taint.Source!.Type is { } type ? types.Of(type).TreatmentOf(taint.Source.Member) : null)
        ?? taint.Source.Treatment;

    bool IsReadOfExactString(Value read) =>
        read.Type?.MetadataType == MetadataType.String
        && MemberAccess.ReadBy(read) is not null
        && read.Uses.SelectMany(taintsAt).Any(taint => taint.Strength == Strength.Exact);

    // Concatenation calls ToString() first. That text has the ends of the value, but only some types have its
    // fingerprint.
    bool IsTextOfExact(Value value, Treatment treatment)
    {
        var call = Composition.ObjectOf(value);
        if (call is not { Method.Name: "ToString" or "op_Implicit", Operands.Count: 1 })
        {
            return value != call && IsReadOfExactString(call);
        }

        var type = TypeKinds.Unwrapped(call.Operands[0].ObjectType);
        var hasSameFingerprint = type?.Name is "String" or "Int32" or "Int64" or "Guid";
        var isExact = taintsAt(new Use(call, 0)).All(taint => taint is { Strength: Strength.Exact, Path: null });
        return isExact && (hasSameFingerprint || (type is { IsValueType: true } && !treatment.Hash));
    }
}
