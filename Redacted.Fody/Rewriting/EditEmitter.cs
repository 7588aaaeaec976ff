using Mono.Cecil.Rocks;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Rewriting;

/// <summary>Carries out the edits to one hand-written or generated method.</summary>
sealed class EditEmitter(MethodBody body, Imports imports)
{
    readonly BodyEditor editor = new(body);
    readonly Dictionary<(Instruction, bool), VariableDefinition> remembered = [];

    public static void Apply(IEnumerable<Edit> edits, Imports imports)
    {
        // The copies are taken first, from code that nothing has changed yet.
        var all = edits.ToList();
        var copies = new MethodCopies(all);
        var inCopies = copies.Make();
        foreach (var method in all.Concat(inCopies).GroupBy(edit => edit.Method))
        {
            var body = method.Key.Body;
            var emitter = new EditEmitter(body, imports);
            body.SimplifyMacros();
            body.InitLocals = true;
            // A masked copy is made of the object first, so that a mask for the whole of it has the last word.
            foreach (var same in method.GroupBy(PlaceOf).OrderBy(same => same.First() is not CopyForLog))
            {
                emitter.Emit(Merge([.. same]), copies);
            }

            body.OptimizeMacros();
        }
    }

    static (Type, Instruction, int?, string?) PlaceOf(Edit edit) =>
        (
            edit.GetType(),
            edit.At,
            (edit as MaskOperand)?.Position ?? (edit as CopyForLog)?.Position,
            (edit as MaskOperand)?.Receiver?.Types
        );

    // Several flows may end in one place. Where they ask for different masks, the plain one serves them all.
    static Edit Merge(List<Edit> same) =>
        same.Last() switch
        {
            MaskOperand mask when same.Exists(other => ((MaskOperand)other).Treatment != mask.Treatment) => mask with
            {
                Treatment = new Treatment(mask.Treatment.Mask),
            },
            MaskResult mask when same.Exists(other => ((MaskResult)other).Treatment != mask.Treatment) => mask with
            {
                Treatment = new Treatment(mask.Treatment.Mask),
            },
            _ => same.Last(),
        };

    CodeWriter NewCode() => new(body, imports);

    void Emit(Edit edit, MethodCopies copies)
    {
        switch (edit)
        {
            case MaskOperand mask:
                Emit(mask);
                break;
            case MaskResult mask:
                editor.InsertAfter(mask.At, Mask(NewCode(), mask.Treatment, imports.Types.Object));
                break;
            case MaskState state:
                Emit(state);
                break;
            case CopyForLog copy:
                Emit(copy);
                break;
            case SerializeCopy copy:
                Emit(copy);
                break;
            case RedactOptions options:
                // JsonSerializer.Serialize(value, LoggedJson.Options(options))
                var type = ((MethodReference)editor.Current(options.At).Operand)
                    .Parameters[options.Position]
                    .ParameterType;
                ChangeOperand(options.At, options.Position, code => code.Call(imports.LoggedJsonOptions(type)));
                break;
            case CallCopy call:
                var instruction = editor.Current(call.At);
                instruction.Operand = copies.Redirect((MethodReference)instruction.Operand, call.Copy);
                break;
        }
    }

    void Emit(MaskOperand mask)
    {
        var logger = mask.Check?.Logger is { } producer
            ? Remember(producer, imports.Module.ImportReference(mask.Check.IsEnabled.DeclaringType))
            : null;
        ChangeOperand(mask.At, mask.Position, code => ConvertForReceiver(code, mask, logger));
        var instruction = editor.Current(mask.At);
        instruction.Operand = mask.Fit switch
        {
            Fit.ByTypeArgument => WithTypeArgument(instruction, mask.Position, imports.Types.String),
            Fit.ByStringOverload => WithParameter(
                (MethodReference)instruction.Operand,
                mask.Position,
                imports.Types.String
            ),
            Fit.ByObjectOverload => WithParameter(
                (MethodReference)instruction.Operand,
                mask.Position,
                imports.Types.Object
            ),
            _ => instruction.Operand,
        };
    }

