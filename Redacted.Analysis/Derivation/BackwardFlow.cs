using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Sources;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Finds what a marked member takes its value from, and makes that a source too, so that its other copies are found
/// going forward.
/// <code>
/// public Db(string pw) { Pw = pw; Copy = pw; }   // Pw is marked, so the parameter is a secret, and so is Copy.
/// </code>
/// </summary>
sealed class BackwardFlow(SecretAnalysis analysis, List<Diagnostic> diagnostics)
{
    readonly HashSet<(Use, TypeDefinition, Source, bool)> visited = [];
    readonly HashSet<(TypeDefinition, string, Source)> members = [];
    readonly OtherCopies copies = new(analysis.Solver);

    /// <summary>When nothing hidden explains a marked member's value, the secret is among the things that it is made of.</summary>
    public Postponed Postponed { get; } = new();

    Universe Universe => analysis.Universe;

    Solver Solver => analysis.Solver;

    public void Seed(TypeMarks marks)
    {
        if (PlainData.Is(marks) && !Universe.Hierarchy.HasSubclasses(marks.Type))
        {
            return;
        }

        foreach (var (parameter, mark) in marks.Parameters)
        {
            var constructor = (MethodDefinition)parameter.Method;
            var evidence = mark.IsExplicit ? Evidence.Declared : Evidence.Guess;
            var source = new Source(
                CompilerNames.Spell(marks.Type, parameter.Name),
                parameter.Name,
                mark.Treatment,
                evidence
            )
            {
                Type = marks.Type,
                IsCompound = !mark.IsExplicit && GuessedNames.NamesConnectionString(parameter.Name),
            };
            SeedParameter(marks, constructor, parameter, source, mark.HasMember);
        }

        foreach (var (member, hiding) in marks.Hidden)
        {
            var isLeftToBase =
                marks.Base?.Hidden.GetValueOrDefault(member) == hiding && !marks.Declared.ContainsKey(member);
            if (hiding.Reason != Reason.Derived && !isLeftToBase && !analysis.Members.IsNamedContainer(marks, member))
            {
                FromMember(marks.Type, member, DerivedMembers.MarkedSource(marks, member));
            }
        }
    }

    void SeedParameter(
        TypeMarks marks,
        MethodDefinition constructor,
        ParameterDefinition parameter,
        Source source,
        bool hasMember
    )
    {
        if (!constructor.HasBody || !analysis.Index.Covers(marks.Type))
        {
            return;
        }

        var argument = analysis.Index.GraphOf(constructor).Argument(parameter.Sequence);
        var isExplicit = marks.Parameters[parameter].IsExplicit;
        if (isExplicit && !hasMember && argument.Uses.Count == 0 && constructor.Module == Universe.Module)
        {
            diagnostics.Add(Catalog.MarkHidesNothing(constructor, parameter.Name));
        }

        Solver.Add(argument, new Taint(Solver.Always, source, Strength.Exact));
        FromCallers(argument, marks.Type, source);
    }

    void FromMember(TypeDefinition type, string name, Source source)
    {
        if (!members.Add((type, name, source)))
        {
            return;
        }

        foreach (var level in analysis.Marks.Of(type).SelfAndBases().Where(level => analysis.Index.Covers(level.Type)))
        {
            var property = level.Declared.GetValueOrDefault(name)?.Property;
            if (property?.GetMethod is { } getter && HasOwnCode(getter, level.Declared[name]))
            {
                FromGetter(getter, type, source);
            }

            if (property?.SetMethod is { } setter && HasOwnCode(setter, level.Declared[name]))
            {
                var value = analysis.Index.GraphOf(setter).Argument(setter.Parameters[0].Sequence);
                Solver.Add(value, new Taint(Solver.ContextFor(type, level.Type), source, Strength.Exact));
            }

            foreach (var store in OwnCode(level.Type, member => IsStoreTo(member, name)))
            {
                if (
                    MemberAccess.WrittenBy(store) is { } written
                    && Universe.Resolve(written.Declaring) is { } declaring
                    && Universe.Hierarchy.IsOrDerivesFrom(type, declaring)
                )
                {
                    FromValue(store.Inputs.Last(), store, type, source, isExact: true);
                }
            }
        }
    }

