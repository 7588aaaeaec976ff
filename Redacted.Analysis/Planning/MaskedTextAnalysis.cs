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
    readonly Solver solver;
    readonly Plan plan;
    readonly List<Hit> hits = [];
    readonly Dictionary<Use, string> misuses = [];
    readonly HashSet<(TypeDefinition, string, Source?)> members = [];
    readonly HashSet<MethodDefinition> refused = [];
    readonly HashSet<(MethodDefinition, int?)> warnedLines = [];

    public MaskedTextAnalysis(SecretAnalysis secrets, MaskedTypes masked, Plan plan)
    {
        this.secrets = secrets;
        this.masked = masked;
        this.plan = plan;
        solver = new Solver(secrets.Solver.Dispatch, this);
    }

    Universe Universe => secrets.Universe;

    public void Run()
    {
        Seed();
        do
        {
            solver.Run();
        } while (solver.Postponed.Resume());

        // Each caller is judged by itself, since it may be the type's own equality.
        var routes = new Routes(hits.Where(hit => IsMisuse(hit.Sink)), secrets.IsReviewed);
        var direct = routes.HitsIn(null).Select(hit => new Route(hit.Sink.User, hit.Sink, hit.Taint));
        var below = routes
            .EntriesIn(null)
            .SelectMany(entry => routes.Below(entry.Call, entry.Taint.Through(entry.Call), entry.Summary, []));
        foreach (var route in direct.Concat(below).Where(route => IsOursToJudge(route.Call.Graph.Method)))
        {
            var method = secrets.Index.UserMethodOf(route.Call.Graph.Method);
            if (IsIdentityOf(route.Taint.Source!.Type!, method))
            {
                Refuse(method, route.Taint.Source.Type!);
            }
            else
            {
                Warn(route);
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

        var isFollowed = solver.Dispatch.TargetsOf(use.User).Count > 0 && !DataSinks.IsConnectionString(use, Universe);
        var isText = taint.Path is null || taint.Path.First is Step.Returned;
        if (isFollowed || !isText || MisuseOf(use, method, taint) is not { } misuse)
        {
            return Next.Continue;
        }

        misuses[use] = misuse;
        if (use.User.MayFollow(taint.Since))
        {
            hits.Add(new Hit(use, taint));
        }

        return DataSinks.Compares(method) || misuse == DataSinks.Stored ? Next.Continue : Next.Stop;
    }

    public Next Visit(Exit exit)
    {
        if (exit.Slot is Flow.Slot.Result && IsIdentityOf(exit.Taint.Source!.Type!, exit.Method))
        {
            Refuse(exit.Method, exit.Taint.Source.Type!);
            return Next.Stop;
        }

        // The text of another printing method is followed from where that is called, if its type masks.
        return exit.Taint.HasContent && !PrintingMethods.Includes(exit.Method) ? Next.Continue : Next.Stop;
    }

    public Source Coarser(Source source) => source;

    public bool Absorbs(TypeDefinition type, string member, Evidence evidence) => false;

    public bool Shows(TypeDefinition type, string member) => true;

    public void ReachOwnMember(TypeDefinition type, string member, Taint taint)
    {
        if (taint is { HasContent: true, Path: null } && members.Add((type, member, taint.Source)))
        {
            foreach (var (read, _) in secrets.Reads.Of(type, member, _ => false))
            {
                solver.Add(read, (taint with { Context = solver.Always }).Through(read));
            }
        }
    }

    public void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where)
    {
        // Text in one object says nothing of the others, and is followed with that object.
    }

    public void ReachEveryObject(TypeDefinition type, string member, Taint taint)
    {
        // A warning rests on a flow that its message can show, and this one is only possible.
    }

    /// <summary>Whether the method is the type's own equality, hash, comparison or conversion.</summary>
    bool IsIdentityOf(TypeDefinition type, MethodDefinition method) =>
        Identity.Contains(CompilerNames.ShortName(method.Name))
        && Universe.Hierarchy.AreRelated(method.DeclaringType, type);

    bool IsOursToJudge(MethodDefinition method) => method.Module == Universe.Module && !secrets.IsReviewed(method);

    bool IsGuess(TypeDefinition type) => masked.MasksOf(type).TrueForAll(mask => mask.IsGuess);

    /// <summary>A guess gives way to the program. Another project's masks are there already.</summary>
    /// <returns>Whether the masks can all be left out.</returns>
    bool TryKeep(TypeDefinition type, string misuse, SequencePoint? location)
    {
        var masks = masked.MasksOf(type);
        var canKeep = IsGuess(type) && masks.TrueForAll(mask => mask.In.Module == Universe.Module);
        if (canKeep)
        {
            var holder = masks[0].In;
            var member = plan.Types.Find(planned => planned.Type == holder)?.Hidden.Keys.FirstOrDefault();
            var warning = Catalog.KeptAsData(
                type,
                member is null ? "a member" : CompilerNames.Spell(holder, member),
                misuse,
                location
            );
            masks.ForEach(mask => plan.Keep(mask.In, warning));
        }

        return canKeep;
    }

    void Refuse(MethodDefinition method, TypeDefinition type)
    {
        var isNew = refused.Add(method);
        var misuse = $"decides the result of {method.Name}";
        if (!isNew || !IsOursToJudge(method) || TryKeep(type, misuse, SourceLocator.Of(method)))
        {
            return;
        }

        plan.Diagnostics.Add(
            IsGuess(type)
                ? Catalog.MaskedTextAsData(type, misuse, $"ToString → {method.Name}", SourceLocator.Of(method))
                : Catalog.MaskedTextInIdentity(method, type)
        );
    }

    void Warn(Route route)
    {
        var type = route.Taint.Source!.Type!;
        var call = route.Sink.User;
        var misuse =
            DataSinks.Compares(call.Method!) && ComparesMaskedTexts(call)
                ? "is compared with other masked text"
                : misuses[route.Sink];
        if (misuse == DataSinks.Stored && !MayBeReadBack(type))
        {
            return;
        }

        var location = SourceLocator.Of(route.Call.Graph.Method, route.Call.Instruction);
        if (!TryKeep(type, misuse, location) && warnedLines.Add((route.Call.Graph.Method, location?.StartLine)))
        {
            plan.Diagnostics.Add(
                Catalog.MaskedTextAsData(type, misuse, Chain.To(route.Taint, Chain.NameOf(call.Method!)), location)
            );
        }
    }

    /// <summary>
    /// A file may be a log. Whoever has declared a secret means it to stay out of one, unless the text is nothing else.
    /// A guess must leave every hand-written text alone, since that may be the file's format.
    /// </summary>
    bool MayBeReadBack(TypeDefinition type) => IsGuess(type) ? !masked.PrintsAsRecord(type) : masked.IsConversion(type);

    string? MisuseOf(Use use, MethodReference method, Taint taint)
    {
        if (DataSinks.Compares(method))
        {
            return "is compared with a value that is no constant";
        }

        var isOwnType = taint.Source is { } source && Universe.Hierarchy.AreRelated(use.User.Graph.Owner, source.Type!);
        var encodes =
            DataSinks.Encodes(method, Universe)
            && use.Position >= 0
            && isOwnType
            && !secrets.Printing.IsIn(use.User.Graph.Method);
        return encodes ? "is encoded by its own type" : DataSinks.UseOf(use, Universe);
    }

    // A test compares the text with a constant, or with one that it puts together, and that is no mistake.
    bool IsMisuse(Use sink) =>
        !DataSinks.Compares(sink.User.Method!) || ComparesMaskedTexts(sink.User) || ComparesWithInput(sink);

    bool ComparesMaskedTexts(Value call) =>
        call.Inputs.Count(input => solver.TaintsAt(input).Any(taint => taint.HasContent)) > 1;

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

    // The text is followed as far as a declared secret would be, since a use as data must not be missed.
    void Seed()
    {
        var methods = Composers
            .TextMakerNames.SelectMany(secrets.Index.Of)
            .Select(mention => mention.Method)
            .Distinct();
        var texts = new ObjectTexts(secrets, masked.MaskingTypeOf).WithHelpersIn(
            methods.Where(method => method.Module == Universe.Module)
        );
        foreach (
            var (use, type) in texts.Where(text =>
                !text.Use.User.IsIndirectStore || FeedsFormat(text.Use.User.Operands[0])
            )
        )
        {
            var source = new Source(
                CompilerNames.Spell(type, "ToString"),
                "ToString",
                new Treatment(""),
                Evidence.Declared
            )
            {
                Type = type,
            };
            ObjectTexts.Seed(solver, use, new Taint(solver.Always, source, Strength.Content));
        }
    }

    // An array of objects becomes text only when it holds the arguments of a call such as string.Format.
    static bool FeedsFormat(Value array) =>
        array.Original.Code != Code.Newarr
        || array.Original.Uses.Exists(use =>
            use.User.Method is { } method && Composers.TextMakerNames.Contains(method.Name)
        );
}
