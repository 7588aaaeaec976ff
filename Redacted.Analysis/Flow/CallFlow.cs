using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Follows taints into the methods whose bodies can be read, and back out to their callers.</summary>
sealed class CallFlow(Propagation flow)
{
    /// <summary>
    /// A method is followed for at most this many places within its arguments, which bounds the work.
    /// </summary>
    const int MostPaths = 64;

    readonly Dictionary<(MethodDefinition, int, AccessPath?, Strength), Summary> summaries = [];
    readonly Dictionary<Value, List<Entry>> entered = [];
    readonly HashSet<Exit> left = [];
    readonly Dictionary<MethodDefinition, int> pathsInto = [];

    Universe Universe => flow.Universe;

    /// <summary>The hits that hold for every caller.</summary>
    public List<SinkHit> Sinks { get; } = [];

    /// <summary>
    /// The summaries that a call was followed into, each with the operand and the taint that led there.
    /// </summary>
    public IEnumerable<Entry> EnteredBy(Value call) => entered.GetValueOrDefault(call) ?? [];

    public void Pass(Use use, Taint taint)
    {
        var call = use.User;
        var targets = flow.Dispatch.TargetsOf(call);
        var callsLibrary = targets.Count == 0 && !Universe.MayHavePlan(call.Method!.DeclaringType);
        if (call.Method!.Name == "<Clone>$")
        {
            flow.Add(call, taint);
        }
        else if (callsLibrary)
        {
            PassToLibrary(use, taint);
        }
        else if (MemberAccess.ReadBy(call) is { } read)
        {
            PassToGetter(read, targets, use, taint);
        }
        else if (MemberAccess.WrittenBy(call) is { } written && use.Position == 0)
        {
            PassToSetter(written, targets, use, taint);
        }
        else if (targets.Count > 0 && (taint.HasContent || call.Method.Name == ".ctor"))
        {
            EnterAll(targets, use, taint);
        }
        else
        {
            // What a secret only chose is followed into constructors alone. Any other method counts as unknown.
            flow.Library.Pass(use, taint);
        }
    }

    public void Return(MethodDefinition method, Taint taint) => Leave(new Exit(ExitKind.Result, method, taint));

    public void ReachSink(Use sink, Taint taint) =>
        ReachSink(new SinkHit(sink.User, sink, taint with { Since = null }));

    /// <summary>Hands a taint to the callers that it holds for.</summary>
    public void Leave(Exit exit)
    {
        exit = exit with { Taint = exit.Taint with { Since = null } };
        if (exit.Taint.Context is Summary summary && !IsLambdaWithin(exit, summary))
        {
            LeaveSummary(summary, exit);
            return;
        }

        var isNew = left.Add(exit);
        if (!isNew)
        {
            return;
        }

        var next = exit.Taint.Context is Summary ? Next.Continue : flow.Problem.Visit(exit);
        if (next == Next.Continue)
        {
            flow.Enqueue(() => LeaveForEveryCaller(exit));
        }
    }

    /// <summary>
    /// The context in which an access meets something that belongs to objects of <paramref name="secretsOwner"/>, or
    /// null if it cannot. With <paramref name="viaBase"/>, an object that is known only by a base type or an interface
    /// counts too.
    /// </summary>
    public Always? ContextAt(
        Value? receiver,
        TypeReference declaring,
        TypeDefinition secretsOwner,
        Func<TypeDefinition, bool> viaBase
    )
    {
        var declared = Universe.Resolve(declaring);
        var type = Universe.Resolve(receiver?.ObjectType) ?? declared;
        if (type is null || declared is null)
        {
            return null;
        }

        if (
            Universe.Hierarchy.IsOrDerivesFrom(type, secretsOwner)
            || Universe.Hierarchy.IsOrDerivesFrom(declared, secretsOwner)
        )
        {
            return flow.Always;
        }

        if (receiver is null || !Universe.Hierarchy.IsOrDerivesFrom(secretsOwner, type))
        {
            return null;
        }

        if (receiver.IsSelf)
        {
            return flow.ContextFor(secretsOwner, type);
        }

        return Universe.MayHavePlan(type) && viaBase(type) ? flow.Always : null;
    }

    static bool IsHandWritten(MethodDefinition accessor) => !CompilerNames.IsSynthesized(accessor);