    static bool IsStoreTo(Instruction instruction, string name) =>
        instruction.Operand switch
        {
            FieldReference field => instruction.OpCode.Code is Code.Stfld or Code.Stsfld
                && CompilerNames.MemberName(field) == name,
            MethodReference method => instruction.OpCode.FlowControl == FlowControl.Call
                && CompilerNames.SetterName(method) == name,
            _ => false,
        };

    // Visual Basic's automatic properties have a field of another name.
    static bool HasOwnCode(MethodDefinition accessor, Member member) =>
        accessor.HasBody
        && !Protobuf.IsGenerated(accessor)
        && (!CompilerNames.IsSynthesized(accessor) || member.Field is null);

    IEnumerable<Value> OwnCode(TypeDefinition type, Func<Instruction, bool> matches)
    {
        var methods = type
            .NestedTypes.Where(CompilerNames.HoldsVariables)
            .Prepend(type)
            .SelectMany(holder => holder.Methods);
        foreach (
            var method in methods.Where(method =>
                method.HasBody && !CompilerNames.IsSynthesized(method) && !Protobuf.IsGenerated(method)
            )
        )
        {
            foreach (var instruction in method.Body.Instructions.Where(matches))
            {
                yield return analysis.Index.GraphOf(method).At(instruction);
            }
        }
    }

    void FromGetter(MethodDefinition getter, TypeDefinition type, Source source)
    {
        var returned = analysis.Index.GraphOf(getter).Returns.Select(exit => new Use(exit, 0)).ToList();
        foreach (var read in returned.SelectMany(use => use.Value.Originals()))
        {
            AddStorage(read, type, source);
        }

        // What a guess is made of is not seen to be a secret.
        if (source.Evidence == Evidence.Declared)
        {
            Postponed.Add(() => !returned.Exists(HasContent), () => FromIngredients(returned, type, source));
        }
    }

    void FromIngredients(List<Use> returned, TypeDefinition type, Source source)
    {
        var members = DepthFirst.PostOrder(returned.Select(use => use.Value), MadeOf).Select(OwnMemberReadBy);
        foreach (var member in members.OfType<string>())
        {
            if (analysis.Marks.Of(type).Find(member) is { IsPublic: false } found && MayHoldSecret(found))
            {
                analysis.Members.Reach(type, member, new Taint(Solver.Always, source, Strength.Content));
            }
        }
    }

    bool MayHoldSecret(Member member) =>
        !member.IsStatic && Universe.Kinds.Of(member.Type) is TypeKind.Text or TypeKind.Scalar;

    IEnumerable<Value> MadeOf(Value value)
    {
        var helpers =
            value.Method is not null && value.Receiver?.IsSelf == true && MemberAccess.ReadBy(value) is null
                ? Solver.Dispatch.TargetsOf(value)
                : [];
        return value.Operands.Concat(helpers.SelectMany(helper => analysis.Index.GraphOf(helper).Returns));
    }

    static string? OwnMemberReadBy(Value value) =>
        MemberAccess.ReadBy(value) is { Receiver.IsSelf: true } read ? read.Name : null;

    bool HasContent(Use use) =>
        Solver.TaintsAt(use).Any(taint => taint is { HasContent: true, Context: Always, Path: null });

    void AddStorage(Value read, TypeDefinition type, Source source)
    {
        if (OwnMemberReadBy(read) is not { } member || member == source.Member)
        {
            return;
        }

        if (analysis.Members.AddStorage(type, member, new Taint(Solver.Always, source, Strength.Exact)))
        {
            Solver.Enqueue(() => FromMember(type, member, source));
        }
    }

    /// <param name="use">Where the value is taken on its way into the member.</param>
    /// <param name="store">The instruction that finally takes it.</param>
    /// <param name="type">The type that hides the member.</param>
    /// <param name="source">The member.</param>
    /// <param name="isExact">Whether the member gets this very value.</param>
    void FromValue(Use use, Value store, TypeDefinition type, Source source, bool isExact)
    {
        if (!visited.Add((use, type, source, isExact)))
        {
            return;
        }

        var taint = new Taint(
            Solver.ContextFor(type, store.Graph.Owner),
            source,
            isExact ? Strength.Exact : Strength.Content
        );
        foreach (var value in use.Value.Originals())
        {
            // A member of the same object that is stored as it is holds the same secret, and is followed as a member.
            if (isExact && !IsHiddenRead(value))
            {
                AddStorage(value, type, source);
            }

            if (value.IsConstant || value.IsSelf || IsHiddenRead(value) || OwnMemberReadBy(value) is not null)
            {
                continue;
            }

            var isSourceAlready =
                value.Variable is ParameterDefinition parameter
                && analysis.Marks.Of(type).Parameters.ContainsKey(parameter);
            if (!isSourceAlready)
            {
                copies.Taint(value, use, store, taint);
            }

            if (value.Kind == ValueKind.Argument)
            {
                Solver.Enqueue(() => FromCallers(value, type, source));
            }
            else if (store.Graph.Method.IsConstructor)
            {
                FromInputs(value, store, type, source);
            }
        }
    }

