using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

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
    readonly HashSet<(Use, TypeDefinition)> visited = [];
    readonly HashSet<(TypeDefinition, string)> members = [];
    readonly List<Action> postponed = [];
    readonly OtherCopies copies = new(analysis.Flow);

    Universe Universe => analysis.Universe;

    Propagation Flow => analysis.Flow;

    public void Seed(TypeMarks marks)
    {
        if (PlainData.Is(marks) && !Universe.Hierarchy.HasSubclasses(marks.Type))
        {
            return;
        }

        foreach (var (parameter, mark) in marks.Parameters)
        {
            var constructor = (MethodDefinition)parameter.Method;
            var source = new Source(
                marks.Type,
                parameter.Name,
                CompilerNames.Spell(marks.Type, parameter.Name),
                mark.Treatment
            )
            {
                IsCompound = !mark.IsExplicit && Source.NamesConnectionString(parameter.Name),
            };
            SeedParameter(marks, constructor, parameter, source, mark.HasMember);
        }

        foreach (var (member, hiding) in marks.Hidden)
        {
            var isLeftToBase =
                marks.Base?.Hidden.GetValueOrDefault(member) == hiding && !marks.Declared.ContainsKey(member);
            if (hiding.Reason != Reason.Derived && !isLeftToBase && !analysis.Members.IsNamedContainer(marks, member))
            {
                FromMember(marks.Type, member, analysis.Members.SourceOf(marks.Type, member)!);
            }
        }
    }

    /// <summary>
    /// When nothing hidden explains a marked member's value, the secret is among the things that it is made of.
    /// </summary>
    /// <returns>Whether there was anything to look at.</returns>
    public bool SeedPostponed()
    {
        var waiting = postponed.ToArray();
        postponed.Clear();
        foreach (var seed in waiting)
        {
            seed();
        }

        return waiting.Length > 0;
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

        Flow.Add(argument, new Taint(Flow.Always, source, Strength.Exact));
        FromCallers(argument, marks.Type, source);
    }

    void FromMember(TypeDefinition type, string name, Source source)
    {
        if (!members.Add((type, name)))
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
                Flow.Add(value, new Taint(Flow.ContextFor(type, level.Type), source, Strength.Exact));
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

        postponed.Add(() =>
        {
            if (returned.Exists(HasContent))
            {
                return;
            }

            foreach (var value in DepthFirst.PostOrder(returned.Select(use => use.Value), MadeOf))
            {
                if (
                    OwnMemberReadBy(value) is { } member
                    && analysis.Marks.Of(type).Find(member) is { IsPublic: false } found
                    && MayHoldSecret(found)
                )
                {
                    analysis.Members.Reach(type, member, new Taint(Flow.Always, source, Strength.Content));
                }
            }
        });
    }

    bool MayHoldSecret(Member member) =>
        !member.IsStatic && Universe.Kinds.Of(member.Type) is TypeKind.Text or TypeKind.Scalar;

    IEnumerable<Value> MadeOf(Value value)
    {
        var helpers =
            value.Method is not null && value.Receiver?.IsSelf == true && MemberAccess.ReadBy(value) is null
                ? Flow.Dispatch.TargetsOf(value)
                : [];
        return value.Operands.Concat(helpers.SelectMany(helper => analysis.Index.GraphOf(helper).Returns));
    }

    static string? OwnMemberReadBy(Value value) =>
        MemberAccess.ReadBy(value) is { Receiver.IsSelf: true } read ? read.Name : null;

    bool HasContent(Use use) =>
        Flow.TaintsAt(use).Any(taint => taint is { HasContent: true, Context: Always, Path: null });

    void AddStorage(Value read, TypeDefinition type, Source source)
    {
        if (OwnMemberReadBy(read) is not { } member || member == source.Member)
        {
            return;
        }

        var isNew = analysis.Members.AddStorage(type, member, new Taint(Flow.Always, source, Strength.Exact));
        if (isNew)
        {
            FromMember(type, member, source);
        }
    }

    /// <param name="use">Where the value is taken on its way into the member.</param>
    /// <param name="store">The instruction that finally takes it.</param>
    /// <param name="type">The type that hides the member.</param>
    /// <param name="source">The member.</param>
    /// <param name="isExact">Whether the member gets this very value.</param>
    void FromValue(Use use, Value store, TypeDefinition type, Source source, bool isExact)
    {
        if (!visited.Add((use, type)))
        {
            return;
        }

        var taint = new Taint(
            Flow.ContextFor(type, store.Graph.Owner),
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
                FromCallers(value, type, source);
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
        var effect = value.Method is { } method ? LibraryCalls.EffectOf(method) : Effect.None;
        var isPieceOfResult = value.IsElementLoad && value.Operands[0].Original.Method is not null;
        var isOneInputInOtherForm =
            effect is Effect.Convert or Effect.Slice or Effect.Unwrap or Effect.View
            || value.Method?.Name == "Replace"
            || isPieceOfResult;
        if (isOneInputInOtherForm)
        {
            FromConvertedInput(value, store, type, source);
        }
        else if (effect == Effect.Compose || (value.Method is not null && store.Method?.Name == ".ctor"))
        {
            postponed.Add(() => FromTextParts(value, store, type, source));
        }
    }

    // Pw = text.Trim()
    void FromConvertedInput(Value value, Value store, TypeDefinition type, Source source)
    {
        // An encoding is the receiver of GetBytes, and the text is its argument.
        var inputs = value
            .Inputs.Where(use =>
                value.IsElementLoad || !use.ParameterType.Name.EndsWith("Encoding", StringComparison.Ordinal)
            )
            .ToList();
        if (inputs.Count == 0)
        {
            return;
        }

        var inputType = inputs[0].Value.Type;
        if (inputType is ArrayType || Universe.Kinds.Of(inputType) is TypeKind.Text or TypeKind.Scalar)
        {
            FromValue(inputs[0], store, type, source, isExact: false);
        }
    }

    // Pw = prefix + text. When one part is known to be a secret, that explains the whole, and the others are none.
    void FromTextParts(Value value, Value store, TypeDefinition type, Source source)
    {
        if (value.Inputs.Any(HasContent))
        {
            return;
        }

        foreach (var use in value.Inputs.Where(use => Universe.Kinds.Of(use.Value.Type) == TypeKind.Text))
        {
            FromValue(use, store, type, source, isExact: false);
        }
    }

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