    void PassToLibrary(Use use, Taint taint)
    {
        flow.Library.Pass(use, taint);
        if (taint.HasContent && use.Position >= 0)
        {
            EnterAll(flow.Dispatch.HandlersOf(use.User), use, taint);
        }
    }

    void PassToGetter(MemberAccess read, IEnumerable<MethodDefinition> getters, Use use, Taint taint)
    {
        flow.Stores.Read(use.User, read.Name, taint);

        // A getter's own code may read the member that the secret is in.
        if (taint.Path is not null)
        {
            EnterAll(getters.Where(IsHandWritten), use, taint);
        }
    }

    void PassToSetter(MemberAccess written, IEnumerable<MethodDefinition> targets, Use use, Taint taint)
    {
        // The value of a hidden property is a source within its setter already, whoever calls that.
        var setters = targets.Where(IsHandWritten).ToList();
        var isFollowedAlready =
            setters.Count > 0
            && Universe.Resolve(written.Declaring) is { } type
            && flow.Problem.IsHiddenOrOptedOut(type, written.Name);
        if (isFollowedAlready)
        {
            return;
        }

        flow.Stores.Store(written, taint, use.User);
        EnterAll(setters, use, taint);
    }

    void LeaveSummary(Summary summary, Exit exit)
    {
        var isNew = summary.Exits.Add(exit);
        if (!isNew)
        {
            return;
        }

        foreach (var (call, taint) in summary.Callers)
        {
            flow.Enqueue(() => Apply(summary, exit, call, taint));
        }
    }

    // A lambda's callers lie within the method that is being summarised, so they share its condition.
    bool IsLambdaWithin(Exit exit, Summary summary) =>
        exit.Kind is ExitKind.Result or ExitKind.Argument or ExitKind.Callback
        && exit.Method != summary.Method
        && CompilerNames.IsGenerated(exit.Method)
        && flow.Index.SelfAndEnclosing(exit.Method).Contains(summary.Method);

    void ReachSink(SinkHit hit)
    {
        if (hit.Taint.Context is Always)
        {
            Sinks.Add(hit);
        }
        else
        {
            Leave(new Exit(ExitKind.Sink, hit.Call.Graph.Method, hit.Taint) { Hit = hit });
        }
    }

    void EnterAll(IEnumerable<MethodDefinition> targets, Use use, Taint taint)
    {
        if (taint.Path is { IsInside: true } || taint.Path == AccessPath.Written || !use.User.MayFollow(taint.Since))
        {
            return;
        }

        // The callee has other parameters, so a key that is one of this method's means nothing there.
        taint = taint.At(KeyedFlow.WithoutCallersKeys(taint.Path));

        foreach (var target in targets)
        {
            Enter(target, use, taint);
        }
    }

    void Enter(MethodDefinition target, Use use, Taint taint)
    {
        var call = use.User;
        var argument = call.Code == Code.Newobj ? use.Index + 1 : use.Index;

        // A buffer that holds the secret among other things is read otherwise than the secret itself.
        var isMixedBuffer = taint.Strength == Strength.Content && use.ParameterType.MetadataType != MetadataType.String;
        var strength = isMixedBuffer ? Strength.Content : Strength.Exact;
        if (!summaries.TryGetValue((target, argument, taint.Path, strength), out var summary))
        {
            pathsInto[target] = pathsInto.GetValueOrDefault(target) + (taint.Path is null ? 0 : 1);
            if (taint.Path is not null && pathsInto[target] > MostPaths)
            {
                return;
            }

            summary = new Summary(target, argument, taint.Path);
            summaries[(target, argument, taint.Path, strength)] = summary;
            flow.Add(flow.Index.GraphOf(target).Argument(argument), new Taint(summary, null, strength, taint.Path));
        }

        if (!entered.TryGetValue(call, out var byCall))
        {
            byCall = [];
            entered[call] = byCall;
        }

        byCall.Add(new Entry(use, taint, summary));
        summary.Callers.Add((call, taint));
        foreach (var exit in summary.Exits)
        {
            flow.Enqueue(() => Apply(summary, exit, call, taint));
        }
    }