    bool IsHiddenRead(Value value) =>
        MemberAccess.ReadBy(value) is { } read
        && Universe.MayHavePlan(read.Declaring)
        && Universe.Resolve(read.Declaring) is { } declaring
        && analysis.Marks.Of(declaring).Hidden.ContainsKey(read.Name);

    void FromInputs(Value value, Value store, TypeDefinition type, Source source)
    {
        // Pw = prefix + text. When one part is known to be a secret, that explains the whole, and the others are none.
        var isComposed = analysis.Composers.RoleOf(value) == Role.Compose;
        var converted = isComposed ? [] : ConvertedInputsOf(value).Where(IsTextOrScalar).ToList();
        converted.ForEach(input => FromValue(input, store, type, source, isExact: false));

        var goesIntoConstructor = value.Method is not null && store.Method?.Name == ".ctor";
        if (converted.Count == 0 && (isComposed || goesIntoConstructor) && source.Evidence == Evidence.Declared)
        {
            var texts = value.Inputs.Where(use => Universe.Kinds.Of(use.Value.Type) == TypeKind.Text).ToList();
            Postponed.Add(
                () => !value.Inputs.Any(HasContent),
                () => texts.ForEach(use => FromValue(use, store, type, source, isExact: false))
            );
        }
    }

    /// <summary>The operands of which the value is another form, as in <c>Pw = text.Trim()</c>.</summary>
    IEnumerable<Use> ConvertedInputsOf(Value value)
    {
        if (value.IsElementLoad)
        {
            return value.Operands[0].Original.Method is null ? [] : value.Inputs.Take(1);
        }

        var summary =
            value.Method is { } method && Solver.Dispatch.IsUnread(value)
                ? Solver.Dispatch.Library.SummaryOf(method)
                : [];
        return value.Inputs.Where(input => summary.Any(transfer => Converts(transfer, input)));

        static bool Converts(Transfer transfer, Use input)
        {
            var isOnlyOneOfMany = transfer.Strength == Strength.Content && input.Position >= 0;
            return transfer is { IsAssumed: false, Strength: >= Strength.Piece, To.Path: null }
                && transfer.From == Place.Argument(input.Argument)
                && !isOnlyOneOfMany;
        }
    }

    bool IsTextOrScalar(Use input) =>
        input.Value.Type is ArrayType || Universe.Kinds.Of(input.Value.Type) is TypeKind.Text or TypeKind.Scalar;

    /// <summary>
    /// A secret parameter of a constructor makes a secret of what the type's factories and subtypes pass for it.
    /// </summary>
    void FromCallers(Value argument, TypeDefinition type, Source source)
    {
        var constructor = argument.Graph.Method;
        if (!constructor.IsConstructor || argument.Variable is not ParameterDefinition { Index: >= 0 } parameter)
        {
            return;
        }

        var callers = Universe
            .SelfAndBases(type)
            .Where(analysis.Index.Covers)
            .Concat(Universe.Hierarchy.DescendantsOf(type));
        foreach (var caller in callers)
        {
            var isSubtype = Universe.Hierarchy.IsOrDerivesFrom(caller, type);
            foreach (
                var call in OwnCode(caller, instruction =>
                    instruction.Operand is MethodReference { Name: ".ctor" } called
                    && Universe.Resolve(called) == constructor
                )
            )
            {
                // A new object of a base type is not an object of this one.
                if (call.Code != Code.Newobj || constructor.DeclaringType == type)
                {
                    var use = call.Inputs.Single(input => input.Position == parameter.Index);
                    FromValue(use, call, isSubtype ? caller : type, source, isExact: true);
                }
            }
        }
    }
}
