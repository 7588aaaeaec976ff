using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Follows the text of masked <c>ToString</c> methods, and reports where the program uses it as data. With
/// <c>cache[query.ToString()]</c>, two queries that differ only in a hidden member would share an entry.
/// </summary>
sealed class MaskedTextAnalysis : ITaintProblem
{
    static readonly string[] TextMakers =
    [
        "ToString",
        "AppendFormatted",
        "Concat",
        "Format",
        "Append",
        "AppendFormat",
        "Join",
    ];

    /// <summary>A wrong answer from one of these spoils every use of the type.</summary>
    static readonly HashSet<string> Identity =
    [
        "Equals",
        "GetHashCode",
        "CompareTo",
        "op_Equality",
        "op_Inequality",
        "op_LessThan",
        "op_GreaterThan",
        "op_LessThanOrEqual",
        "op_GreaterThanOrEqual",
        "op_Implicit",
        "op_Explicit",
    ];

    readonly SecretAnalysis secrets;
    readonly MaskedTypes masked;
    readonly Propagation flow;
    readonly List<Diagnostic> diagnostics;
    readonly Dictionary<TypeDefinition, Source> sources = [];
    readonly Dictionary<Use, string> misuses = [];
    readonly HashSet<(TypeDefinition, string, Source?)> members = [];
    readonly HashSet<MethodDefinition> refused = [];
    readonly HashSet<(MethodDefinition, int?)> warnedLines = [];

    public MaskedTextAnalysis(SecretAnalysis secrets, MaskedTypes masked, List<Diagnostic> diagnostics)
    {
        this.secrets = secrets;
        this.masked = masked;
        this.diagnostics = diagnostics;
        flow = new Propagation(secrets.Index, secrets.Flow.Dispatch, this);
    }

    Universe Universe => secrets.Universe;

    public void Run()
    {
        var methods = TextMakers.SelectMany(secrets.Index.Of).Select(mention => mention.Method).Distinct();
        foreach (
            var method in methods
                .Where(method => method.Module == Universe.Module && MentionsMaskedType(method))
                .ToList()
        )
        {
            Seed(secrets.Index.GraphOf(method));
        }

        do
        {
            flow.Run();
        } while (flow.ResumePostponed());

        var hits = flow.Calls.Sinks.Where(hit =>
            hit.Call.Graph.Method.Module == Universe.Module && !secrets.IsReviewed(hit.Call.Graph.Method)
        );

        foreach (var hit in hits.Where(IsMisuse))
        {
            var method = secrets.Index.UserMethodOf(hit.Call.Graph.Method);
            if (IsIdentityOf(hit.Taint.Source!.Type, method))
            {
                Refuse(method, hit.Taint.Source.Type);
            }
            else
            {
                Warn(hit);
            }
        }
    }

    public Next Visit(Use use, Taint taint)
    {
        if (use.User.Method is not { } method || use.User.DelegateTarget is not null || !taint.HasContent)
        {
            return Next.Continue;
        }

        if (secrets.Sinks.KindOf(use.User) != SinkKind.None)
        {
            return Next.Stop;
        }

        var isFollowed = flow.Dispatch.TargetsOf(use.User).Count > 0 && !DataSinks.IsConnectionString(use, Universe);
        var isText = taint.Path is null || taint.Path.IsResult;
        if (isFollowed || !isText || MisuseOf(use, method, taint) is not { } misuse)
        {
            return Next.Continue;
        }

        misuses[use] = misuse;
        flow.Calls.ReachSink(use, taint);
        return DataSinks.Compares(method) ? Next.Continue : Next.Stop;
    }

    public Next Visit(Exit exit)
    {
        if (exit.Kind == ExitKind.Result && IsIdentityOf(exit.Taint.Source!.Type, exit.Method))
        {
            Refuse(exit.Method, exit.Taint.Source.Type);
            return Next.Stop;
        }

        // The text of another printing method is followed from where that is called, if its type masks.
        return exit.Taint.HasContent && !PrintingMethods.Includes(exit.Method) ? Next.Continue : Next.Stop;
    }

    public bool IsHiddenOrOptedOut(TypeDefinition type, string member) => false;

    public void ReachOwnMember(TypeDefinition type, string member, Taint taint)
    {
        if (taint is { HasContent: true, Path: null } && members.Add((type, member, taint.Source)))
        {
            foreach (var (read, _) in secrets.Reads.Of(type, member, _ => false))
            {
                flow.Add(read, (taint with { Context = flow.Always }).Through(read));
            }
        }
    }

