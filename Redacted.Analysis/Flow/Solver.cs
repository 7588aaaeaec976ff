using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Spreads taints forward from their sources, until nothing changes. It knows no library, and no type's or member's
/// name. docs/internals/analysis.md follows an example through it.
/// <code>
/// var text = "pw=" + Pw;   // The read of Pw is Exact, and the result of Concat is Content.
/// error.Detail = text;     // error is Content at the path Detail.
/// var size = text.Length;  // size is Length, which reaches no sink.
/// </code>
/// </summary>
sealed class Solver
{
    readonly Dictionary<Value, HashSet<Taint>> known = [];
    readonly Dictionary<Use, HashSet<Taint>> atUses = [];
    readonly Queue<Action> work = [];
    readonly Dictionary<TypeDefinition, Always> forSubtypes = [];

    public Solver(Dispatch dispatch, ITaintProblem problem)
    {
        Dispatch = dispatch;
        Problem = problem;
        Calls = new Calls(this);
        Exits = new Exits(this);
        Transfers = new Transfers(this);
        Stores = new Stores(this);
        Mutations = new Mutations(this);
        Callbacks = new Callbacks(this);
        Choices = new Choices(this);
        Widening = new Widening(this);
    }

    public Dispatch Dispatch { get; }

    public ITaintProblem Problem { get; }

    public Calls Calls { get; }

    public Exits Exits { get; }

    public Transfers Transfers { get; }

    public Stores Stores { get; }

    public Mutations Mutations { get; }

    public Callbacks Callbacks { get; }

    public Widening Widening { get; }

    public Postponed Postponed { get; } = new();

    public CodeIndex Index => Dispatch.Index;

    public Universe Universe => Index.Universe;

    public Always Always { get; } = new(null);

    Choices Choices { get; }

    /// <summary>
    /// The context for code of <paramref name="owner"/> that runs on an object of <paramref name="self"/>.
    /// </summary>
    public Always ContextFor(TypeDefinition self, TypeDefinition owner) =>
        self == owner ? Always : forSubtypes.GetOrAdd(self, type => new Always(type));

    public IEnumerable<Taint> TaintsAt(Use use) =>
        (known.GetValueOrDefault(use.Value) ?? Enumerable.Empty<Taint>()).Concat(
            atUses.GetValueOrDefault(use) ?? Enumerable.Empty<Taint>()
        );

    public void Add(Value value, Taint taint)
    {
        var fact = Widening.Limit(taint, value);
        if (Matters(fact, value) && known.GetOrAdd(value, _ => []).Add(fact))
        {
            Widening.Count(value, fact.Context);
            work.Enqueue(() => value.Uses.ForEach(use => Cross(use, fact)));
        }
    }

    /// <summary>Taints a value in this one of its uses.</summary>
    public void Add(Use use, Taint taint)
    {
        if (Matters(taint, use.User) && atUses.GetOrAdd(use, _ => []).Add(taint))
        {
            work.Enqueue(() => Cross(use, taint));
        }
    }

    /// <summary>Gives a value as much of a taint as its type can hold.</summary>
    public void AddAsFits(Value value, Taint taint)
    {
        if (Capacity.Fit(taint, value, Universe) is { } fitted)
        {
            Add(value, fitted);
        }
    }

    /// <summary>
    /// Runs the action from the work list, so that a long chain of calls does not become a deep stack.
    /// </summary>
    public void Enqueue(Action action) => work.Enqueue(action);

    /// <summary>Runs the action if printing an object would show the secret at the path.</summary>
    public void IfPrinted(AccessPath path, Action action)
    {
        if (path.Steps.All(step => step.IsPrinted))
        {
            Postponed.Add(() => IsPrinted(path), action);
        }
    }

    public bool IsPrinted(AccessPath? path) =>
        path is null
        || path.Steps.All(step =>
            step.IsPrinted && (step is not Step.Member { Owner: { } owner } member || Problem.Shows(owner, member.Name))
        );

    public void Run()
    {
        while (work.Count > 0)
        {
            work.Dequeue()();
        }
    }

    // What lies deeper is followed only for what printing would show of it.
    bool Matters(Taint taint, Value at)
    {
        var isSpent =
            taint.Path is { } path && path.Steps.Last() is Step.Deeper && !path.Steps.All(step => step.IsPrinted);
        return !isSpent && (taint.HasContent || Choices.MatterIn(at.Graph.Method, taint.Evidence));
    }

    /// <summary>Lets a taint on an operand act on the instruction that takes it.</summary>
    void Cross(Use use, Taint taint)
    {
        var user = use.User;
        if (Problem.Visit(use, taint) == Next.Stop)
        {
            return;
        }

        if (user.IsCopy)
        {
            Copy(user, taint);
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
            Exits.Leave(user.Graph.Method, new Slot.Result(), taint);
        }
        else if (user.Code == Code.Throw)
        {
            Exits.Throw(use, taint);
        }
        else if (user.IsIndirectStore || user.Code == Code.Cpblk)
        {
            Stores.StoreIndirectly(use, taint);
        }
        else if (user.IsElementLoad && use.Index == 0)
        {
            AddAsFits(user, taint.AtMost(Strength.Converted));
        }
        else if (taint.Path is null)
        {
            Compute(use, taint);
        }
    }

    void Copy(Value copy, Taint taint)
    {
        if (copy.Kind == ValueKind.Assignment)
        {
            Add(copy, taint.Through(copy) with { Since = taint.Since });
            return;
        }

        if (copy.Code is null || Capacity.SurvivesCast(taint, copy.Type, Universe))
        {
            Add(copy, taint);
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
            _ when user.IsNumericCast => Strength.Converted,

            // Arithmetic is no copy, conversion or text, which are all that a guess follows.
            _ => taint.IsGuess ? Strength.Choice : Strength.Content,
        };
        Add(user, taint.AtMost(limit));
    }
}
