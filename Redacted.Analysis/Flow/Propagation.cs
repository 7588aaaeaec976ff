using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Spreads taints forward from their sources, until nothing changes. docs/internals/analysis.md follows an example through it.
/// <code>
/// var text = "pw=" + Pw;   // The read of Pw is Exact, and the result of Concat is Content.
/// error.Detail = text;     // error is Content at the path Detail.
/// var size = text.Length;  // size is Length, which reaches no sink.
/// </code>
/// </summary>
sealed class Propagation
{
    readonly HashSet<(Value, Taint)> known = [];
    readonly Dictionary<Use, List<Taint>> taints = [];
    readonly Queue<(Value, Taint)> pending = [];
    readonly Queue<Action> actions = [];
    readonly Queue<Action> postponed = [];
    readonly Dictionary<TypeDefinition, Always> forSubtypes = [];

    public Propagation(CodeIndex code, Dispatch dispatch, ITaintProblem problem)
    {
        Index = code;
        Dispatch = dispatch;
        Problem = problem;
        Stores = new StoreFlow(this);
        Calls = new CallFlow(this);
        Library = new LibraryFlow(this);
        AccessPaths = new AccessPathFlow(this);
        Callbacks = new CallbackFlow(this);
        Choices = new ChoiceFlow(this);
    }

    public CodeIndex Index { get; }

    public Dispatch Dispatch { get; }

    public ITaintProblem Problem { get; }

    public StoreFlow Stores { get; }

    public CallFlow Calls { get; }

    public LibraryFlow Library { get; }

    public AccessPathFlow AccessPaths { get; }

    public CallbackFlow Callbacks { get; }

    public Universe Universe => Index.Universe;

    public Always Always { get; } = new(null);

    ChoiceFlow Choices { get; }

    /// <summary>
    /// The context for code of <paramref name="owner"/> that runs on an object of <paramref name="self"/>.
    /// </summary>
    public Always ContextFor(TypeDefinition self, TypeDefinition owner)
    {
        if (self == owner)
        {
            return Always;
        }

        if (!forSubtypes.TryGetValue(self, out var context))
        {
            context = new Always(self);
            forSubtypes[self] = context;
        }

        return context;
    }

    public IReadOnlyList<Taint> TaintsAt(Use use) =>
        taints.TryGetValue(use, out var found) ? found : Array.Empty<Taint>();

    public void Add(Value value, Taint taint)
    {
        var matters = taint.HasContent || Choices.MatterIn(value.Graph.Method);
        if (matters && (taint.Path?.Length ?? 0) <= AccessPath.MostSteps && known.Add((value, taint)))
        {
            pending.Enqueue((value, taint));
        }
    }

    /// <summary>
    /// Runs the action from the work list, so that a long chain of calls does not become a deep stack.
    /// </summary>
    public void Enqueue(Action action) => actions.Enqueue(action);

    public void Run()
    {
        while (pending.Count > 0 || actions.Count > 0)
        {
            if (actions.Count > 0)
            {
                actions.Dequeue()();
                continue;
            }

            var (value, taint) = pending.Dequeue();
            foreach (var use in value.Uses)
            {
                Cross(use, taint);
            }
        }
    }

    /// <summary>
    /// Runs the action if printing an object would show the secret at the path. The member there may yet turn out to be
    /// hidden itself, so the question waits for <see cref="ResumePostponed"/>.
    /// </summary>
    public void IfPrinted(AccessPath path, Action action) =>
        postponed.Enqueue(() =>
        {
            if (IsPrinted(path))
            {
                action();
            }
        });

    /// <returns>Whether there was anything to do.</returns>
    public bool ResumePostponed()
    {
        var any = postponed.Count > 0;
        while (postponed.Count > 0)
        {
            postponed.Dequeue()();
        }

        return any;
    }

    public bool IsPrinted(AccessPath? path)
    {
        for (; path is not null; path = path.Rest)
        {
            var isSettled = path.Owner is not null && Problem.IsHiddenOrOptedOut(path.Owner, path.Name);
            if (!path.IsPrinted || isSettled)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// In a buffer that holds a secret somewhere, the byte at a constant place is a header's or a reply's.
    /// </summary>
    public static bool ReadsFixedByte(Value read, Taint taint)
    {
        var isMixedBuffer = taint is { Path: null, Strength: Strength.Content };
        var hasConstantIndex = read.Operands.Count == 2 && read.Operands[1].IsConstant;
        var readsByte =
            read.Code == Code.Ldelem_U1 || TypeKinds.Unwrapped(read.Type)?.MetadataType == MetadataType.Byte;
        return isMixedBuffer && hasConstantIndex && readsByte;
    }

    /// <summary>Lets a taint on an operand act on the instruction that takes it.</summary>
    public void Cross(Use use, Taint taint)
    {
        if (!taints.TryGetValue(use, out var atUse))
        {
            atUse = [];
            taints[use] = atUse;
        }

        atUse.Add(taint);
        var user = use.User;
        if (Problem.Visit(use, taint) == Next.Stop)
        {
            return;
        }

        if (user.IsCopy)
        {
            Add(user, user.Kind == ValueKind.Assignment ? taint with { Trail = new Trail(user, taint.Trail) } : taint);
        }
        else if (user.Method is not null)
        {
            Calls.Pass(use, taint);
        }
        else if (user.Field is not null)
        {
            Stores.AccessField(use, taint);
        }
        else if (user.Code == Code.Ret)
        {
            Calls.Return(user.Graph.Method, taint);
        }
        else if (user.IsIndirectStore || user.Code == Code.Cpblk)
        {
            Stores.StoreIndirectly(use, taint);
        }
        else if (user.IsElementLoad && use.Index == 0)
        {
            Add(user, taint.AtMost(ReadsFixedByte(user, taint) ? Strength.Choice : Strength.Converted));
        }
        else if (taint.Path is null)
        {
            Compute(use, taint);
        }
    }

    /// <summary>An index chooses an item, but in a table of letters it encodes.</summary>
    static bool LooksUpLetter(Value load) =>
        load.Code == Code.Ldelem_U2 || (load.Code != Code.Ldelem_Ref && load.Operands[0].Original.Code == Code.Ldsfld);

    void Compute(Use use, Taint taint)
    {
        var user = use.User;
        if (user.IsTest)
        {
            Choices.Test(use, taint);
            return;
        }

        var limit = user.Code switch
        {
            Code.Ldlen => Strength.Length,

            Code.Newarr or Code.Localloc => Strength.Choice,

            _ when user.IsElementLoad && !LooksUpLetter(user) => Strength.Choice,
            >= Code.Conv_I1 and <= Code.Conv_U8 => Strength.Converted,
            _ => Strength.Content,
        };
        Add(user, taint.AtMost(limit));
    }
}