    public void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where)
    {
        // Text in one object says nothing of the others, and is followed with that object.
    }

    /// <summary>Whether the method is the type's own equality, hash, comparison or conversion.</summary>
    bool IsIdentityOf(TypeDefinition type, MethodDefinition method) =>
        Identity.Contains(CompilerNames.ShortName(method.Name))
        && Universe.Hierarchy.AreRelated(method.DeclaringType, type);

    void Refuse(MethodDefinition method, TypeDefinition type)
    {
        var isNew = refused.Add(method);
        if (isNew && method.Module == Universe.Module && !secrets.IsReviewed(method))
        {
            diagnostics.Add(Catalog.MaskedTextInIdentity(method, type));
        }
    }

    void Warn(SinkHit hit)
    {
        var location = SourceLocator.Of(hit.Call.Graph.Method, hit.Call.Instruction);
        var isNew = warnedLines.Add((hit.Call.Graph.Method, location?.StartLine));
        if (isNew)
        {
            var call = hit.Sink.User;
            var misuse =
                DataSinks.Compares(call.Method!) && ComparesMaskedTexts(call)
                    ? "is compared with other masked text"
                    : misuses[hit.Sink];
            diagnostics.Add(
                Catalog.MaskedTextAsData(
                    hit.Taint.Source!.Type,
                    misuse,
                    Chain.To(hit.Taint, Chain.NameOf(call.Method!)),
                    location
                )
            );
        }
    }

    string? MisuseOf(Use use, MethodReference method, Taint taint)
    {
        if (DataSinks.Compares(method))
        {
            return "is compared with a value that is no constant";
        }

        var isOwnType = taint.Source is { } source && Universe.Hierarchy.AreRelated(use.User.Graph.Owner, source.Type);
        var encodes =
            DataSinks.Encodes(method)
            && use.Position >= 0
            && isOwnType
            && !secrets.Printing.IsIn(use.User.Graph.Method);
        return encodes ? "is encoded by its own type" : DataSinks.UseOf(use, Universe);
    }

    // A test compares the text with a constant, or with one that it puts together, and that is no mistake.
    bool IsMisuse(SinkHit hit)
    {
        var call = hit.Sink.User;
        return !DataSinks.Compares(call.Method!) || ComparesMaskedTexts(call) || ComparesWithInput(hit.Sink);
    }

    bool ComparesMaskedTexts(Value call) =>
        call.Inputs.Count(input => flow.TaintsAt(input).Any(taint => taint.HasContent)) > 1;

    // With key.ToString() == given, the mask would pass for the key. In a test, what is given is the expected text.
    bool ComparesWithInput(Use text) =>
        !TestFrameworks.AreUsedBy(Universe.Module)
        && text.User.Method!.DeclaringType.Name is "String" or "StringValues"
        && text.User.Inputs.Any(other =>
            other != text && !other.ParameterType.Is("System", "StringComparison") && IsInput(other.Value.Original)
        );

    static bool IsInput(Value value) =>
        value.Kind is ValueKind.Argument or ValueKind.Hoisted
        || value.Method?.Name is "get_Item" or "op_Implicit"
        || MemberAccess.ReadBy(value)?.Receiver is not null;

    void Seed(ValueGraph graph)
    {
        foreach (var use in graph.Values.SelectMany(value => value.Inputs))
        {
            var callsToString = use.Index == 0 && use.User.Method is { Name: "ToString" };
            if (
                (callsToString || (use.User.Code != Code.Newobj && TextBuilders.TakesAsText(use)))
                && masked.MaskingTypeOf(use.Value.ObjectType) is { } type
                && !IsBaseCall(use)
            )
            {
                var taint = new Taint(flow.Always, SourceOf(type), Strength.Content);
                if (callsToString)
                {
                    flow.Add(use.User, taint);
                }
                else if (!use.User.IsIndirectStore || FeedsFormat(use.User.Operands[0]))
                {
                    flow.Cross(use, taint);
                }
            }
        }
    }

    static bool IsBaseCall(Use use) =>
        use.User.Code == Code.Call && use.User.Method!.DeclaringType.Is("System", "Object");

    // An array of objects becomes text only when it holds the arguments of a call such as string.Format.
    static bool FeedsFormat(Value array) =>
        array.Original.Code != Code.Newarr
        || array.Original.Uses.Exists(use => use.User.Method is { } method && TextMakers.Contains(method.Name));

    Source SourceOf(TypeDefinition type)
    {
        if (!sources.TryGetValue(type, out var source))
        {
            source = new Source(type, "ToString", CompilerNames.Spell(type, "ToString"), new Treatment(""));
            sources[type] = source;
        }

        return source;
    }

    /// <summary>
    /// Spares most methods a graph: a value of a masked type has to come from somewhere that names the type.
    /// </summary>
    bool MentionsMaskedType(MethodDefinition method)
    {
        var declared = method
            .Parameters.Select(parameter => parameter.ParameterType)
            .Append(CompilerNames.OwnerOf(method));
        var produced = method.Body.Instructions.Select(instruction =>
            instruction.Operand switch
            {
                FieldReference field => Generics.TypeOf(field),
                MethodReference { Name: ".ctor" } constructor => constructor.DeclaringType,
                MethodReference called => Generics.ResultOf(called),
                _ => instruction.Operand as TypeReference,
            }
        );
        return declared
            .Concat(produced)
            .Any(type => masked.MaskingTypeOf(type is ArrayType array ? array.ElementType : type) is not null);
    }
}