    // logger.Log<string>(level, id, "***", exception, Masking.StateAsMessage)
    void Emit(MaskState edit)
    {
        const int StatePosition = 2;
        var instruction = editor.Current(edit.At);
        var call = WithTypeArgument(instruction, StatePosition, imports.Types.String);
        var types = call
            .Parameters.Select(parameter => Generics.Substitute(parameter.ParameterType, call.DeclaringType, call))
            .ToList();
        var code = NewCode();
        var exception = code.Temporary(types[StatePosition + 1]);
        code.Emit(OpCodes.Pop)
            .Emit(OpCodes.Stloc, exception)
            .Emit(OpCodes.Pop)
            .Push(edit.Mask)
            .Emit(OpCodes.Ldloc, exception)
            .Call(imports.StateAsMessage(types[StatePosition + 2]));
        editor.InsertBefore(edit.At, code);
        editor.Current(edit.At).Operand = call;
    }

    // MaskedCopy.ForLog(value), or where that must be a T: MaskedCopy.ForLog(value) is T copy ? copy : value
    void Emit(CopyForLog edit)
    {
        ChangeOperand(edit.At, edit.Position, code =>
        {
            if (edit.Fit != Fit.None)
            {
                code.Box(edit.Type).Call(imports.CopyForLog);
                return;
            }

            var value = code.Temporary(imports.Types.Object, -1);
            var end = Instruction.Create(OpCodes.Unbox_Any, edit.Type);
            code.Box(edit.Type)
                .Emit(OpCodes.Dup)
                .Emit(OpCodes.Stloc, value)
                .Call(imports.CopyForLog)
                .Emit(OpCodes.Isinst, edit.Type)
                .Emit(OpCodes.Dup)
                .Emit(OpCodes.Brtrue, end)
                .Emit(OpCodes.Pop)
                .Emit(OpCodes.Ldloc, value)
                .Add(end);
        });
        if (edit.Fit == Fit.ByTypeArgument)
        {
            var instruction = editor.Current(edit.At);
            instruction.Operand = WithTypeArgument(instruction, edit.Position, imports.Types.Object);
        }
    }

    // var copy = MaskedCopy.Of(value, isKnownToHide, library); MaskedCopy.Finish(Serialize((T)copy.Value), copy)
    void Emit(SerializeCopy edit)
    {
        var copy = NewCode().Temporary(imports.MaskedCopy);
        ChangeOperand(edit.At, edit.Position, code =>
            code.Box(edit.Type)
                .Push(edit.IsKnownToHide ? 1 : 0)
                .Push(edit.Library)
                .Call(imports.CopyOf)
                .Emit(OpCodes.Dup)
                .Emit(OpCodes.Stloc, copy)
                .CallVirtual(imports.CopyValue)
                .Emit(OpCodes.Unbox_Any, edit.Type)
        );
        var result = Generics.ResultOf((MethodReference)editor.Current(edit.At).Operand);
        editor.InsertAfter(
            edit.At,
            NewCode().Emit(OpCodes.Ldloc, copy).Call(imports.CopyFinish).Emit(OpCodes.Castclass, result)
        );
    }

    /// <summary>
    /// Brings one operand to the top of the stack by putting a call's later arguments aside, and changes it.
    /// </summary>
    void ChangeOperand(Instruction original, int position, Action<CodeWriter> change)
    {
        var code = NewCode();
        var later = new List<VariableDefinition>();
        if (editor.Current(original).Operand is MethodReference call)
        {
            var types = call
                .Parameters.Skip(position + 1)
                .Select(parameter => Generics.Substitute(parameter.ParameterType, call.DeclaringType, call));
            later.AddRange(types.Select((type, ordinal) => code.Temporary(Generics.Unmodified(type), ordinal)));
        }

        foreach (var argument in Enumerable.Reverse(later))
        {
            code.Emit(OpCodes.Stloc, argument);
        }

        change(code);
        foreach (var argument in later)
        {
            code.Emit(OpCodes.Ldloc, argument);
        }

        editor.InsertBefore(original, code);
    }