    /// <summary>Gives one caller what leaves the callee, in the caller's own terms.</summary>
    void Apply(Summary summary, Exit exit, Value call, Taint passed)
    {
        var path = KeyedFlow.ForCaller(exit.Taint.Path, call, passed.Context);

        // Send("PASS " + pw) does not mean the branch of Send that keeps the end of a "CWD " command.
        var keepsPieceOfMixture =
            passed.Strength == Strength.Content
            && exit is { Taint.Strength: Strength.Piece, Kind: ExitKind.Self or ExitKind.Member };
        var taint = passed.AtMost(exit.Taint.Strength).At(path).Through(call) with
        {
            IsOnlyPossible = passed.IsOnlyPossible || exit.Taint.IsOnlyPossible || keepsPieceOfMixture,
        };
        var isOwnExit = exit.Kind switch
        {
            ExitKind.Self => summary.Method.HasThis && !CompilerNames.IsGenerated(summary.Method),
            ExitKind.Member => false,
            _ => exit.Method == summary.Method,
        };
        if (exit.Kind == ExitKind.Sink)
        {
            ReachSink(
                new SinkHit(call, exit.Hit!.Sink, taint)
                {
                    IsInsideObject = exit.Hit.IsInsideObject || passed.Path is not null,
                }
            );
        }
        else if (isOwnExit)
        {
            Deliver(exit, call, taint);
        }
        else
        {
            // The secret went into a captured variable or some object's member, and leaves by some way that is not this
            // call.
            Leave(exit with { Taint = taint });
        }
    }

    void Deliver(Exit exit, Value call, Taint taint)
    {
        if (exit.Kind == ExitKind.Result)
        {
            flow.Add(call, taint);
        }
        else if (exit.Kind == ExitKind.Callback)
        {
            flow.Callbacks.Invoke(OperandFor(exit, call), exit.CallbackPosition, taint);
        }
        else
        {
            flow.Stores.Mutate(OperandFor(exit, call), taint, call);
        }
    }

    // A constructor's "this" is the result of the instruction, and no operand of it.
    static Value OperandFor(Exit exit, Value call)
    {
        var index = call.Code == Code.Newobj ? exit.Argument - 1 : exit.Argument;
        return index < 0 ? call : call.Operands[index];
    }

    void LeaveForEveryCaller(Exit exit)
    {
        var taint = exit.Taint;
        var secretsOwner = (taint.Context as Always)?.Self ?? CompilerNames.OwnerOf(exit.Method);
        if (exit.Kind == ExitKind.Member)
        {
            flow.Problem.ReachOtherMember(
                taint.Path!.Owner!,
                taint.Path.Name,
                taint.At(taint.Path.Rest),
                flow.Index.GraphOf(exit.Method)
            );
            return;
        }

        if (exit.Kind == ExitKind.Self)
        {
            if (taint.Path is { IsMember: true } member)
            {
                flow.Problem.ReachOwnMember(secretsOwner, member.Name, taint.At(member.Rest));
            }

            return;
        }

        if (exit.Kind == ExitKind.Result && CompilerNames.PropertyOf(exit.Method) is { } property)
        {
            flow.Problem.ReachOwnMember(secretsOwner, property, taint);
            return;
        }

        foreach (var call in flow.Dispatch.CallsOf(exit.Method))
        {
            // What a secret only decided stays within the type.
            var isInReach =
                taint.HasContent
                || Universe.Hierarchy.IsOrDerivesFrom(call.Graph.Owner, CompilerNames.OwnerOf(exit.Method));
            if (isInReach && ContextOfCall(call, exit, secretsOwner) is { } context)
            {
                DeliverToAny(exit, call, (taint with { Context = context }).Through(call));
            }
        }
    }

    Context? ContextOfCall(Value call, Exit exit, TypeDefinition secretsOwner)
    {
        if (CompilerNames.IsGenerated(exit.Method) || !exit.Method.HasThis || exit.Taint.Context is Summary)
        {
            return exit.Taint.Context;
        }

        return call.Receiver is null
            ? flow.Always
            : ContextAt(call.Receiver, call.Method!.DeclaringType, secretsOwner, flow.Dispatch.HasFewSiblings);
    }

    void DeliverToAny(Exit exit, Value call, Taint taint)
    {
        if (call.Method is not null)
        {
            Deliver(exit, call, taint);
        }
        else if (exit.Kind == ExitKind.Result)
        {
            // The method is not called here, but made into a delegate.
            foreach (var creation in call.Uses)
            {
                flow.Add(creation.User, taint.Within(AccessPath.Result));
            }
        }
    }
}