    // Masking.IsOneOf(receiver, "Acme.LoggerAdapter`1") ? "***" : value
    void ConvertForReceiver(CodeWriter code, MaskOperand mask, VariableDefinition? logger)
    {
        if (mask.Receiver is not { } check)
        {
            Convert(code, mask, logger);
            return;
        }

        var end = Instruction.Create(OpCodes.Nop);
        code.Emit(OpCodes.Ldloc, Remember(check.Producer, imports.Types.Object))
            .Push(check.Types)
            .Call(imports.IsOneOf)
            .Emit(OpCodes.Brfalse, end);
        Convert(code, mask, logger);
        code.Add(end);
    }

    void Convert(CodeWriter code, MaskOperand mask, VariableDefinition? logger)
    {
        switch (mask.Fit)
        {
            case Fit.AsEachItem:
                // Masking.Each(arguments, "***")
                code.Push(mask.Treatment.Mask).Call(imports.Each);
                break;
            case Fit.AsOnlyItem:
                // new[] { "***" }
                code.Emit(OpCodes.Pop)
                    .Push(1)
                    .Emit(OpCodes.Newarr, imports.Types.String)
                    .Emit(OpCodes.Dup)
                    .Push(0)
                    .Push(mask.Treatment.Mask)
                    .Emit(OpCodes.Stelem_Ref);
                break;
            case Fit.AsSpan:
                // (ReadOnlySpan<char>)Masking.Partial(span.ToString(), ...)
                if (!mask.Treatment.IsConstant)
                {
                    var span = code.Temporary(mask.Type, -1);
                    code.Emit(OpCodes.Stloc, span)
                        .Emit(OpCodes.Ldloca, span)
                        .Emit(OpCodes.Constrained, mask.Type)
                        .CallVirtual(imports.ObjectToString);
                }

                Mask(code, mask.Treatment, imports.Types.String).Call(imports.SpanOf(mask.Type));
                break;
            default:
                MaskIfEnabled(code, mask, logger);
                break;
        }
    }

    // "***", or Masking.Partial(value, ...)
    static CodeWriter Mask(CodeWriter code, Treatment treatment, TypeReference type) =>
        code.NeedsValue(treatment, type) ? code.Mask(treatment, type) : code.Emit(OpCodes.Pop).Push(treatment.Mask);

    // logger?.IsEnabled(level) == true ? Masking.Partial(value, ...) : "***"
    void MaskIfEnabled(CodeWriter code, MaskOperand mask, VariableDefinition? logger)
    {
        if (mask.Check is not { } check)
        {
            Mask(code, mask.Treatment, mask.Type);
            return;
        }

        var disabled = Instruction.Create(OpCodes.Pop);
        var end = Instruction.Create(OpCodes.Nop);
        if (logger is not null)
        {
            code.Emit(OpCodes.Ldloc, logger).Emit(OpCodes.Brfalse, disabled).Emit(OpCodes.Ldloc, logger);
        }

        if (check.Level is { } level)
        {
            code.Push(level);
        }

        code.Add(
                Instruction.Create(
                    logger is null ? OpCodes.Call : OpCodes.Callvirt,
                    imports.Module.ImportReference(check.IsEnabled)
                )
            )
            .Emit(OpCodes.Brfalse, disabled);
        Mask(code, mask.Treatment, mask.Type).Emit(OpCodes.Br, end).Add(disabled).Push(mask.Treatment.Mask).Add(end);
    }

    // (receiver = <the call's first operand>)
    VariableDefinition Remember(Instruction producer, TypeReference type) =>
        remembered.GetOrAdd((producer, type == imports.Types.Object), _ =>
        {
            var code = NewCode();
            var receiver = code.Temporary(type);
            editor.InsertAfter(producer, code.Emit(OpCodes.Dup).Emit(OpCodes.Stloc, receiver));
            return receiver;
        });

    static GenericInstanceMethod WithTypeArgument(Instruction instruction, int position, TypeReference type)
    {
        var call = (GenericInstanceMethod)instruction.Operand;
        var changed = ((GenericParameter)call.Parameters[position].ParameterType).Position;
        return Generics.Instance(
            call.ElementMethod,
            [.. call.GenericArguments.Select((argument, index) => index == changed ? type : argument)]
        );
    }

    static MethodReference WithParameter(MethodReference call, int position, TypeReference type)
    {
        var overload = Generics.Renamed(call, call.Name);
        overload.Parameters[position] = new ParameterDefinition(type);
        return overload;
    }
}
